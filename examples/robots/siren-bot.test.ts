import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { between, INCH, truePose } from "../../test/support/robots.ts";

const LEG = 45 * INCH;

onEveryRobot("siren-bot", ({ run, heard }) =>
  test("it drives three legs, each with its siren, and ends within 2% of its route", async () => {
    const result = await run({ for: "60s", noise: true });
    expect(result.ended).toBe("completed");
    expect(between(truePose(result), { x: LEG, y: 0 })).toBeLessThan(0.02 * 3 * LEG);
    expect(Math.abs(truePose(result).heading + 360)).toBeLessThan(3);
    expect(result.changes(4).map(([time, level]) => [time >= result.endedAt - 100, level])).toEqual([[false, 0], [false, 1], [true, 0]]); // prettier-ignore

    const poses = result.changes("wheels.world");
    const whenFacing = (heading) => poses.filter(([, pose]) => Math.abs(pose.heading - heading) < 30 && Math.abs(pose.x - LEG / 2) < 0.4); // prettier-ignore
    const [police, ambulance, fireEngine] = [0, -180, -360].map((heading) => {
      const stretch = whenFacing(heading);
      const hertz = heard(result, stretch[0][0], stretch.at(-1)[0]);
      return [Math.min(...hertz), Math.max(...hertz)];
    });
    expect([police, ambulance, fireEngine]).toEqual([[650, 1350], [784, 988], [400, 900]]); // prettier-ignore
    const [midTurn] = poses.find(([, { heading }]) => heading < -90);
    expect(heard(result, midTurn, midTurn + 100)).toEqual([0]);
  }),
);

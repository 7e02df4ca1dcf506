import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { between, INCH, truePose } from "../../test/support/robots.ts";

onEveryRobot("two-sirens", ({ run, heard, light }) =>
  test("both drive 45 in with different sirens, the second blinks, and then it ends", async () => {
    const result = await run({ for: "30s", noise: true });
    const [first, second] = ["first", "second"].map((name) => truePose(result, result.endedAt, name));
    expect(result.ended).toBe("completed");
    expect(between(first, { x: 45 * INCH, y: 0 })).toBeLessThan(0.02);
    expect(between(second, { x: 45 * INCH, y: 0.5 })).toBeLessThan(0.02);
    expect([0, 1].map((which) => Math.max(...heard(result, 500, 5000, which)))).toEqual([1350, 988]);
    expect([0, 1].flatMap((which) => heard(result, result.endedAt, result.endedAt, which).at(-1))).toEqual([0, 0]);

    if (light) expect(result.changes(light).filter(([time]) => time > 250 && time < 5250)).toHaveLength(10);
    else expect(result.warnings).toEqual([expect.stringContaining("no light")]);
  }),
);

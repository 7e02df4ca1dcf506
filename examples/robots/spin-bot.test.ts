import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { between, motionOf, near, truePose } from "../../test/support/robots.ts";

onEveryRobot("spin-bot", ({ run }) =>
  test("it spins on the spot at up to 57 °/s, clockwise with the LED on when the knob is high", async () => {
    const result = await run({ for: "6s", noise: true });
    const stretches = [1000, 3000, 5000].map((from) => [motionOf(result, from, from + 950).turn, result.at(from, 4)]);
    expect(stretches).toEqual([[near(-57), 1], [near(-28.5, 0.1), 1], [near(57), 0]]); // prettier-ignore
    expect(between(truePose(result), { x: 0, y: 0 })).toBeLessThan(0.01);
  }),
);

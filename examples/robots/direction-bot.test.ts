import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { INCH, motionOf, near } from "../../test/support/robots.ts";

onEveryRobot("direction-bot", ({ run }) =>
  test("it drives at 5 in/s, and a press reverses it and the LED", async () => {
    const result = await run({ for: "6s", noise: true });
    const stretches = [1000, 3000, 5000].map((from) => [
      motionOf(result, from, from + 950).speed / INCH,
      result.at(from, 4),
    ]);
    expect(stretches).toEqual([[near(5), 1], [near(-5), 0], [near(5), 1]]); // prettier-ignore
  }),
);

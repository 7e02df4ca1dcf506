import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { INCH, motionOf, near } from "../../test/support/robots.ts";

onEveryRobot("pursuit-bots", ({ run }) =>
  test("one drives at 3.5 in/s while the other waits, and a press swaps them", async () => {
    const result = await run({ noise: true });
    const speeds = (from) => ["first", "second"].map((name) => motionOf(result, from, from + 950, name).speed / INCH);
    expect([...speeds(1000), result.at(1000, 4)]).toEqual([near(3.5), 0, 1]);
    expect([...speeds(3000), result.at(3000, 4)]).toEqual([0, near(3.5), 0]);
  }),
);

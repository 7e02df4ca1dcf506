import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { INCH, motionOf, near } from "../../test/support/robots.ts";

onEveryRobot("speed-bot", ({ run }) => {
  test("the knob spans -6 to 6 in/s", async () => {
    const result = await run({ for: "6s", noise: true });
    const speeds = [1000, 3000, 5000].map((from) => motionOf(result, from, from + 950).speed / INCH);
    expect(speeds).toEqual([near(6), near(3), near(-6)]);
  });

  test("the LED is on from the middle up", async () => {
    const result = await run({ scenario: [[0, "AIN0", 127 / 255], [100, "AIN0", 128 / 255]], for: 200 }); // prettier-ignore
    expect([result.at(99, 4), result.at(100, 4)]).toEqual([0, 1]);
  });
});

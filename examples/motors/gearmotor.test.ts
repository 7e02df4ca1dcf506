import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { dutyOf, withAndWithoutNoise } from "../../test/support/examples.ts";
import gearmotor from "./gearmotor.ts";

withAndWithoutNoise((noise) => {
  test("runs forward at 200/1023 and 800/1023, stops, and runs backward at 800/1023, for 2 s each", async () => {
    const run = await simulate(gearmotor, { noise });
    const pinsAt = (time) => [18, 19, 20].map((pin) => dutyOf(run.at(time, pin)));
    const steps = [
      [200 / 1023, 1, 0],
      [800 / 1023, 1, 0],
      [0, 0, 0],
      [800 / 1023, 0, 1],
    ];
    steps.forEach((pins, step) => expect([pinsAt(step * 2000), pinsAt(step * 2000 + 1999)]).toEqual([pins, pins]));
    expect(pinsAt(8000)).toEqual([0, 0, 0]);
    expect(run).toMatchObject({ ended: "completed", endedAt: 8000 });
  });
});

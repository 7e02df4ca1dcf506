import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { dutyOf, within, withAndWithoutNoise } from "../../test/support/examples.ts";
import pulse from "./pulse.ts";

withAndWithoutNoise((noise) => {
  test("glows from 1% to full and back, then waits 500 ms, ten times", async () => {
    const run = await simulate(pulse, { for: "60s", noise });
    for (let start = 0; start < 25_000; start += 2500) {
      const duties = [0, 500, 1000, 1500, 2000, 2499].map((ms) => dutyOf(run.at(start + ms, 18)));
      expect(duties).toEqual([0.01, 0.505, 1, 0.505, 0.01, 0.01].map((duty) => within(duty, 0)));
    }
    expect(run).toMatchObject({ ended: "completed", endedAt: 25_000 });
    expect(run.at(25_000, 18)).toBe(0);
  });
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { numberAt, withAndWithoutNoise } from "../../test/support/examples.ts";
import counters from "./twin-counters.ts";

withAndWithoutNoise((noise) => {
  test.each([
    [500, ["D5", "D6", "D7", "D8"]],
    [250, ["D9", "D10", "D11", "D12"]],
  ])("counts every %d ms on %j, and shows 0 after 15", async (ms, pins) => {
    const run = await simulate(counters, { for: "10s", noise });
    for (let count = 0; count < 20; count++) {
      for (const time of [count * ms, (count + 1) * ms - 1]) expect(numberAt(run, time, pins)).toBe(count % 16);
    }
  });
});

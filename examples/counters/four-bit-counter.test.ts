import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { numberAt, withAndWithoutNoise } from "../../test/support/examples.ts";
import counter from "./four-bit-counter.ts";

const LOWEST_BIT_FIRST = [17, 27, 22, 23];

withAndWithoutNoise((noise) => {
  test("shows 0 at the start, one more every 500 ms, and 0 after 15", async () => {
    const run = await simulate(counter, { for: "10s", noise });
    for (let count = 0; count < 20; count++) {
      for (const time of [count * 500, count * 500 + 499])
        expect(numberAt(run, time, LOWEST_BIT_FIRST)).toBe(count % 16);
    }
  });
});

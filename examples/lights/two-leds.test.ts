import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import twoLeds from "./two-leds.ts";

withAndWithoutNoise((noise) => {
  test("they take turns every 250 ms, GPIO17 first", async () => {
    const run = await simulate(twoLeds, { for: 1100, noise });
    expect(timeline(run, [4, 17])).toEqual({ 0: "01", 250: "10", 500: "01", 750: "10", 1000: "01", 1100: "00" });
  });
});

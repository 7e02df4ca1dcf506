import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import blink from "./blink.ts";

withAndWithoutNoise((noise) => {
  test("is on for 1 s and off for 1 s, three times, and then ends", async () => {
    const run = await simulate(blink, { noise });
    expect(timeline(run, [4])).toEqual({ 0: "1", 1000: "0", 2000: "1", 3000: "0", 4000: "1", 5000: "0" });
    expect(run).toMatchObject({ ended: "completed", endedAt: 6000 });
  });
});

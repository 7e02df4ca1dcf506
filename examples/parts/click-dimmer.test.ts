import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import example from "./click-dimmer.ts";

test.each([false, true])(
  "each click is a twentieth, and clicks past the end are dropped (noise: %s)",
  async (noise) => {
    const run = await simulate(example, { scenario: new URL("click-dimmer.csv", import.meta.url), noise });
    expect([499, 600, 1100, 1600].map((time) => run.at(time, 18).duty ?? run.at(time, 18))).toEqual([0, 0.25, 0, 0.1]);
  },
);

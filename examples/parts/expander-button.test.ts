import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import lamp from "./expander-button.ts";

test.each([false, true])("each press switches GPA0 (noise: %s)", async (noise) => {
  const run = await simulate(lamp, { scenario: new URL("expander-button.csv", import.meta.url), noise });
  expect(run.changes("mcp23017.P0")).toEqual([
    [0, 0],
    [500, 1],
    [1500, 0],
  ]);
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import example from "./parking-sensor.ts";

test.each([false, true])("the LED is dark from 1 m, half lit at 55 cm and full at 10 cm (noise: %s)", async (noise) => {
  const run = await simulate(example, { scenario: new URL("parking-sensor.csv", import.meta.url), noise });
  const duties = [499, 999, 1499, 1999].map((time) => run.at(time, 18).duty ?? run.at(time, 18));
  expect(duties).toEqual([0, expect.closeTo(0.5, 3), 1, 0]);
});

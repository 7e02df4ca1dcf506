import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import example from "./weather-station.ts";

test.each([false, true])("it prints each reading, and runs the fan from 70% down to 60% (noise: %s)", async (noise) => {
  const run = await simulate(example, { scenario: new URL("weather-station.csv", import.meta.url), noise });
  const lines = run.changes("screen.out").map(([, line]) => line);
  expect(lines).toEqual(["21.5 °C, 55%", "21.5 °C, 72%", "21.5 °C, 65%", "21.5 °C, 58%"]);
  expect([1000, 3000, 5000, 6400].map((time) => run.at(time, 17))).toEqual([0, 1, 1, 0]);
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { scenarioOf, within, withAndWithoutNoise } from "../../test/support/examples.ts";
import example from "./servo-control.ts";

withAndWithoutNoise((noise) => {
  const pulses = (micros) => ({ hz: 50, duty: within(micros / 20_000, noise ? 1000 / 255 / 20_000 : 0) });

  test("raw 0 to 255 gives pulses of 1000 to 2000 µs", async () => {
    const raws = [0, 1, 128, 255];
    const run = await simulate(example, { scenario: raws.map((raw, step) => [step * 100, "AIN0", raw / 255]), noise });
    expect(raws.map((_, step) => run.at(step * 100, 18))).toEqual(raws.map((raw) => pulses(1000 + (raw / 255) * 1000)));
  });

  test("follows the knob in its scenario, and lets go at the end", async () => {
    const run = await simulate(example, { scenario: scenarioOf(import.meta.url), noise });
    expect([0, 500, 1000, 1500].map((time) => run.at(time, 18))).toEqual([1000, 1200, 1600, 2000].map(pulses));
    expect(run.at(run.endedAt, 18)).toBe(0);
  });
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { scenarioOf, timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import hourglass from "./hourglass.ts";

const PINS = [4, 17, 22, 5, 6, 13];

withAndWithoutNoise((noise) => {
  test.each([0, 1])("fills, flashes the sixth LED and starts again, with GPIO18 at %d throughout", async (level) => {
    const run = await simulate(hourglass, { scenario: [[0, "GPIO18", level]], for: 11_500, noise });
    expect(timeline(run, PINS)).toEqual({
      ...{ 0: "000000", 1000: "100000", 2000: "110000", 3000: "111000", 4000: "111100", 5000: "111110" },
      ...{ 7000: "111111", 8000: "111110", 9000: "111111", 10_000: "000000", 11_000: "100000", 11_500: "000000" },
    });
  });

  test("in its scenario, a press starts it again, and so does a release", async () => {
    const run = await simulate(hourglass, { scenario: scenarioOf(import.meta.url), for: 16_500, noise });
    // A release counts 20 ms after the last bounce, and bounces last up to 3 ms.
    const released = (time) => expect.toSatisfy((actual) => actual >= time + 20 && actual <= time + (noise ? 23 : 20));
    expect(run.changes(4).filter(([time]) => time > 12_000)).toEqual([
      [12_500, 0],
      [13_500, 1],
      [released(15_000), 0],
      [released(16_000), 1],
      [16_500, 0],
    ]);
  });
});

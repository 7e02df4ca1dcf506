import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { hold, numberAt, scenarioOf, timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import counter from "./mode-counter.ts";

const LOWEST_BIT_FIRST = [17, 18, 27, 22, 23, 24, 25, 4, 6, 13];
const tap = (name, time) => hold(name, time, time + 10);

withAndWithoutNoise((noise) => {
  const counts = async (scenario, ms) =>
    timeline(await simulate(counter, { scenario, for: ms, noise }), LOWEST_BIT_FIRST, numberAt);

  test("goes still, up, slower, down through 0, and still again in its scenario", async () => {
    expect(await counts(scenarioOf(import.meta.url), 5000)).toEqual({
      ...{ 0: 0, 600: 1, 700: 2, 800: 3, 900: 4, 1000: 5 },
      ...{ 1250: 6, 1450: 7 },
      ...{ 1700: 6, 1900: 5, 2100: 4, 2300: 3, 2500: 2, 2700: 1, 2900: 0, 3100: 1023, 3300: 1022 },
      5000: 0,
    });
  });

  test("a fourth press counts up again, from 1023 to 0", async () => {
    const scenario = [10, 60, 200, 500].flatMap((time) => tap("mode", time));
    expect(await counts(scenario, 750)).toEqual({ 0: 0, 160: 1023, 600: 0, 700: 1, 750: 0 });
  });

  test.each([
    [1, 200],
    [9, 1000],
    [10, 100],
  ])("after %d presses of speed, a step takes %d ms", async (presses, ms) => {
    const taps = Array.from({ length: presses }, (_, index) => tap("speed", 50 + index * 50));
    const end = 1001 + 2 * ms;
    expect(await counts([...taps.flat(), ...tap("mode", 1000)], end)).toEqual({
      0: 0,
      [1000 + ms]: 1,
      [1000 + 2 * ms]: 2,
      [end]: 0,
    });
  });

  test("its buttons go to ground, and neither being held at the start nor being let go is a press", async () => {
    const scenario = [
      [0, "GPIO5", 0],
      [0, "GPIO26", 0],
      [300, "GPIO5", 1],
      [500, "GPIO5", 0],
      [650, "GPIO26", 1],
    ];
    expect(await counts(scenario, 750)).toEqual({ 0: 0, 600: 1, 700: 2, 750: 0 });
  });
});

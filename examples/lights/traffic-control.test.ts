import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { hold, scenarioOf, timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import trafficControl from "./traffic-control.ts";

const [RED, YELLOW, GREEN, DARK] = ["100", "010", "001", "000"];

withAndWithoutNoise((noise) => {
  const play = (scenario) => simulate(trafficControl, { scenario, for: "20s", noise });
  const lights = async (scenario) => timeline(await play(scenario), [4, 17, 22]);

  test("in its scenario, a press during a round is ignored, and a button still down starts another", async () => {
    expect(await lights(scenarioOf(import.meta.url))).toEqual({
      ...{ 0: RED, 1000: GREEN, 4000: YELLOW, 5000: RED },
      ...{ 7000: GREEN, 10_000: YELLOW, 11_000: GREEN, 14_000: YELLOW, 15_000: RED, 20_000: DARK },
    });
  });

  test("a second press that lasts past the end starts another round, with no blip of red", async () => {
    const run = await play([...hold("request", 1000, 1100), ...hold("request", 4900, 5100)]);
    expect(run.changes(22).map(([time]) => time)).toEqual([0, 1000, 4000, 5000, 8000]);
    expect(run.changes(4).map(([time]) => time)).toEqual([0, 0, 1000, 9000, 20_000]);
  });

  test("its button is active high, and being held at the start is no press", async () => {
    const scenario = [
      [0, "GPIO18", 1],
      [500, "GPIO18", 0],
      [1000, "GPIO18", 1],
      [4900, "GPIO18", 0],
    ];
    expect(await lights(scenario)).toEqual({ 0: RED, 1000: GREEN, 4000: YELLOW, 5000: RED, 20_000: DARK });
  });
});

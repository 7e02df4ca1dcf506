import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import trafficLight from "./traffic-light.ts";

const [RED, YELLOW, GREEN, DARK] = ["100", "010", "001", "000"];

withAndWithoutNoise((noise) => {
  test("is green for 3 s, yellow for 1 s and red for 3 s, and again", async () => {
    const run = await simulate(trafficLight, { for: "15s", noise });
    expect(timeline(run, [4, 17, 22])).toEqual({
      0: GREEN,
      3000: YELLOW,
      4000: RED,
      7000: GREEN,
      10_000: YELLOW,
      11_000: RED,
      14_000: GREEN,
      15_000: DARK,
    });
  });
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { dutyOf, rawDuty, scenarioOf, withAndWithoutNoise } from "../../test/support/examples.ts";
import dimmer from "./dimmer.ts";

withAndWithoutNoise((noise) => {
  test("the duty is raw / 255", async () => {
    const raws = [0, 1, 128, 254, 255];
    const run = await simulate(dimmer, { scenario: raws.map((raw, step) => [step * 100, "AIN0", raw / 255]), noise });
    expect(raws.map((_, step) => dutyOf(run.at(step * 100, 4)))).toEqual(raws.map((raw) => rawDuty(raw, noise)));
  });

  test("follows the knob in its scenario", async () => {
    const run = await simulate(dimmer, { scenario: scenarioOf(import.meta.url), noise });
    expect([0, 500, 1000, 1500, 2000].map((time) => dutyOf(run.at(time, 4)))).toEqual(
      [0, 51, 153, 255, 0].map((raw) => rawDuty(raw, noise)),
    );
  });
});

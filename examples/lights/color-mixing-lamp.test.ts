import { program, rgbLed } from "pinflow";
import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { dutyOf, rawDuty, scenarioOf, withAndWithoutNoise } from "../../test/support/examples.ts";
import lamp from "./color-mixing-lamp.ts";

const dutiesAt = (run, time) => [4, 22, 17].map((pin) => dutyOf(run.at(time, pin)));
const THREE_READINGS = [10, 128, 250].map((raw, channel) => [0, `AIN${channel}`, raw / 255]);

withAndWithoutNoise((noise) => {
  const duties = (...raws) => raws.map((raw) => rawDuty(raw, noise));

  test("AIN0, AIN1 and AIN2 set the duty of red, green and blue to raw / 255", async () => {
    expect(dutiesAt(await simulate(lamp, { scenario: THREE_READINGS, noise }), 0)).toEqual(duties(10, 128, 250));
  });

  test("a common anode turns each duty round", async () => {
    const circuit = { ...lamp.circuit, lamp: rgbLed({ red: 4, green: 22, blue: 17 }, { commonAnode: true }) };
    const run = await simulate(program(circuit, lamp.behaviour), { scenario: THREE_READINGS, noise });
    expect(dutiesAt(run, 0)).toEqual(duties(245, 127, 5));
  });

  test("mixes the colours of its scenario", async () => {
    const run = await simulate(lamp, { scenario: scenarioOf(import.meta.url), noise });
    expect([0, 1000, 2000, 3000].map((time) => dutiesAt(run, time))).toEqual([
      duties(255, 0, 0),
      duties(255, 153, 0),
      duties(51, 153, 0),
      duties(51, 153, 204),
    ]);
  });
});

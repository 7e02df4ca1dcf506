import { buzzer, program } from "pinflow";
import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { scenarioOf, withAndWithoutNoise } from "../../test/support/examples.ts";
import example from "./press-the-button.ts";

const RELEASED = [1, 0, 0];
const PRESSED = [0, 1, { hz: 440, duty: 0.5 }];
const pinsAt = (run, time) => [17, 27, 22].map((pin) => run.at(time, pin));

withAndWithoutNoise((noise) => {
  test("is red and silent, but green at 440 Hz while the button is down", async () => {
    const run = await simulate(example, { scenario: scenarioOf(import.meta.url), noise });
    expect([0, 499, 500, 1500, 1523].map((time) => pinsAt(run, time))).toEqual([
      RELEASED,
      RELEASED,
      PRESSED,
      PRESSED,
      RELEASED,
    ]);
    expect(run.changes(22)).toHaveLength(3);
  });
});

test("its button goes to ground, and counts if it is held at the start", async () => {
  expect(pinsAt(await simulate(example, { scenario: [[0, "GPIO5", 0]] }), 0)).toEqual(PRESSED);
});

test("works with an active buzzer, changed as its header says", async () => {
  const changed = program({ ...example.circuit, sound: buzzer(22) }, ({ key }) => ({
    ...example.behaviour({ key }),
    sound: key,
  }));
  const run = await simulate(changed, { scenario: scenarioOf(import.meta.url) });
  expect([0, 500, 1520].map((time) => pinsAt(run, time))).toEqual([RELEASED, [0, 1, 1], RELEASED]);
});

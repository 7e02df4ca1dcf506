import { expect, test } from "vitest";
import { CHAPTERS } from "../../../../scripts/teaching-order.ts";
import { example } from "../../../../test/support/command.ts";
import { listExamples } from "./examples.ts";

test("every example is on offer, in teaching order, with a title, a sentence and its parts", () => {
  const examples = listExamples(example(""));
  const taught = Object.entries(CHAPTERS).flatMap(([chapter, lessons]) => lessons.map(([id]) => ({ id, chapter })));
  expect(examples).toMatchObject(taught);
  expect(examples.map(({ title }) => title)).toEqual(expect.arrayContaining(["SOS", "Two LEDs", "Ohm's law"]));
  expect(examples.find(({ title }) => title === "Motor command").parts).toMatchObject([
    { name: "power", kind: "button", lines: 1 },
    { name: "reverse", kind: "button", lines: 1 },
    { name: "speed", kind: "potentiometer", lines: 1 },
    { name: "wheel", kind: "motor", lines: 3 },
    { kind: "pcf8591" },
  ]);
  for (const { summary } of examples) expect(summary).toMatch(/^\S.*[.!?]$/);
});

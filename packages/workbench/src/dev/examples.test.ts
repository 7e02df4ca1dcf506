import { expect, test } from "vitest";
import { CHAPTERS } from "../../../../scripts/teaching-order.ts";
import { example } from "../../../../test/support/command.ts";
import { listExamples } from "./examples.ts";

test("every example is on offer, in teaching order, with a title and a sentence", () => {
  const examples = listExamples(example(""));
  const taught = Object.entries(CHAPTERS).flatMap(([chapter, lessons]) => lessons.map(([id]) => ({ id, chapter })));
  expect(examples).toMatchObject(taught);
  expect(examples.map(({ title }) => title)).toEqual(expect.arrayContaining(["SOS", "Two LEDs", "Knock lock"]));
  for (const { summary } of examples) expect(summary).toMatch(/^\S.*[.!?]$/);
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { levelsAt, scenarioOf } from "../../test/support/examples.ts";
import example from "./remote-control.ts";

const DIRECTIONS = [5, 6, 20, 21];
const ENABLES = [12, 13];

test("it obeys each command, stops 300 ms after the last, and obeys again", async () => {
  const run = await simulate(example, { scenario: scenarioOf(import.meta.url) });
  const directions = [400, 1000, 1599, 1600, 2200, 2700, 2800].map((time) => levelsAt(run, time, DIRECTIONS));
  expect(directions).toEqual(["0000", "1010", "0110", "0000", "0000", "0101", "0000"]);
  expect(levelsAt(run, 1600, ENABLES)).toBe("00");
  expect(run.warnings).toEqual([expect.stringContaining("is not valid JSON")]);
});

test("a message that is retained, malformed or oversized moves nothing", async () => {
  const messages = [{ speed: 0.2 }, { speed: "0.2" }, { sped: 0.2 }, `{"speed":0.2}${" ".repeat(20_000)}`];
  const run = await simulate(example, { scenario: messages.map((message, index) => [index * 100, "drive", message]) });
  for (const pin of [...DIRECTIONS, ...ENABLES]) expect(run.changes(pin)).toEqual([[0, 0]]);
});

test("nor does one keep it moving", async () => {
  const run = await simulate(example, {
    scenario: [
      [100, "drive", { speed: 0.2 }],
      [300, "drive", "{"],
    ],
  });
  expect([399, 400].map((time) => levelsAt(run, time, DIRECTIONS))).toEqual(["1010", "0000"]);
});

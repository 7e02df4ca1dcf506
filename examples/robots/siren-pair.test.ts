import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { levelsAt, scenarioOf, within } from "../../test/support/examples.ts";
import example from "./siren-pair.ts";

const MOTORS = [5, 6, 12, 20, 21, 13];
const expectStill = (run) => [...MOTORS, 18].forEach((pin) => expect(run.changes(pin)).toEqual([[0, 0]]));

test("it calls until the other answers, then drives 45 inches with its siren, and ends", async () => {
  const run = await simulate(example, { scenario: scenarioOf(import.meta.url), for: "20s" });
  expect(run.changes("said")).toEqual([
    [0, "ready?"],
    [500, "ready?"],
    [1000, "ready?"],
    [1200, "go"],
    [1210, "go"],
  ]);
  expect(levelsAt(run, 1209, [...MOTORS, 18])).toBe("0000000");
  expect(levelsAt(run, 1300, [5, 6, 20, 21])).toBe("1010");
  expect(run.at(1210, 18).hz).toBe(650);
  expect(run.ended).toBe("completed");
  expect(run.at(run.endedAt, "wheels").x).toEqual(within(1.143, 0.02));
  expect(levelsAt(run, run.endedAt, [...MOTORS, 18])).toBe("0000000");
});

test("once under way it answers no call, so a robot that is started again does not set off alone", async () => {
  const run = await simulate(example, {
    scenario: [
      [100, "heard", "go"],
      [500, "heard", "ready?"],
    ],
  });
  expect(run.changes("said").at(-1)).toEqual([100, "go"]);
});

test("a retained message does not start it", async () => {
  expectStill(await simulate(example, { scenario: [[0, "heard", "go"]] }));
});

test("nor does a robot that called and died", async () => {
  expectStill(await simulate(example, { scenario: [[100, "heard", "ready?"]], for: "1min" }));
});

test("stopping it while it waits does not start the other", async () => {
  const run = await simulate(example, { for: 700 });
  expect(run.changes("said").map(([, word]) => word)).toEqual(["ready?", "ready?"]);
});

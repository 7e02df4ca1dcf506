import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { onEveryRobot } from "../../test/support/every-robot.ts";
import { between, INCH, truePose } from "../../test/support/robots.ts";
import example from "./siren-pair.ts";

const START = { x: 0, y: 0 };

onEveryRobot("siren-pair", ({ run, heard }) =>
  test("it waits for the other's answer, then drives 45 in with its siren, and ends", async () => {
    const result = await run({ for: "20s" });
    expect(result.changes("said").slice(-3)).toEqual([
      [expect.any(Number), "ready?"],
      [1200, "go"],
      [1210, "go"],
    ]);
    expect(between(truePose(result, 1210), START)).toBe(0);
    expect(heard(result, 0, 1209).filter(Boolean)).toEqual([]);
    expect(Math.max(...heard(result, 1210, 5000))).toBe(1350);
    expect(result.ended).toBe("completed");
    expect(between(truePose(result), { x: 45 * INCH, y: 0 })).toBeLessThan(0.02);
    expect(heard(result, result.endedAt, result.endedAt).at(-1)).toBe(0);
  }),
);

test("once under way it answers no call, so a robot that is started again does not set off alone", async () => {
  const run = await simulate(example, {
    scenario: [
      [600, "heard", "go"],
      [900, "heard", "ready?"],
    ],
  });
  expect(run.changes("said").at(-1)).toEqual([600, "go"]);
});

test.each([
  ["a retained message", [0, "heard", "go"]],
  ["a robot that called and died", [600, "heard", "ready?"]],
])("%s does not start it", async (_, row) => {
  const run = await simulate(example, { scenario: [row], for: "10s" });
  expect(between(truePose(run), START)).toBe(0);
  expect(run.changes("said").at(-1)[1]).toBe("ready?");
});

test("stopping it while it waits does not start the other", async () => {
  const run = await simulate(example, { for: 900 });
  expect(run.changes("said").map(([, word]) => word)).toEqual(["ready?", "ready?"]);
});

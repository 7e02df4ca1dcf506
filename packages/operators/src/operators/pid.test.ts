import { pid } from "pinflow";
import { marbles } from "pinflow/testing";
import { lastValueFrom, map, of } from "rxjs";
import { expect, test } from "vitest";
import {
  keepsTheOperatorContract,
  refusesNonNumbers,
  timedValuesOf,
} from "../../../../test/support/operator-contract.ts";

const gives = (gains, errors, expected, values = {}) =>
  marbles(({ cold, expectObservable }) =>
    expectObservable(cold(errors, values).pipe(pid(gains))).toBe(expected, values),
  );

test("adds a share of the error to its sum over time", () => gives({ kp: 2, ki: 500 }, "1-1-1-0-|", "2-3-4-2-|"));

test("kd is for the change in a second, and the first sample has none", () =>
  gives({ kd: 0.002 }, "4-5-8---0|", "0-1-3---m|", { m: -4 }));

test("two samples in one instant do not divide by zero", () => gives({ kp: 1, kd: 1 }, "(12)|", "(12)|"));

test("after a long time at its limit, it comes off it as soon as the error turns", () =>
  gives({ ki: 1000, min: -3, max: 3 }, "11111111mm|", "0123333321|", { m: -1 }));

test("the sum does not grow while the error alone holds it at its limit", () =>
  gives({ kp: 1, ki: 1000, min: -3, max: 3 }, "99990|", "33330|"));

test("it holds a leaky tank at its level, which kp alone cannot", () => {
  const settledLevel = (gains) => {
    let level = 0;
    const errors = Array.from({ length: 400 }, () => [50, 0]);
    const closeTheLoop = (ticks) =>
      ticks.pipe(
        map(() => 1 - level),
        pid(gains),
        map((flow) => (level += (flow - level) * 0.05)),
      );
    return timedValuesOf(errors, closeTheLoop).at(-1)[1];
  };
  // For a plant of gain 1, kp alone settles at kp / (1 + kp).
  expect(settledLevel({ kp: 3 })).toBeCloseTo(0.75, 6);
  expect(settledLevel({ kp: 3, ki: 4, min: 0, max: 2 })).toBeCloseTo(1, 6);
});

test("it refuses an infinite error, which would lodge in its sum, and limits the wrong way round", async () => {
  await expect(lastValueFrom(of(Infinity).pipe(pid({ ki: 1 })))).rejects.toMatchObject({ code: "WRONG_VALUE" });
  expect(() => pid({ kp: 1, min: 1, max: 0 })).toThrow("max");
});

keepsTheOperatorContract(() => pid({ kp: 1, ki: 500 }), { input: "2-2-", output: "2-4-" });

refusesNonNumbers(() => pid({ kp: 1 }));

import { marbles, simulate } from "pinflow/testing";
import { last } from "rxjs";
import { expect, test } from "vitest";
import { curvesOf, textsOf } from "../../test/support/svg.ts";
import ohmsLaw from "./ohms-law.ts";

const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const typing = (...lines) => lines.map((line, index) => [(index + 1) * 100, "console", String(line)]);

test.each([false, true])("ten steps through 330 Ω, said to be 220 Ω (noise: %s)", async (noise) => {
  const run = await simulate(ohmsLaw, { scenario: typing(220, ...STEPS), noise });
  const dutyAt = (time) => run.at(time, "GPIO4").duty ?? run.at(time, "GPIO4");

  expect([0, ...STEPS, 11].map((step) => dutyAt(step * 100))).toEqual([0, ...STEPS.map((step) => step / 10), 0]);
  expect(run.changes("console.out").map(([, line]) => line)).toEqual([
    "What is the resistance, in ohms?",
    ...STEPS.map((step) => `At ${(0.33 * step).toFixed(2)} V, what is the current, in mA?`),
    "From your readings, the resistance is 330.0 Ω.",
  ]);
  const line = (mAPerStep) => [STEPS.map((step) => [expect.closeTo(0.33 * step), expect.closeTo(mAPerStep * step)])];
  expect(curvesOf(run.files["ohms-law.svg"])).toEqual([line(1), line(1.5)]);
  expect(textsOf(run.files["ohms-law.svg"]).slice(0, 3)).toEqual(["Ohm's law", "measured", "predicted"]);
});

test.each(["", "ten", "4.7k", "1,5", "0", "-3", "Infinity"])(
  "%j is asked for again, at the same voltage",
  async (slip) => {
    const run = await simulate(ohmsLaw, { scenario: typing(slip, 330, slip) });
    expect([100, 300].map((time) => run.at(time, "console.out"))).toEqual(
      Array(2).fill(expect.stringMatching(/^Please/)),
    );
    expect([run.at(100, "GPIO4"), run.at(300, "GPIO4").duty, run.changes("graph")]).toEqual([0, 0.1, []]);
  },
);

test.each([
  ["r-a-|", "From your readings, the resistance is 660.0 Ω."],
  ["r---|", "There are no readings to work from."],
  ["----|", "There are no readings to work from."],
])("input that ends early, %s, gets: %s", (typed, report) =>
  marbles(({ hot, expectObservable }) => {
    const outputs = ohmsLaw.behaviour({ console: hot(typed, { r: "330", a: "0.5" }) });
    expectObservable(outputs.console.pipe(last())).toBe("----(a|)", { a: report });
  }),
);

test("its scenario runs to the end, and finds the pin's own resistance on top of the resistor's", async () => {
  const run = await simulate(ohmsLaw, { scenario: new URL("ohms-law.csv", import.meta.url) });
  expect([run.ended, run.at("12s", "console.out")]).toEqual(["completed", expect.stringMatching(/ 36\d\.\d Ω/)]);
});

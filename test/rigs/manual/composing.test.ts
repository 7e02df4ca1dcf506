// The programs of docs/composing.md do what the page says of them.
import { join } from "node:path";
import { marbles, simulate } from "pinflow/testing";
import { defer } from "rxjs";
import { expect, test } from "vitest";
import { hold, within } from "../../support/examples.ts";
import { projectWith } from "../../support/project.ts";
import { blocksOf, readPage } from "./pages.ts";

async function programIn(name) {
  const files = blocksOf(readPage("docs/composing.md")).map(({ file, code }) => [file, code]);
  return (await import(join(projectWith(Object.fromEntries(files)), name))).default;
}

const press = (name, time) => hold(name, time, time + 50);

async function valuesAt(name, output, scenario, times) {
  const run = await simulate(await programIn(name), { scenario, for: times.at(-1) + 1 });
  return times.map((time) => run.at(time, output));
}

test("the porch light is on for 2 s after the last press, and only after dark", async () => {
  const scenario = [
    [0, "sky", 1],
    ...press("key", 100),
    [3000, "sky", 0],
    ...press("key", 5000),
    ...press("key", 6000),
  ];
  expect(await valuesAt("porch.ts", "GPIO17", scenario, [200, 4999, 5000, 7999, 8000])).toEqual([0, 0, 1, 1, 0]);
});

test("each press picks the next mode, and stops the last", async () => {
  const scenario = [100, 1000, 2050].flatMap((time) => press("key", time));
  const times = [0, 500, 1050, 1150, 1250, 2050, 2250];
  expect(await valuesAt("modes.ts", "GPIO17", scenario, times)).toEqual([0, 1, 1, 0, 1, 0, 0]);
});

test("two squares bring the robot back, after two whole turns", async () => {
  const run = await simulate(await programIn("route.ts"), { for: "2min" });
  expect(run.ended).toBe("completed");
  expect(run.at(run.endedAt, "wheels")).toEqual({ x: within(0, 0.02), y: within(0, 0.02), heading: within(720, 3) });
});

test("stop beats boost, which beats the knob", async () => {
  const scenario = [[0, "knob", 0.4], ...hold("boost", 100, 400), ...hold("stop", 200, 300)];
  expect(await valuesAt("fan.ts", "fan", scenario, [50, 150, 250, 350, 450])).toEqual([0.4, 1, 0, 1, 0.4]);
});

test("the car park is full at two cars, and never holds fewer than none", async () => {
  const scenario = ["exit", "entry", "entry", "exit"].flatMap((name, index) => press(name, 100 * (index + 1)));
  expect(await valuesAt("car-park.ts", "GPIO17", scenario, [100, 200, 300, 400])).toEqual([0, 0, 1, 0]);
});

test("the heater is off while its sensor is dead, and tries it again after 5 s", async () => {
  const { behaviour } = await programIn("heater.ts");
  marbles(({ cold, expectObservable }) => {
    const tries = [cold("c-#", { c: 10 }), cold("#"), cold("c", { c: 10 })];
    expectObservable(behaviour({ air: defer(() => tries.shift()) }).heater).toBe("t-f 4999ms f 4999ms t");
  });
});

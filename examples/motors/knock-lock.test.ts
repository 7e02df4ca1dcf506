import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { hold, scenarioOf, timeline, withAndWithoutNoise } from "../../test/support/examples.ts";
import knockLock from "./knock-lock.ts";

const [RED, GREEN] = ["100", "001"];
const LEDS = [4, 17, 22];
const LOCK = [
  [100, "GPIO23", 1],
  [150, "GPIO23", 0],
];
const knock = (time, raw) => [time, "knock", raw / 255];
const logOf = (run) => run.changes("screen.out").map(([, line]) => line);

withAndWithoutNoise((noise) => {
  test("locks, and opens after three good knocks, in its scenario", async () => {
    const run = await simulate(knockLock, { scenario: scenarioOf(import.meta.url), noise });
    expect(logOf(run)).toEqual([
      "Open.",
      "Locked.",
      "Good knock: 2 more needed.",
      "Bad knock: 2 more needed.",
      "Bad knock: 2 more needed.",
      "Good knock: 1 more needed.",
      "Good knock: 0 more needed.",
    ]);

    const [, , first, , , second, third] = run.changes("screen.out").map(([time]) => time);
    // A knock is judged once it has stopped ringing.
    expect([first, second, third].map((time) => Math.floor(time / 100) * 100)).toEqual([2000, 3500, 4000]);
    expect(timeline(run, LEDS)).toEqual({
      ...{ 0: GREEN, 500: RED },
      ...{ [first]: "110", [first + 200]: RED, [second]: "110", [second + 200]: RED },
      ...{ [third]: "011", [third + 200]: GREEN, 5000: "000" },
    });
    const pulses = (micros) => ({ hz: 50, duty: micros / 20_000 });
    expect(run.changes(18)).toEqual([
      [0, 0],
      [0, pulses(1000)],
      [500, pulses(2000)],
      [third, pulses(1000)],
      [5000, 0],
    ]);
  });
});

test.each([
  [25, []],
  [26, ["Bad knock: 3 more needed."]],
  [50, ["Bad knock: 3 more needed."]],
  [51, ["Good knock: 2 more needed."]],
  [99, ["Good knock: 2 more needed."]],
  [100, ["Bad knock: 3 more needed."]],
])("a peak of raw %d logs %j", async (raw, lines) => {
  const run = await simulate(knockLock, {
    scenario: [...LOCK, [1200, "AIN0", raw / 255], [1202, "AIN0", 0]],
    for: 1300,
  });
  expect(logOf(run).slice(2)).toEqual(lines);
});

test.each([
  [50, 0],
  [1085, 0],
  [1100, 1],
])("locked at 100 ms, a knock at %d ms is heard %d times", async (time, count) => {
  expect(logOf(await simulate(knockLock, { scenario: [...LOCK, knock(time, 75)], for: 1300 })).slice(2)).toHaveLength(
    count,
  );
});

test("a press while it is locked changes nothing, and once it is open a press locks it afresh", async () => {
  const scenario = [
    ...LOCK,
    knock(1100, 75),
    ...hold("lock", 1200, 1250),
    knock(1300, 75),
    knock(1400, 75),
    knock(1500, 75),
    ...hold("lock", 1700, 1750),
    knock(2600, 75),
    knock(2700, 75),
  ];
  const good = (needed) => `Good knock: ${needed} more needed.`;
  expect(logOf(await simulate(knockLock, { scenario, for: 2800 }))).toEqual([
    "Open.",
    "Locked.",
    good(2),
    good(1),
    good(0),
    "Locked.",
    good(2),
  ]);
});

test("a button that is held at the start does not lock it", async () => {
  expect(timeline(await simulate(knockLock, { scenario: [[0, "GPIO23", 1]], for: 500 }), LEDS)).toEqual({
    0: GREEN,
    500: "000",
  });
});

import { resolveWiring } from "@pinflow/core";
import { button, keyLadder, knockSensor, led, pcf8591, potentiometer, terminal, tmp36 } from "pinflow";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Controls } from "./controls.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const adc = pcf8591();
const { parts } = resolveWiring({
  power: button(5),
  pause: button(6),
  quick: button(13),
  speed: potentiometer(adc.channel(0)),
  trim: potentiometer(adc.channel(1)),
  keys: keyLadder(adc.channel(2), { ohms: [0, 10_000] }),
  door: knockSensor(adc.channel(3)),
  chat: terminal(),
  lamp: led(4),
}).wiring;

function afterKeys(...keys) {
  const done = [];
  const controls = new Controls(parts, (name, value) => done.push([name, value]));
  for (const key of keys) controls.press(key);
  vi.runAllTimers();
  return done;
}

test.each([
  [
    "a letter of its name taps a button",
    ["p"],
    [
      ["power", true],
      ["power", false],
    ],
  ],
  [
    "a letter that is taken, or q, passes to the next",
    ["A", "U"],
    [
      ["pause", true],
      ["quick", true],
    ],
  ],
  [
    "a capital holds it until typed again",
    ["P", "P", "P"],
    [
      ["power", true],
      ["power", false],
      ["power", true],
    ],
  ],
  [
    "arrows turn the chosen knob, as far as its stop",
    ["left", "right", "down", "right"],
    [
      ["speed", 0],
      ["speed", 0.05],
      ["trim", 0.05],
    ],
  ],
  [
    "digits play a ladder's keys",
    ["1", "2"],
    [
      ["keys", 0],
      ["keys", 1],
      ["keys", null],
    ],
  ],
  [
    "a letter knocks",
    ["d", "D"],
    [
      ["door", 0.3],
      ["door", 1],
    ],
  ],
  [
    "Enter types a line, in which letters press nothing",
    ["return", "p", "q", "x", "backspace", "return"],
    [["chat", "pq"]],
  ],
])("%s", (_, keys, done) => expect(afterKeys(...keys)).toEqual(done));

test("a thermometer starts at 0 °C, and moves a degree at a time", () => {
  const readings = [];
  const controls = new Controls(resolveWiring({ air: tmp36(adc.channel(0)) }).wiring.parts, (_, value) =>
    readings.push(value),
  );
  for (const key of ["right", "left", "left"]) controls.press(key);
  expect(readings).toEqual([1, 0, -1]);
});

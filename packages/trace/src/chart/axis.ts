// The library's own scales overflow near the ends of the doubles, and give no ticks to project into 3D. So it is handed
// fractions of an axis, and the ticks to go with them.
import { isDrawn, type Point } from "./chart.ts";

export type Range = readonly [low: number, high: number];

export interface Axis {
  /** How far along the axis a value is: 0..1. */
  place(value: number): number;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

/** Values that differ by less than this share of their size differ only by rounding. */
const FLAT = 1e-12;
const SMALLEST_SPAN = 1e-300;
const LONGEST_PLAIN_LABEL = 7;

/** What one coordinate covers. It is never empty: flat data gets room on both sides. */
export function rangeOf(curves: readonly (readonly Point[])[], coordinate: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const point of curves.flat()) {
    const value = point[coordinate];
    if (value !== undefined && isDrawn(point)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  if (high - low > Math.max(Math.abs(low) * FLAT, SMALLEST_SPAN)) return [low, high];
  const room = Math.abs(low) / 10 > SMALLEST_SPAN ? Math.abs(low) / 10 : 1;
  return [finite(low - room), finite(high + room)];
}

/** An axis over exactly `range`, with about `count` round ticks. */
export function axisOver(range: Range, count: number): Axis {
  const [low, high] = range;
  const step = stepFor(range, count);
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  const values = Array.from({ length }, (_, index) => tidy((first + index) * step));
  // In halves, as the whole span may be too large for a double.
  const place = (value: number) => (value / 2 - low / 2) / (high / 2 - low / 2);
  const spell = spellerFor(values);
  return { place, ticks: values.map((value) => ({ at: place(value), label: spell(value) })) };
}

/** The same, widened to start and end on a tick. */
export function roundAxis([low, high]: Range, count: number): Axis {
  const step = stepFor([low, high], count);
  const [first, last] = [Math.floor(low / step + 1e-6), Math.ceil(high / step - 1e-6)];
  const range: Range = [finite(tidy(first * step)), finite(tidy(last * step))];
  return axisOver(range, halfSpan(range) / (step / 2));
}

/** For what is only ever 0 or 1. */
export function twoLevelAxis(isOnOff = false): Axis {
  const labels = isOnOff ? ["off", "on"] : ["0", "1"];
  return { place: (value) => value, ticks: labels.map((label, at) => ({ at, label })) };
}

export const halfSpan = ([low, high]: Range): number => high / 2 - low / 2;

/** A range about the same middle that reaches `half` to each side. */
export function widened([low, high]: Range, half: number): Range {
  const middle = low / 2 + high / 2;
  return [finite(middle - half), finite(middle + half)];
}

/** 1, 2 or 5 times a power of ten. */
function stepFor(range: Range, count: number): number {
  const rough = (halfSpan(range) / Math.max(count, 2)) * 2;
  const power = Number(`1e${Math.floor(Math.log10(rough))}`);
  const leading = rough / power;
  return power * (leading < 1.42 ? 1 : leading < 3.17 ? 2 : leading < 7.08 ? 5 : 10);
}

function spellerFor(values: readonly number[]): (value: number) => string {
  const decimals = Math.max(0, ...values.map((value) => String(value).split(".")[1]?.length ?? 0));
  const plain = (value: number) => value.toFixed(decimals);
  const scientific = (value: number) => (value === 0 ? "0" : value.toExponential().replace("e+", "e"));
  const longest = (spell: typeof plain) => Math.max(...values.map((value) => spell(Math.abs(value)).length));
  const isLong = longest(plain) > Math.max(LONGEST_PLAIN_LABEL, longest(scientific));
  const spell = isLong || values.some((value) => String(value).includes("e")) ? scientific : plain;
  return (value) => spell(value).replaceAll("-", "−");
}

const tidy = (value: number) => Number(value.toPrecision(15)) + 0;
const finite = (value: number) => Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE));

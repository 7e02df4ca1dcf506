import { type Difference, earliest, type Entry, INSTANT_MS, type Lane, type Rules } from "./lane.ts";

/** In real time, two causes that are due together land this far apart, and an output shows what lies between them. */
const BLIP_MS = 2;

interface Side {
  readonly entries: Entry[];
  judged: number;
  wasBlip: boolean;
}

/** An output that holds a value. It agrees with a row if it had that value at any time within the tolerance. */
export function stateLane({ part, slack, wholeUntil, isNear }: Rules): Lane {
  const [expected, actual]: [Side, Side] = [newSide(), newSide()];
  const sureUntil = (wholeUntil ?? -Infinity) - slack;

  /** Whether the other side has `value` around `time`. A value in passing may fall between two of its steps. */
  const isMatched = (side: Side, value: unknown, time: number, isPassing: boolean) => {
    const { entries } = side === expected ? actual : expected;
    const first = Math.max(0, lastBefore(entries, time - slack));
    for (let index = first, entry; (entry = entries[index]) && entry.time <= time + slack; index++) {
      const next = entries[index + 1];
      if (entry.time < time - slack && next?.time === time - slack) continue;
      if (side === expected ? isNear(value, entry.value) : isNear(entry.value, value)) return true;
      if (isPassing && next && next.time <= time + slack && isBetween(value, entry.value, next.value)) return true;
    }
    return false;
  };

  const differenceAt = (time: number, row?: Entry): Difference => {
    const wanted = row ?? rowFor(time);
    const got = actual.entries[lastBefore(actual.entries, time + 1e-7)];
    return { time, part, line: wanted?.line, expected: wanted?.value, actual: got?.value };
  };

  /** A real output changes a little after its cause, so the row for a change may be the one that is just to come. */
  const rowFor = (time: number): Entry | undefined => {
    const index = lastBefore(expected.entries, time + 1e-7);
    const [held, coming] = [expected.entries[index], expected.entries[index + 1]];
    return coming && coming.time - time <= Math.min(slack, time - (held?.time ?? -Infinity)) ? coming : held;
  };

  const judgeEntry = (side: Side, entry: Entry, lasts: number): Difference | undefined => {
    const { time, value } = entry;
    const row = side === expected ? entry : undefined;
    if (wholeUntil === undefined)
      return !row || isMatched(side, value, time, false) ? undefined : differenceAt(time, row);
    if (lasts === 0 || (!row && time >= sureUntil)) return undefined;
    const isFound = isMatched(side, value, time, lasts < slack);
    side.wasBlip = !isFound && !side.wasBlip && lasts < Math.min(BLIP_MS, slack);
    if (!isFound && !side.wasBlip) return differenceAt(time, row);
    // It may have matched only what the other side was about to leave.
    const later = time + slack + INSTANT_MS;
    const isAstray = later < Math.min(time + lasts, sureUntil) && !isMatched(side, value, later, false);
    return isAstray ? differenceAt(later, row) : undefined;
  };

  const judgeSide = (side: Side, until: number) => {
    for (let entry; (entry = side.entries[side.judged]) && entry.time < until; side.judged++) {
      const difference = judgeEntry(side, entry, (side.entries[side.judged + 1]?.time ?? Infinity) - entry.time);
      if (difference) return difference;
    }
    return undefined;
  };

  return {
    expected: expected.entries,
    actual: actual.entries,
    judge(horizon) {
      const until = horizon - 2 * slack - BLIP_MS;
      const difference = earliest([judgeSide(expected, until), judgeSide(actual, until)]);
      for (const side of [expected, actual]) {
        const past = Math.max(0, lastBefore(side.entries, until - slack));
        side.entries.splice(0, past);
        side.judged -= past;
      }
      return difference;
    },
  };
}

const newSide = (): Side => ({ entries: [], judged: 0, wasBlip: false });

/** The index of the last entry before `time`, or -1. */
function lastBefore(entries: readonly Entry[], time: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle] as Entry).time < time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function isBetween(value: unknown, from: unknown, to: unknown): boolean {
  if (typeof value === "number" && typeof from === "number" && typeof to === "number")
    return value >= Math.min(from, to) && value <= Math.max(from, to);
  if (typeof value !== "object" || !value || !from || !to) return false;
  const member = (whole: unknown, key: string) => (whole as Record<string, unknown>)[key];
  return Object.entries(value).every(
    ([key, each]) => typeof each === "number" && isBetween(each, member(from, key), member(to, key)),
  );
}

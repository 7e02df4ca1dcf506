// A trace says only that a pin pulses. This draws the pulses.

/** At a time in µs, a part took a value, or a pin went to a level or began to pulse. */
export type Change = readonly [micros: number, signal: unknown];
type Edge = readonly [micros: number, level: 0 | 1];

function pulsesOf(signal: unknown): { hz: number; duty: number } | undefined {
  const { hz, duty } = Object(signal) as { hz?: unknown; duty?: unknown };
  return typeof hz === "number" && hz > 0 && typeof duty === "number" ? { hz, duty } : undefined;
}

export function countEdges(changes: readonly Change[], end: number): number {
  const edgesFrom = ([from, signal]: Change, index: number) =>
    (2 * (pulsesOf(signal)?.hz ?? 0) * ((changes[index + 1]?.[0] ?? end) - from)) / 1e6;
  return changes.reduce((sum, change, index) => sum + edgesFrom(change, index), 0);
}

/** As in PWM hardware, a new duty or rate waits for the period that is under way. A steady level does not wait. */
export function* edgesOf(changes: readonly Change[], end: number): Generator<Edge> {
  let level: 0 | 1 | undefined;
  function* goTo(micros: number, next: 0 | 1): Generator<Edge> {
    if (next !== level) yield [Math.round(micros), (level = next)];
  }
  let riseAt: number | undefined;
  let fallAt = Infinity;
  for (const [index, [from, signal]] of changes.entries()) {
    const until = changes[index + 1]?.[0] ?? end;
    if (until === from && index + 1 < changes.length) continue;
    const pulses = pulsesOf(signal);
    if (!pulses) {
      [riseAt, fallAt] = [undefined, Infinity];
      yield* goTo(from, signal ? 1 : 0);
      continue;
    }
    const period = 1e6 / pulses.hz;
    for (riseAt ??= from; Math.min(riseAt, fallAt) < until;) {
      if (fallAt <= riseAt) {
        yield* goTo(fallAt, 0);
        fallAt = Infinity;
      } else {
        yield* goTo(riseAt, 1);
        fallAt = riseAt + period * pulses.duty;
        riseAt += period;
      }
    }
  }
}

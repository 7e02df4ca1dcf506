import { PinflowError } from "@pinflow/operators";
import { badRow, type SourceRow, type Trace } from "@pinflow/trace";
import type { Bench } from "./bench/bench.ts";
import { findTarget, type Target } from "./bench/targets.ts";
import type { Replay } from "./replay.ts";

export interface Cue {
  readonly time: number;
  readonly act: () => void;
}

/** What a trace does to a bench, in time order. Every row is checked now, and read again when it is to be played. */
export function cuesOf(trace: Trace, bench: Bench, replay?: Replay): Iterator<Cue, undefined> {
  const targets = new Map<string, Target>();
  const actOf = ({ part, value }: SourceRow) => {
    let target = targets.get(part);
    if (!target) targets.set(part, (target = replay?.targetOf(bench, part) ?? findTarget(bench, part)));
    return target(value, trace);
  };
  checkRows(trace, actOf);

  return (function* (): Generator<Cue, undefined> {
    for (const row of trace.rows) {
      const act = actOf(row);
      if (act) yield { time: row.time, act };
    }
  })();
}

/** Gives every row to `check`, and adds the file and the line to what that throws. */
export function checkRows(trace: Trace, check: (row: SourceRow) => unknown): void {
  for (const row of trace.rows) {
    try {
      check(row);
    } catch (error) {
      throw error instanceof PinflowError ? badRow(trace.source, row.line, error.problem, error.remedy) : error;
    }
  }
}

import { badFile, roundTime, type SourceRow, type Trace } from "@pinflow/trace";
import type { Bench } from "../bench/bench.ts";
import { checkRows } from "../scenario.ts";
import { eventLane } from "./event-lane.ts";
import { type Difference, earliest, INSTANT_MS, type Lane, type Tolerance } from "./lane.ts";
import { stateLane } from "./state-lane.ts";
import { type Subject, subjectsOf } from "./subjects.ts";
import { nearness } from "./values.ts";

const ROWS_BETWEEN_JUDGEMENTS = 1000;

/** Reads a trace in step with a run, and finds the first place where they differ. */
export class Comparison {
  /** How many rows of the trace say what an output holds. */
  count = 0;
  difference: Difference | undefined;

  readonly #subjects: Map<string, Subject>;
  readonly #lanes = new Map<string, Lane & Subject>();
  readonly #rows: Iterator<SourceRow, undefined>;
  #next: SourceRow | undefined;
  #added = 0;

  /** Throws if a row is wrong, or if there is nothing to check. */
  constructor(trace: Trace, bench: Bench, tolerance: Tolerance, wholeUntil: number | undefined) {
    const isWhole = wholeUntil !== undefined;
    this.#subjects = subjectsOf(trace, bench, isWhole);
    checkRows(trace, ({ part, value }) => {
      if (this.#subjects.get(part)?.read(value) !== undefined) this.count++;
    });
    if (this.count === 0) {
      const remedy =
        "Add rows that say what an output or its pin holds, such as 500,lamp,on. To only play it, use pinflow sim.";
      throw badFile(trace.source, "has nothing to check.", remedy);
    }
    const isNear = nearness(tolerance.value, !isWhole);
    for (const subject of this.#subjects.values()) {
      const rules = { part: subject.name, slack: tolerance.time + (isWhole ? 2 * INSTANT_MS : 0), wholeUntil, isNear };
      this.#lanes.set(subject.name, { ...subject, ...(subject.hasEvents ? eventLane : stateLane)(rules) });
    }
    this.#rows = trace.rows[Symbol.iterator]() as Iterator<SourceRow, undefined>;
    this.#next = this.#rows.next().value;
  }

  add(time: number, part: string, value: unknown): void {
    const lane = this.#lanes.get(part);
    if (!lane || this.difference) return;
    this.#readUpTo(time);
    lane.actual.push({ time: roundTime(time), value: lane.tidy ? lane.tidy(value) : value });
    this.#counted(time);
  }

  finish(): void {
    this.#readUpTo(Infinity);
    this.#judge(Infinity);
  }

  #readUpTo(time: number): void {
    for (let row; (row = this.#next) && row.time <= time && !this.difference; this.#next = this.#rows.next().value) {
      const subject = this.#subjects.get(row.part);
      if (!subject) continue;
      this.#lanes.get(subject.name)?.expected.push({ time: row.time, value: subject.read(row.value), line: row.line });
      this.#counted(row.time);
    }
  }

  #counted(time: number): void {
    if (++this.#added % ROWS_BETWEEN_JUDGEMENTS === 0) this.#judge(time);
  }

  #judge(horizon: number): void {
    this.difference ??= earliest([...this.#lanes.values()].map((lane) => lane.judge(horizon)));
  }
}

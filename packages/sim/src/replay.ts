// A recording holds what each input gave, after its debounce, its scan or its echo. Setting a model to that would make
// it late twice, so the values go straight to the behaviour.
import type { Control } from "@pinflow/core";
import { Alarm, now, PinflowError, quote, turn } from "@pinflow/operators";
import { MARKS, readJson, readNumber, readSwitch, type Spelling, type Trace } from "@pinflow/trace";
import { Observable, type Subscriber } from "rxjs";
import type { Bench } from "./bench/bench.ts";
import { PASS_OVER, type Target } from "./bench/targets.ts";

type Tell = (subscriber: Subscriber<unknown>) => void;

interface Feed {
  push(tell: Tell): void;
  /** `driver` is what the simulated part gives. */
  values(driver: Observable<unknown>): Observable<unknown>;
}

export class Replay {
  readonly #feeds = new Map<string, Feed>();

  constructor(private readonly trace: Trace) {}

  readonly instead = (name: string, driver: Observable<unknown>): Observable<unknown> => {
    const isSilent = this.trace.recording?.parts.includes(name) && !this.#feeds.has(name);
    return (isSilent ? everyValue() : this.#feeds.get(name))?.values(driver) ?? driver;
  };

  /** Gives nothing for a name that means the same as in any scenario. */
  targetOf(bench: Bench, name: string): Target | undefined {
    const { recording } = this.trace;
    if (name === MARKS.input) return (value) => this.#ending(bench, fromCell(value, this.trace));
    const input = inputOf(bench, name);
    if (!input) return recording && !recording.parts.includes(name) ? PASS_OVER : undefined;
    const feed = this.#feedOf(name, input.kind === "samples" && !recording);
    return (cell) => {
      const value = readGiven(cell, input.control, this.trace);
      if (value === undefined) throw refusal(`${quote(name)} cannot have given ${quote(cell)}.`);
      return () => feed.push((subscriber) => subscriber.next(value));
    };
  }

  #ending(bench: Bench, mark: unknown): () => void {
    const { part, error } = Object(mark) as { part?: unknown; error?: Record<string, unknown> };
    if (typeof part !== "string" || !inputOf(bench, part)) throw refusal(`the circuit has no input ${quote(part)}.`);
    const feed = this.#feedOf(part, false);
    if (!error) return () => feed.push((subscriber) => subscriber.complete());
    const [code, problem, remedy] = [error.code, String(error.problem), String(error.remedy)];
    const failure = typeof code === "string" ? new PinflowError(code, problem, remedy) : new Error(problem);
    return () => feed.push((subscriber) => subscriber.error(failure));
  }

  #feedOf(name: string, hasOnlyChanges: boolean): Feed {
    const feed = this.#feeds.get(name) ?? (hasOnlyChanges ? changesOnly() : everyValue());
    this.#feeds.set(name, feed);
    return feed;
  }
}

/** Each row is given at its time. What comes just before anyone listens, as a first sample does, waits for them. */
function everyValue(): Feed {
  let listener: Subscriber<unknown> | undefined;
  let early: Tell[] = [];
  let earlyAt = 0;
  return {
    push(tell) {
      if (listener && !listener.closed) return tell(listener);
      if (now() !== earlyAt) [early, earlyAt] = [[], now()];
      early.push(tell);
    },
    values: () =>
      new Observable((subscriber) => {
        listener = subscriber;
        const [first, ...rest] = early.splice(0);
        first?.(subscriber);
        for (const tell of rest) turn(() => tell(subscriber));
      }),
  };
}

/** What `sim` prints leaves out a sample that changed nothing. The simulated part's own pace puts those back. */
function changesOnly(): Feed {
  let latest: Tell | undefined;
  let isFresh = false;
  let changed: (() => void) | undefined;
  return {
    push(tell) {
      [latest, isFresh] = [tell, true];
      changed?.();
    },
    values: (driver) =>
      new Observable((subscriber) => {
        const alarm = new Alarm();
        let [isSubscribing, isOwed, isAhead] = [true, false, false];
        const give = () => {
          alarm.cancel();
          isFresh = false;
          latest?.(subscriber);
        };
        // A change that no sample brings in the same instant takes the place of the next one.
        changed = () =>
          alarm.after(0, () => {
            isAhead = !isOwed;
            isOwed = false;
            give();
          });
        const sampled = () => {
          // The row of this very sample may be the next to be played.
          if (isSubscribing && !isFresh) {
            isOwed = true;
            return changed?.();
          }
          if (isFresh || !isAhead) give();
          isAhead = false;
        };
        subscriber.add(alarm);
        subscriber.add(driver.subscribe({ next: sampled, error: (error: unknown) => subscriber.error(error) }));
        isSubscribing = false;
      }),
  };
}

export function fromCell(cell: unknown, { isText }: Spelling): unknown {
  return isText ? readJson(String(cell)) : cell;
}

/** A recording may have been through a spreadsheet, which writes TRUE and 0,5. */
function readGiven(cell: unknown, control: Control | undefined, spelling: Spelling): unknown {
  if (control?.type === "switch") return readSwitch(String(cell));
  const value = fromCell(cell, spelling);
  if (control?.type !== "number") return control ? value : withInfinities(value);
  return readNumber(String(cell), spelling.hasDecimalCommas) ?? numberIn(withInfinities(value));
}

const numberIn = (value: unknown) => (typeof value === "string" ? undefined : value);

function withInfinities(value: unknown, depth = 0): unknown {
  if (value === "Infinity" || value === "-Infinity" || value === "NaN") return Number(value);
  if (typeof value !== "object" || !value || depth === 8) return value;
  if (Array.isArray(value)) return value.map((each) => withInfinities(each, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withInfinities(each, depth + 1)]));
}

const inputOf = ({ wiring }: Bench, name: string) => wiring.parts.find((part) => part.name === name)?.definition.input;

const refusal = (problem: string) =>
  new PinflowError("BAD_SCENARIO", problem, "Record the run again, or mend the row.");

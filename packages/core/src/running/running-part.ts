import { after, block, messageOf, now, PinflowError, quote } from "@pinflow/operators";
import { isObservable, Subscription } from "rxjs";
import type { Reporter } from "../board.ts";
import { describePart, type WiredPart } from "../circuit/wiring.ts";
import { attempt, type Eventually, whenReady } from "../eventually.ts";
import type { Lines, Needs } from "../lines.ts";
import type { Model } from "../model.ts";
import type { Driver, PartContext } from "../part.ts";
import { EventSink } from "./event-sink.ts";
import { Input } from "./input.ts";
import { forceRest } from "./line-opener.ts";
import { poll } from "./poll.ts";
import type { Sink } from "./sink.ts";
import { StateSink } from "./state-sink.ts";
import { outputName, reporterOf, type Watcher } from "./watcher.ts";

/** One part of a running circuit: its streams, which exist from the start, and its driver, which joins them later. */
export class RunningPart {
  readonly input: Input | undefined;
  readonly sink: Sink | undefined;

  readonly #reporter: Reporter;
  readonly #timers = new Subscription();
  #show: ((value: unknown) => void) | undefined;
  #lines: Lines<Needs> | undefined;
  #driver: Driver<unknown, unknown> | undefined;
  #hasShown = false;
  #restsUnfinished: number | undefined;

  constructor(
    readonly wired: WiredPart,
    reporter: Reporter,
    private readonly watcher: Watcher,
  ) {
    const { input, output } = wired.definition;
    this.#reporter = reporter;
    const tell = watcher.gave?.bind(watcher, wired.name);
    if (input) this.input = new Input(input.kind, reporterOf(watcher, wired.name, input.kind), tell);
    if (!output) return;
    this.#show = reporterOf(watcher, outputName(wired), output.kind);
    this.sink =
      output.kind === "state" ? new StateSink(wired, output, reporter) : new EventSink(wired, output, reporter);
  }

  async open(lines: Lines<Needs>, model?: Model<unknown>): Promise<void> {
    this.#lines = lines;
    if (model?.watch && this.#show) {
      model.watch(this.#show);
      this.#show = undefined;
    }
    const driver = (this.#driver = await this.wired.definition.open(lines, this.#context()));
    if (this.input && !isObservable(driver?.values)) throw this.#lacks("values, an observable");
    if (this.sink && typeof driver?.write !== "function") throw this.#lacks("write, a function");
    await this.sink?.attach((value) => {
      this.#hasShown = false;
      const result = driver.write?.(value);
      if (!this.#hasShown) this.#show?.(value);
      return result;
    });
  }

  /** Lets the input speak. */
  start(): void {
    const values = this.#driver?.values;
    if (values) this.input?.start(this.watcher.instead?.(this.wired.name, values) ?? values);
  }

  /** It has been told to rest, and has got there. */
  get isAtRest(): boolean {
    return this.#restsUnfinished === 0;
  }

  /** Never throws: a failure goes to `failed`, after the part's lines have been forced to rest. */
  rest(
    how: { isClean: boolean; atOnce: boolean; error: unknown },
    failed: (error: PinflowError) => void,
  ): Eventually<void> {
    this.#restsUnfinished = (this.#restsUnfinished ?? 0) + 1;
    return attempt(
      () => whenReady(this.sink?.rest(how), () => void (this.#restsUnfinished = (this.#restsUnfinished ?? 1) - 1)),
      (cause) => {
        if (this.#lines) forceRest(this.wired.claims, this.#lines);
        // A lost link fails every part on it, and is told of once.
        const why = cause === how.error ? "." : `: ${messageOf(cause)}`;
        const problem = `${quote(this.wired.name)} could not be brought to rest${why}`;
        failed(new PinflowError("REST_FAILED", problem, "It may still be on: check it, or cut its power.", { cause }));
      },
    );
  }

  close(): Eventually<void> {
    this.#timers.unsubscribe();
    return this.#driver?.close?.();
  }

  #context(): PartContext {
    const later: PartContext["after"] = (ms, task) => {
      const timer = after(ms, () => {
        timer.unsubscribe();
        void attempt(task, this.#reporter.fail);
      });
      this.#timers.add(timer);
      return timer;
    };
    return {
      name: this.wired.name,
      subject: describePart(this.wired),
      now,
      poll,
      block,
      warn: this.#reporter.warn,
      fail: this.#reporter.fail,
      after: later,
      wait: (ms) => new Promise((resolve) => later(ms, resolve)),
      show: (value) => {
        this.#hasShown = true;
        this.#show?.(value);
      },
    };
  }

  #lacks(member: string): PinflowError {
    const { name, definition } = this.wired;
    return new PinflowError(
      "BAD_PART",
      `The ${definition.kind} ${quote(name)} has half a driver.`,
      `Its open() must return ${member}.`,
    );
  }
}

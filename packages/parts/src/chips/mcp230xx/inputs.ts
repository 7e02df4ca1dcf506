import { attempt, type Eventually, type Level, type LineOf, type Reporter, whenReady } from "@pinflow/core";
import { Alarm, now, PinflowError, turn } from "@pinflow/operators";
import type { Port } from "./port.ts";

/** How many times running, a millisecond apart, the interrupt pin may be high with no cause. */
const MOST_FALSE_ALARMS = 100;

interface Watcher {
  readonly pin: number;
  listener(level: Level, micros: number): void;
  readonly failed: ((error: unknown) => void) | undefined;
}

export interface InputsPlan {
  /** For messages. */
  readonly name: string;
  readonly interrupt: LineOf["digitalIn"] | undefined;
  /** The time between polls, where there is no interrupt. */
  readonly every: number;
}

/** An expander's inputs. While any is watched, one poll, or the interrupt pin, serves them all. */
export class Inputs {
  readonly #watchers = new Set<Watcher>();
  readonly #untold: number[] = [];
  #newest: number;
  #told: number;
  #falseAlarms = 0;
  /** On a slow bus, the read that is under way. */
  #reading: Promise<void> | undefined;
  #stop: (() => void) | undefined;

  constructor(
    private readonly port: Port,
    levels: number,
    private readonly plan: InputsPlan,
    private readonly reporter: Reporter,
  ) {
    this.#newest = this.#told = levels;
  }

  line(pin: number): LineOf["digitalIn"] {
    return {
      read: () => {
        this.#refresh();
        return levelOf(this.#newest, pin);
      },
      watch: (listener, failed) => {
        // What happened before now is not this watcher's news.
        this.#refresh();
        const watcher = { pin, listener, failed };
        this.#watchers.add(watcher);
        this.#stop ??= this.#follow();
        return () => {
          this.#watchers.delete(watcher);
          if (this.#watchers.size === 0) this.close();
        };
      },
    };
  }

  /** A pin that the chip itself has just let go of may rise with no interrupt. */
  released(pin: number): void {
    if (this.plan.interrupt && [...this.#watchers].some((watcher) => watcher.pin === pin)) this.#refresh();
  }

  close(): void {
    this.#stop?.();
    this.#stop = undefined;
  }

  /** Returns the way to stop. */
  #follow(): () => void {
    const { interrupt, every } = this.plan;
    const alarm = new Alarm();
    const serve = () => void attempt(() => whenReady(this.#sample(), comeBack), this.#fail);
    const comeBack = () => {
      if (!interrupt) return alarm.after(every, serve);
      // A pin that is high already will make no edge.
      if (interrupt.read() === 0) return void (this.#falseAlarms = 0);
      if (++this.#falseAlarms <= MOST_FALSE_ALARMS) return alarm.after(1, serve);
      throw this.#failure("keeps its interrupt pin high", "Check its power, and the wire from INT or INTA.");
    };
    const unwatch = interrupt?.watch((level) => level === 1 && turn(serve));
    comeBack();
    return () => {
      alarm.unsubscribe();
      unwatch?.();
    };
  }

  /** A failure is thrown if it comes at once. */
  #refresh(): void {
    if (this.#reading) return;
    const reading = this.#sample();
    if (reading instanceof Promise) reading.catch(this.#fail);
  }

  #sample(): Eventually<void> {
    if (this.#reading) return this.#reading;
    const reading = whenReady(this.#readStates(), (states) => {
      if (states.every((state) => ((state ^ this.#newest) & this.port.inputs) === 0)) return this.#tell(states);
      // A reset takes the pull-ups away, and a floating pin must not pass for a press.
      return whenReady(this.port.isSetUp(), (isSetUp) => {
        if (isSetUp) return this.#tell(states);
        throw this.#failure("has been reset", "Check its power, and that RESET is wired to 3.3 V.");
      });
    });
    if (reading instanceof Promise) return (this.#reading = reading.finally(() => (this.#reading = undefined)));
  }

  /** What the pins have been since the last read, oldest first. */
  #readStates(): Eventually<number[]> {
    if (!this.plan.interrupt || this.#watchers.size === 0) return whenReady(this.port.levels(), (levels) => [levels]);
    return whenReady(this.port.history(), ({ held, captured, levels }) => {
      if (held) this.#falseAlarms = 0;
      return [(captured & held) | (this.#newest & ~held), levels];
    });
  }

  /** A listener may read a pin, and so come here again. It must still hear of changes in order. */
  #tell(states: readonly number[]): void {
    this.#newest = states.at(-1) as number;
    const isTelling = this.#untold.length > 0;
    this.#untold.push(...states);
    if (isTelling) return;
    try {
      for (const state of this.#untold) {
        const changed = state ^ this.#told;
        this.#told = state;
        for (const { pin, listener } of [...this.#watchers]) {
          if (changed & (1 << pin)) listener(levelOf(state, pin), now() * 1000);
        }
      }
    } finally {
      this.#untold.length = 0;
    }
  }

  /** A bus that fails is each input's own error. A chip that is reset has lost its outputs too, so that ends it all. */
  readonly #fail = (error: unknown): void => {
    const watchers = [...this.#watchers];
    const isBusError = error instanceof PinflowError && error.code === "I2C_NO_ANSWER";
    if (!isBusError || watchers.length === 0 || watchers.some(({ failed }) => !failed))
      return this.reporter.fail(error);
    this.#watchers.clear();
    this.close();
    for (const { failed } of watchers) failed?.(error);
  };

  #failure(what: string, remedy: string): PinflowError {
    return new PinflowError("NO_ANSWER", `The ${this.plan.name} ${what}.`, remedy);
  }
}

function levelOf(levels: number, pin: number): Level {
  return ((levels >> pin) & 1) as Level;
}

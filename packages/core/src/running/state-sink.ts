import { atTurnEnd, hasLapsed, isSameValue, quote } from "@pinflow/operators";
import { describePart } from "../circuit/wiring.ts";
import { attempt, type Eventually } from "../eventually.ts";
import type { StateOutput } from "../part.ts";
import { Sink, type Write } from "./sink.ts";

/** Writes once, at the end of a turn, if the value has changed. When the driver is slow, the newest value wins. */
export class StateSink extends Sink<StateOutput<unknown, unknown>> {
  /** The last value of this turn. It is checked only at the end, as a half-updated one may be nonsense. */
  #sent: unknown;
  #hasSent = false;
  #isFlushDue = false;
  #wanted: unknown = this.spec.rest;
  #written: unknown = this.spec.rest;
  #hasChanged = false;
  #hasRested = false;

  override attach(write: Write): Eventually<void> {
    this.write = write;
    return write(this.spec.rest);
  }

  next(value: unknown): void {
    this.#sent = value;
    this.#hasSent = true;
    this.#flushAtTurnEnd();
  }

  override dropLapsed(): void {
    if (hasLapsed(this.#sent)) this.next(this.#sent);
  }

  complete(isLast = false): void {
    const stopsNow = this.spec.moves || this.spec.stops;
    if (!stopsNow && (!isLast || this.spec.keep)) return;
    this.#acceptSent();
    if (this.isClosed) return;
    if (!this.#hasChanged && !isSameValue(this.#wanted, this.spec.rest)) {
      this.reporter.warn(
        `${describePart(this.part)} was sent ${quote(this.#sent)}, but its stream completed at once, so it is back at rest. ` +
          "To hold a value, use sequence([[value, ms]]), or concat(of(value), NEVER).",
      );
    }
    if (!stopsNow) return;
    this.#wanted = this.spec.rest;
    this.#flushAtTurnEnd();
  }

  rest({ isClean, atOnce }: { isClean: boolean; atOnce: boolean }): Eventually<void> {
    this.isClosed = true;
    if (isClean && this.spec.keep) return this.drained();
    if (this.#hasRested) return;
    this.#wanted = this.#written;
    const writeRest = () => {
      this.#hasRested = true;
      return this.write?.(this.spec.rest);
    };
    if (!this.busy) return writeRest();
    // The slow write may land after a stop that is sent now, so the stop is always sent again behind it.
    if (this.moves || atOnce) void attempt(writeRest, () => undefined);
    return this.drained().then(writeRest);
  }

  protected take(): { value: unknown } | undefined {
    if (isSameValue(this.#wanted, this.#written)) return undefined;
    this.#hasChanged = true;
    return { value: (this.#written = this.#wanted) };
  }

  #acceptSent(): void {
    if (!this.#hasSent || this.isClosed) return;
    this.#hasSent = false;
    const accepted = hasLapsed(this.#sent) ? this.spec.rest : this.accept(this.#sent);
    if (accepted !== undefined) this.#wanted = accepted;
  }

  #flushAtTurnEnd(): void {
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    atTurnEnd(this.#flush, this.moves);
  }

  readonly #flush = () => {
    this.#isFlushDue = false;
    this.#acceptSent();
    if (!this.isClosed) this.pump();
  };
}

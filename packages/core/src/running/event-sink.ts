import { PinflowError } from "@pinflow/operators";
import { describePart } from "../circuit/wiring.ts";
import type { Eventually } from "../eventually.ts";
import type { EventOutput } from "../part.ts";
import { Sink } from "./sink.ts";

const LONGEST_QUEUE = 10_000;

/** Writes every value, in order. */
export class EventSink extends Sink<EventOutput<unknown, unknown>> {
  readonly #queue: { value: unknown }[] = [];

  next(sent: unknown): void {
    if (this.isClosed) return;
    const value = this.accept(sent);
    if (value === undefined) return;
    if (this.#queue.length === LONGEST_QUEUE) {
      const problem = `${describePart(this.part)} has fallen ${LONGEST_QUEUE} values behind.`;
      return this.reporter.fail(
        new PinflowError("OUTPUT_OVERFLOW", problem, "Send it fewer, with sampleTime or auditTime."),
      );
    }
    this.#queue.push({ value });
    this.pump();
  }

  complete(): void {
    // What is queued is still written, and there is nothing to stop.
  }

  rest(): Eventually<void> {
    this.isClosed = true;
    return this.drained();
  }

  protected take(): { value: unknown } | undefined {
    return this.#queue.shift();
  }
}

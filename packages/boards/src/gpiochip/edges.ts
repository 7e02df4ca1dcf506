import { closeSync, readSync, writeSync } from "node:fs";
import { type Claim, type Level, type LineOf, pullOf, type Reporter } from "@pinflow/core";
import { libc } from "../pi/libc.ts";
import type { HeaderChip } from "./header-chip.ts";
import type { LineRequest } from "./line-request.ts";
import { BIAS, FLAG, LINE_EVENT, LONGEST_QUEUE, RISING_EDGE } from "./uapi.ts";

interface Watch {
  readonly pin: number;
  /** In ns on the monotonic clock, which the kernel stamps edges with. An edge from before then is no news. */
  readonly since: bigint;
  listener(level: Level, micros: number): void;
}

/** A circuit's inputs. They share one request, and so one queue, which keeps the edges of different pins in order. */
export class Edges {
  readonly #pins: readonly number[];
  readonly #request: LineRequest;
  readonly #reporter: Reporter;
  readonly #watches = new Set<Watch>();
  readonly #events = Buffer.alloc(LONGEST_QUEUE * LINE_EVENT.size);
  #wake: number | undefined;
  #sequence = 0;
  #isPullingLow = false;
  #isClosed = false;

  constructor(chip: HeaderChip, claims: readonly Claim<"digitalIn" | "openDrain">[], reporter: Reporter) {
    this.#pins = claims.map(({ pin }) => pin);
    this.#reporter = reporter;
    this.#request = chip.request(
      claims.map((claim) => ({ gpio: claim.pin, flags: FLAG.input | FLAG.edges | BIAS[pullOf(claim)] })),
    );
    libc().setNonBlocking(this.#request.file);
  }

  line(pin: number): LineOf["digitalIn"] {
    const index = this.#pins.indexOf(pin);
    return {
      read: () => this.#request.read(index),
      watch: (listener) => {
        const watch = { pin, listener, since: process.hrtime.bigint() };
        this.#watches.add(watch);
        // No sooner: until the board is open nothing would call `close`, and process.exit would hang.
        if (this.#wake === undefined && !this.#isClosed) this.#wait((this.#wake = libc().eventfd()));
        return () => void this.#watches.delete(watch);
      },
    };
  }

  /** For a request of one pin. The kernel watches no edges on an output, so the pin is one only while it is low. */
  openDrain(pin: number): LineOf["openDrain"] {
    const write = (level: Level) => {
      this.#isPullingLow = level === 0;
      this.#request.configure(BIAS.up | (level === 0 ? FLAG.output : FLAG.input | FLAG.edges));
    };
    return { ...this.line(pin), write };
  }

  /** A thread that is still waiting would keep the process from exiting, so it is woken first. */
  close(): void {
    this.#isClosed = true;
    this.#watches.clear();
    if (this.#wake !== undefined) writeSync(this.#wake, new BigUint64Array([1n]));
    try {
      if (this.#isPullingLow) this.#request.configure(BIAS.up | FLAG.input);
    } finally {
      this.#request.close();
    }
  }

  #wait(wake: number): void {
    libc().waitForAny([this.#request.file, wake], () => {
      try {
        if (!this.#isClosed) this.#drain();
      } catch (error) {
        this.#reporter.fail(error);
      }
      if (this.#isClosed) closeSync(wake);
      else this.#wait(wake);
    });
  }

  #drain(): void {
    const events = this.#events;
    for (let at = 0, end = this.#read(); at < end; at += LINE_EVENT.size) {
      const sequence = events.readUInt32LE(at + LINE_EVENT.sequence);
      const followsALoss = sequence !== (this.#sequence + 1) >>> 0;
      this.#sequence = sequence;
      const pin = events.readUInt32LE(at + LINE_EVENT.offset);
      const level = events.readUInt32LE(at + LINE_EVENT.id) === RISING_EDGE ? 1 : 0;
      const nanos = events.readBigUInt64LE(at + LINE_EVENT.nanoseconds);
      for (const watch of this.#watches) {
        if (nanos < watch.since) continue;
        if (followsALoss) this.#warnOfLoss();
        if (watch.pin === pin) watch.listener(level, Number(nanos / 1000n));
      }
    }
  }

  /** Gives the number of bytes that it put in `#events`. */
  #read(): number {
    try {
      return readSync(this.#request.file, this.#events);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") return 0;
      throw error;
    }
  }

  #warnOfLoss(): void {
    this.#reporter.warn(
      `Edges came faster than the program took them, and the kernel, which holds ${LONGEST_QUEUE}, dropped some.`,
    );
  }
}

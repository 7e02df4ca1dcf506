import { attempt, type Eventually, type LineOf, type Reporter } from "@pinflow/core";
import { isSameValue } from "@pinflow/operators";

interface Transfer {
  /** A register's address, then whatever is written to it. */
  bytes: readonly number[];
  readonly count?: number;
  readonly isPassing?: boolean;
}

/**
 * A chip's registers, behind pins whose writes cannot wait. Where the bus answers at once, so does this. On a slow
 * one, transfers go one at a time, so that a retry cannot land after the write that followed it.
 */
export class RegisterBus {
  readonly #waiting: { transfer: Transfer; start(): void }[] = [];
  readonly #newest = new Map<number, { bytes: readonly number[]; hasFailed: boolean }>();
  #busy: Promise<void> | undefined;

  constructor(
    private readonly i2c: LineOf["i2c"],
    private readonly reporter: Reporter,
  ) {}

  read(register: number, count: number): Eventually<Uint8Array> {
    return this.#inOrder({ bytes: [register], count });
  }

  write(register: number, ...values: number[]): Eventually<unknown> {
    return this.#inOrder({ bytes: [register, ...values] });
  }

  /**
   * Writes what has changed. A failure is thrown if it comes at once, and ends the program if it comes later.
   * A value that `isPassing` may be replaced by the next such value while it waits, so that no backlog builds up.
   */
  set(register: number, values: readonly number[], { isPassing = false } = {}): void {
    const bytes = [register, ...values];
    const before = this.#newest.get(register);
    if (before && !before.hasFailed && isSameValue(before.bytes, bytes)) return;
    const newest = { bytes, hasFailed: false };
    this.#newest.set(register, newest);

    const waiting = this.#waiting.findLast(({ transfer }) => transfer.bytes[0] === register)?.transfer;
    if (isPassing && waiting?.isPassing) return void (waiting.bytes = bytes);
    const sent = attempt(
      () => this.#inOrder({ bytes, isPassing }),
      (error) => {
        newest.hasFailed = true;
        throw error;
      },
    );
    if (sent instanceof Promise) sent.catch(this.reporter.fail);
  }

  /** The process may be exiting, so what still waits is sent now. If there is time, the last values are confirmed. */
  async close(): Promise<void> {
    const underWay = [this.#busy];
    const hurried = this.#waiting.splice(0);
    for (const { start } of hurried) {
      start();
      underWay.push(this.#busy);
    }
    await Promise.all(underWay);
    if (hurried.length > 0) for (const { bytes } of this.#newest.values()) await this.i2c.transfer(bytes);
  }

  #inOrder(transfer: Transfer): Eventually<Uint8Array> {
    if (!this.#busy) return this.#send(transfer);
    return new Promise((resolve, reject) => {
      const start = () => void attempt(() => resolve(this.#send(transfer)), reject);
      this.#waiting.push({ transfer, start });
    });
  }

  #send({ bytes, count }: Transfer): Eventually<Uint8Array> {
    const reply = this.i2c.transfer(bytes, count);
    if (reply instanceof Promise) this.#busy = reply.then(this.#sendNext, this.#sendNext);
    return reply;
  }

  readonly #sendNext = () => {
    this.#busy = undefined;
    while (!this.#busy && this.#waiting.length > 0) this.#waiting.shift()?.start();
  };
}

import { Alarm, badArgument, messageOf, openingTurn, pipelineListeners } from "@pinflow/operators";
import { Subscription } from "rxjs";
import type { Board, Reporter } from "../board.ts";
import { checkCircuit } from "../circuit/check.ts";
import { type Finding, refuseFaults } from "../circuit/finding.ts";
import { anythingMoves, claimsOn, type Wiring } from "../circuit/wiring.ts";
import { attempt, type Eventually } from "../eventually.ts";
import type { Circuit } from "../program.ts";
import type { Ending } from "./ending.ts";
import { LineOpener } from "./line-opener.ts";
import { watchProcess } from "./process-watch.ts";
import { RunningPart } from "./running-part.ts";
import type { Watcher } from "./watcher.ts";

/** How long slow outputs get to reach rest, and then the board to close. An unclean end is over within a second. */
const PATIENCE_MS = { clean: 5000, unclean: 400 };

/** A circuit's life on a board: checked, opened, running, at rest, closed. */
export class Session {
  readonly wiring: Wiring;
  readonly parts: readonly RunningPart[];
  readonly moves: boolean;
  /** Unsubscribed when the session ends, just after the outputs have been sent to rest. */
  readonly subscriptions = new Subscription();
  /** Settles, and never rejects, once everything is at rest and closed. */
  readonly ended: Promise<Ending>;

  readonly #board: Board;
  readonly #watcher: Watcher;
  readonly #warnings: readonly Finding[];
  readonly #warned = new Set<string>();
  readonly #closers: (() => Eventually<void>)[] = [];
  readonly #reporter: Reporter = {
    warn: (message) => this.#warn(message),
    fail: (error) => {
      if (this.#ending && !canBeSpoilt(this.#ending)) this.#warn(messageOf(error));
      else void this.end({ reason: "error", error });
    },
  };
  #settle!: (ending: Ending) => void;
  #opening: Promise<void> | undefined;
  #ending: Ending | undefined;
  #isClosed = false;
  readonly #deadline = new Alarm();
  #giveUp: (() => void) | undefined;

  /** Throws if the circuit has a fault. Touches no pin. */
  constructor(circuit: Circuit, board: Board, watcher: Watcher = {}) {
    if (typeof board?.open !== "function") {
      throw badArgument("run() or open", "board", board, 'a board from "pinflow/boards", such as autoBoard()');
    }
    const { wiring, findings } = checkCircuit(circuit, board);
    refuseFaults(findings);
    this.wiring = wiring;
    this.moves = anythingMoves(wiring);
    this.#warnings = findings;
    this.#board = board;
    this.#watcher = watcher;
    this.parts = wiring.parts.map((part) => new RunningPart(part, this.#reporter, watcher));
    this.ended = new Promise((resolve) => (this.#settle = resolve));
  }

  /** Opens every part at rest, calls `wire`, and lets the inputs speak. Says whether it got that far. */
  async start(wire?: () => void): Promise<boolean> {
    for (const { problem, remedy } of this.#warnings) this.#warn(`${problem} ${remedy}`);
    if (!this.#board.isVirtual) void this.ended.then(watchProcess(this));
    this.#opening = this.#open().catch(this.#reporter.fail);
    await Promise.race([this.#opening, this.ended]);
    if (this.#ending) return false;

    const listener = {
      probed: (name: string, value: unknown) => this.#watcher.changed?.(name, value),
      warned: this.#reporter.warn,
      lapsed: () => this.parts.forEach(({ sink }) => sink?.dropLapsed?.()),
    };
    pipelineListeners.add(listener);
    this.subscriptions.add(() => pipelineListeners.delete(listener));
    openingTurn(() => {
      wire?.();
      for (const part of this.parts.toSorted((a, b) => (a.input?.rank ?? 0) - (b.input?.rank ?? 0))) part.start();
    });
    this.#watcher.started?.();
    return true;
  }

  /**
   * Sends every output to rest before it returns, motors first. The first ending counts, except that an error or a
   * signal spoils a clean end that is still under way: what was being kept on then goes off too.
   */
  end(ending: Ending): Promise<Ending> {
    const earlier = this.#ending;
    if (earlier && (!canBeSpoilt(earlier) || canBeSpoilt(ending))) return this.ended;
    this.#ending = ending;
    const resting = this.#restAll({ atOnce: earlier !== undefined });
    if (earlier) {
      if (this.#giveUp) this.#deadline.after(this.#patience, this.#giveUp);
      return this.ended;
    }
    void attempt(() => this.#watcher.ending?.(ending), this.#reporter.fail);
    void attempt(() => this.subscriptions.unsubscribe(), this.#reporter.fail);
    for (const part of this.parts) void attempt(() => part.input?.close(), this.#reporter.fail);
    void this.#finish(resting);
    return this.ended;
  }

  restBeforeExit(): void {
    this.#ending ??= { reason: "stopped" };
    void this.#restAll({ atOnce: true });
    for (let close; (close = this.#closers.pop());) void attempt(close, this.#reporter.fail);
  }

  async #open(): Promise<void> {
    try {
      const ports = await this.#board.open(this.wiring, this.#reporter);
      this.#closers.push(() => ports.close?.());
      const opener = new LineOpener(ports);
      for (const { chip, claims } of this.wiring.chips) {
        if (this.#ending) return;
        const chipPorts = await (ports.standIn?.(chip) ??
          chip.open(await opener.openAll(claims), this.#reporter, claimsOn(chip, this.wiring), ports.dialOf?.(chip)));
        this.#closers.push(() => chipPorts.close?.());
        opener.addChip(chip, chipPorts);
      }
      for (const part of this.#moversFirst()) {
        if (this.#ending) return;
        this.#closers.push(() => part.close());
        await part.open(await opener.openAll(part.wired.claims), ports.modelOf?.(part.wired.name));
      }
      await this.#watcher.opened?.();
    } finally {
      // Something slow has opened after the session gave up waiting for it.
      if (this.#isClosed) await this.#closeAll();
    }
  }

  #moversFirst(): RunningPart[] {
    return this.parts.toSorted((a, b) => Number(b.sink?.moves ?? false) - Number(a.sink?.moves ?? false));
  }

  get #patience(): number {
    return this.#ending?.reason === "completed" ? PATIENCE_MS.clean : PATIENCE_MS.unclean;
  }

  #restAll({ atOnce }: { atOnce: boolean }): Promise<unknown> {
    // Once the board has been given back there is nothing to write to.
    const parts = this.#closers.length > 0 || !this.#isClosed ? this.#moversFirst() : [];
    const ending = this.#ending;
    const how = { isClean: ending?.reason === "completed", atOnce, error: ending?.reason === "error" && ending.error };
    return Promise.all(parts.map(async (part) => part.rest(how, this.#reporter.fail)));
  }

  async #finish(resting: Promise<unknown>): Promise<void> {
    if (!(await this.#isDoneInTime(Promise.all([resting, this.#opening])))) {
      void this.#restAll({ atOnce: true });
      this.#warn("Gave up waiting for a slow part. Check that everything is off.");
    }
    this.#isClosed = true;
    this.#watcher.closing?.();
    // One driver that never finishes closing must not keep the board from being given back.
    if (!(await this.#isDoneInTime(this.#closeAll()))) this.restBeforeExit();
    this.#settle(this.#ending as Ending);
  }

  async #isDoneInTime(work: Promise<unknown>): Promise<boolean> {
    const timeUp = new Promise<boolean>((resolve) =>
      this.#deadline.after(this.#patience, (this.#giveUp = () => resolve(false))),
    );
    const isDone = await Promise.race([work.then(() => true), timeUp]);
    this.#giveUp = undefined;
    this.#deadline.cancel();
    return isDone;
  }

  async #closeAll(): Promise<void> {
    for (let close; (close = this.#closers.pop());) await attempt(close, this.#reporter.fail);
  }

  #warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    if (this.#watcher.warned) this.#watcher.warned(message);
    else console.warn(`Pinflow warning: ${message}`);
  }
}

function canBeSpoilt({ reason }: Ending): boolean {
  return reason === "completed" || reason === "stopped";
}

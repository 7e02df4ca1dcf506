import { reducedMotion } from "../redraw.ts";
import { store } from "../state/store.ts";
import { clamp } from "../values.ts";

/** The share of the window that is left empty ahead of the present, so that the newest marble has room for its words. */
const LEAD = 0.08;

/** Which stretch of time the timeline shows, and which moment its values are read at. */
class TimeWindow {
  span = 10_000;
  /** Where the pointer is, 0..1 across. */
  hover: number | undefined;
  #paused: { from: number; cursor: number; now: number } | undefined;

  get isPaused(): boolean {
    return this.#paused !== undefined;
  }

  /** The end of what is drawn. With reduced motion it moves in steps, and does not glide. */
  get now(): number {
    return this.#paused?.now ?? (reducedMotion.matches ? store.history.time : store.now);
  }

  get from(): number {
    return this.#paused?.from ?? this.#latestFrom;
  }

  /** `undefined` while the values are the latest. */
  get cursor(): number | undefined {
    return this.hover === undefined ? this.#paused?.cursor : Math.min(this.now, this.from + this.hover * this.span);
  }

  get #latestFrom(): number {
    const from = Math.max(0, this.now - (1 - LEAD) * this.span);
    const page = this.span / 2;
    return reducedMotion.matches ? Math.ceil(from / page) * page : from;
  }

  pause() {
    return (this.#paused ??= { from: this.from, cursor: this.now, now: this.now });
  }

  resume(): void {
    this.#paused = undefined;
  }

  /** Reads the values at `time`, and brings it into view. */
  inspect(time: number): void {
    const paused = this.pause();
    paused.cursor = clamp(time, 0, paused.now);
    paused.from = Math.max(
      0,
      clamp(paused.from, paused.cursor - (1 - LEAD) * this.span, paused.cursor - LEAD * this.span),
    );
  }

  /** By a share of the window. */
  scroll(by: number): void {
    const paused = this.pause();
    paused.from = clamp(paused.from + by * this.span, 0, this.#latestFrom);
    paused.cursor = clamp(paused.cursor, paused.from, paused.from + this.span);
  }

  zoom(span: number): void {
    this.span = span;
    if (!this.#paused) return;
    this.#paused.from = clamp(this.#paused.cursor - span / 2, 0, this.#latestFrom);
  }
}

export const timeWindow = new TimeWindow();

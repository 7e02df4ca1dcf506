import type { Recipe } from "./recipe.ts";

/** What a program tells its guard, a JSON line each. The guard answers the first with one line, once it is ready. */
export type Message =
  | { readonly says: "guard"; readonly pid: number; readonly recipes: Recipe[] }
  | { readonly says: "alive" }
  /** All has stopped, and what is left, such as drawing a chart, may be slow without being stuck. */
  | { readonly says: "closing" }
  /** It is going with a motor not known to have stopped: a slow one at `process.exit`, or one whose rest failed. */
  | { readonly says: "exiting" }
  | { readonly says: "at rest" };

export const HEARTBEAT_MS = 200;

/** Leaves 0.8 s of the promised 2 s for opening the board again. */
export const STUCK_AFTER_MS = 1200;
export const STUCK_CLOSING_AFTER_MS = 30_000;

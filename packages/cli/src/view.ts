import type { Board, Ending, Eventually, Prepared, Watcher } from "@pinflow/core";

/** A way to watch `pinflow run`, and the board to run on for that. */
export interface View {
  readonly board: Board;
  readonly watcher: Watcher;
  show(prepared: Prepared): void;
  close(ending: Ending): Eventually<void>;
}

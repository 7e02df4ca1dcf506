import { autoBoard, PI_BOARDS } from "@pinflow/boards";
import { anythingMoves, prepare, type Prepared, resolveWiring } from "@pinflow/core";
import { now } from "@pinflow/operators";
import type { Installation } from "../installation.ts";
import { loadProgram } from "../load-program.ts";
import { onUncaught } from "../process.ts";
import { reportEnding, reportWarning, say } from "../report.ts";

const BOARDS = { auto: autoBoard, ...PI_BOARDS };

export interface RunOptions {
  board: keyof typeof BOARDS | "sim";
  guard: boolean;
  record?: string;
  force?: boolean;
}

export async function run(file: string, options: RunOptions, installation: Installation): Promise<number> {
  const tape = options.record ? (await import("../record/live.ts")).recordLive(options.record, options) : undefined;
  const { program, world } = await loadProgram(file, installation);
  const { wiring } = resolveWiring(program.circuit);
  const view = options.board === "sim" ? (await import("../live/live-sim.ts")).liveSim(file, wiring, world) : undefined;
  const board = view?.board ?? BOARDS[options.board as keyof typeof BOARDS]();

  const fail = (error: unknown) => prepared.stop({ reason: "error", error });
  const hasStoppedMoving = () => prepared.hasStoppedMoving();
  const needsGuard = options.guard && anythingMoves(wiring);
  const guard = needsGuard
    ? (await import("../guard/guard.ts")).guarded(board, installation, { fail, hasStoppedMoving })
    : undefined;
  const prepared: Prepared = (tape?.prepare ?? prepare)(program, guard?.board ?? board, {
    warned: reportWarning,
    ...view?.watcher,
    opened: guard?.arm,
    closing: guard?.closing,
  });
  onUncaught(fail);
  view?.show(prepared);
  const hasStarted = await prepared.start();
  const startedAt = now();
  if (hasStarted && !view) say(`Running ${file}${board.name === "auto" ? "" : ` on ${board.name}`}. Ctrl-C stops it.`);

  const ending = await prepared.ended;
  guard?.dismiss();
  view?.close();
  return reportEnding(ending, hasStarted ? now() - startedAt : 0, installation) || (tape?.hasFailed() ? 1 : 0);
}

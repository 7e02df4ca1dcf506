import { autoBoard, PI_BOARDS } from "@pinflow/boards";
import { anythingMoves, type Board, prepare, type Prepared, resolveWiring, whenReady } from "@pinflow/core";
import { now } from "@pinflow/operators";
import type { Installation } from "../installation.ts";
import { loadProgram } from "../load-program.ts";
import { onUncaught } from "../process.ts";
import { reportEnding, reportWarning, say } from "../report.ts";
import type { View } from "../view.ts";
import type { ListenOptions } from "../workbench/define.ts";

const BOARDS = { auto: autoBoard, ...PI_BOARDS };

export interface RunOptions extends ListenOptions {
  board: keyof typeof BOARDS | "sim";
  guard: boolean;
  workbench?: boolean;
  record?: string;
  force?: boolean;
}

export async function run(file: string, options: RunOptions, installation: Installation): Promise<number> {
  const tape = options.record ? (await import("../record/live.ts")).recordLive(options.record, options) : undefined;
  const { program, world } = await loadProgram(file, installation);
  const { wiring } = resolveWiring(program.circuit);
  const real = options.board === "sim" ? undefined : BOARDS[options.board]();
  let view: View | undefined;
  if (options.workbench) {
    const { workbenchView } = await import("../workbench/attach.ts");
    view = await workbenchView({ file, program, world, real }, options, installation);
  } else if (!real) view = (await import("../live/live-sim.ts")).liveSim(file, wiring, world);
  const board = (view?.board ?? real) as Board;

  const fail = (error: unknown) => prepared.stop({ reason: "error", error });
  const hasStoppedMoving = () => prepared.hasStoppedMoving();
  const needsGuard = options.guard && anythingMoves(wiring);
  const guard = needsGuard
    ? (await import("../guard/guard.ts")).guarded(board, installation, { fail, hasStoppedMoving })
    : undefined;
  const prepared: Prepared = (tape?.prepare ?? prepare)(program, guard?.board ?? board, {
    warned: reportWarning,
    ...view?.watcher,
    opened: () => whenReady(guard?.arm(), () => view?.watcher.opened?.()),
    closing: guard?.closing,
  });
  onUncaught(fail);
  view?.show(prepared);
  const hasStarted = await prepared.start();
  const startedAt = now();
  if (hasStarted && (real || options.workbench))
    say(`Running ${file}${board.name === "auto" ? "" : ` on ${board.name}`}. Ctrl-C stops it.`);

  const ending = await prepared.ended;
  guard?.dismiss();
  await view?.close(ending);
  return reportEnding(ending, hasStarted ? now() - startedAt : 0, installation) || (tape?.hasFailed() ? 1 : 0);
}

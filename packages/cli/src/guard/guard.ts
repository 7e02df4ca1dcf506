// The program's side of the guard.
import { spawn } from "node:child_process";
import { join } from "node:path";
import type { Board } from "@pinflow/core";
import { PinflowError } from "@pinflow/operators";
import type { Installation } from "../installation.ts";
import { HEARTBEAT_MS, type Message } from "./protocol.ts";
import { recordOpening } from "./recipe.ts";

export interface Guard {
  /** The board to run on. */
  readonly board: Board;
  /** Call when the circuit is open and at rest. Nothing may move until this has resolved. */
  readonly arm: () => Promise<void>;
  readonly closing: () => void;
  /** Call when the program has ended. The guard goes without a word if all has stopped, and else has a go itself. */
  dismiss(): void;
}

interface Ward {
  hasStoppedMoving(): boolean;
  fail(error: PinflowError): void;
}

export function guarded(board: Board, { folder }: Installation, ward: Ward): Guard {
  const recorder = recordOpening(board);
  let child: ReturnType<typeof startGuard> | undefined;
  let isDismissed = false;
  const tell = (message: Message) => void child?.stdin.write(`${JSON.stringify(message)}\n`);
  const dismiss = () => {
    isDismissed = true;
    process.off("exit", dismiss);
    tell({ says: ward.hasStoppedMoving() ? "at rest" : "exiting" });
  };
  const gone = (cause?: unknown) => {
    const remedy = "Run it again. If this keeps happening, add --no-guard, and keep a hand on the power.";
    if (!isDismissed)
      ward.fail(new PinflowError("GUARD_FAILED", "The process that guards the motors has gone.", remedy, { cause }));
  };

  return {
    board: {
      ...recorder.board,
      // Started here, the guard loads while the board opens, and not at all for a circuit that fails its check.
      open(wiring, reporter) {
        child = startGuard(folder)
          .on("error", gone)
          .on("exit", () => gone());
        child.stdin.on("error", () => undefined);
        return recorder.board.open(wiring, reporter);
      },
    },
    async arm() {
      tell({ says: "guard", pid: process.pid, recipes: recorder.finish() });
      setInterval(() => tell({ says: "alive" }), HEARTBEAT_MS).unref();
      process.on("exit", dismiss);
      await new Promise((resolve) => child?.stdout.once("data", resolve).once("close", resolve));
    },
    closing() {
      if (ward.hasStoppedMoving()) tell({ says: "closing" });
    },
    dismiss,
  };
}

function startGuard(folder: string) {
  const nodeOptions = process.execArgv.filter((option) => !option.startsWith("--inspect"));
  // In a session of its own, it outlives a signal to the program's whole process group.
  return spawn(process.execPath, [...nodeOptions, join(folder, "guard.js")], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "pipe", "inherit"],
  });
}

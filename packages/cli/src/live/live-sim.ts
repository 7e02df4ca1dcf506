import { stdioTerminal, type Wiring } from "@pinflow/core";
import { simBoardWith, type World } from "@pinflow/sim";
import type { View } from "../view.ts";
import { Controls } from "./controls.ts";
import { type Display, scrollingTable } from "./display.ts";
import { readKeys } from "./keyboard.ts";
import { panel } from "./panel.ts";

/** The simulator in real time, with its parts on the screen and its inputs on the keyboard. */
export function liveSim(file: string, { claims }: Wiring, world: World | undefined): View {
  // What is piped into a program that has a terminal is its lines, as on any other board, and not keys.
  const readsLines = !process.stdin.isTTY && claims.some(({ kind }) => kind === "terminal");
  const board = simBoardWith(readsLines ? { ...stdioTerminal, print: () => undefined } : undefined, world);
  let display: Display | undefined;
  let stopReading: (() => void) | undefined;
  return {
    board,
    watcher: { changed: (name, value) => display?.changed(name, value), warned: (message) => display?.warned(message) },
    show({ wiring, stop }) {
      const controls = new Controls(readsLines ? [] : wiring.parts, board.set);
      const title = `${file}, on the simulator`;
      display = process.stdout.isTTY ? panel(title, wiring, controls) : scrollingTable(wiring, controls);
      if (readsLines) return;
      stopReading = readKeys((key) => {
        // A terminal that hands over every key raises no signal of its own.
        if (key === "ctrl-c") stop({ reason: "signal", signal: "SIGINT" });
        else if (controls.press(key)) display?.redraw?.();
        else if (key === "q") stop();
      });
    },
    close() {
      stopReading?.();
      display?.close?.();
    },
  };
}

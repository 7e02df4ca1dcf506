// Everything that the command says to a person, as against its results, goes to standard error from here.
import { type Ending, exitCodeOf } from "@pinflow/core";
import { PinflowError } from "@pinflow/operators";
import type { Installation } from "./installation.ts";
import { explainSlip } from "./slips.ts";
import { paint, seconds } from "./style.ts";
import { showPlace, userPlace } from "./user-line.ts";

const { stderr } = process;

export function say(text: string): void {
  stderr.write(`${paint("dim", text, stderr)}\n`);
}

export function warningLine(message: string): string {
  return `${paint("yellow", "warning:", stderr)} ${message}`;
}

export function reportWarning(message: string): void {
  stderr.write(`${warningLine(message)}\n`);
}

export function reportFault(code: string, problem: string, details: readonly string[]): void {
  stderr.write(
    `${paint("red", `error ${code}:`, stderr)} ${problem}\n${details.map((line) => `  ${line}\n`).join("")}`,
  );
}

/** The cause, the remedy and the user's own line. PINFLOW_DEBUG=1 adds the stack. */
export function reportError(error: unknown, { folder, api }: Installation): void {
  const place = userPlace(error, folder);
  const where = place ? showPlace(place) : [];
  if (error instanceof PinflowError) {
    reportFault(error.code, error.problem, [...error.remedy.split("\n"), ...where]);
  } else {
    const { message, remedy } = explainSlip(error, api);
    const problem = error instanceof Error ? `${error.name}: ${message}` : message;
    const details = place ? where : ["For a stack trace, set PINFLOW_DEBUG=1 and run it again."];
    reportFault("PROGRAM_FAILED", problem, remedy ? [remedy, ...details] : details);
  }
  if (process.env.PINFLOW_DEBUG) console.error(error);
}

/** Why a program ended after `ms`, in a sentence. */
export function endingWords(ending: Ending, ms: number): string {
  const after = `after ${seconds(ms)}`;
  switch (ending.reason) {
    case "completed":
      return `Finished ${after}: every output's stream has completed.`;
    case "stopped":
      return `Stopped ${after}.`;
    case "signal":
      return `Stopped by ${ending.signal} ${after}.`;
    case "error":
      return `Stopped by this error ${after}.`;
  }
}

/** Says why a program ended after `ms`, and gives the exit code for that. */
export function reportEnding(ending: Ending, ms: number, installation: Installation): number {
  if (ending.reason === "error") reportError(ending.error, installation);
  if (ending.reason !== "error" || ms > 0) say(endingWords(ending, ms));
  return ending.reason === "error" ? 1 : ending.reason === "signal" ? exitCodeOf(ending.signal) : 0;
}

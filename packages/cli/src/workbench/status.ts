import type { Ending } from "@pinflow/core";
import { PinflowError, quote } from "@pinflow/operators";
import type { Problem, Status } from "@pinflow/workbench";
import type { Installation } from "../installation.ts";
import { seconds } from "../style.ts";
import { excerptOf, nearbyPath, userPlace } from "../user-line.ts";

const LINES_AROUND = 2;
const LONGEST_MESSAGE = 4000;

/** How a program ended after `ms`, for the page. */
export function statusOf(ending: Ending, ms: number, installation: Installation): Status {
  const after = `after ${seconds(ms)}`;
  switch (ending.reason) {
    case "completed":
      return {
        state: "ended",
        reason: "completed",
        message: `Finished ${after}: every output's stream has completed.`,
      };
    case "stopped":
      return { state: "ended", reason: "stopped", message: `Stopped ${after}.` };
    case "signal":
      return { state: "ended", reason: "stopped", message: `Stopped by ${ending.signal} ${after}.` };
    case "error":
      return { state: "error", error: problemOf(ending.error, installation) };
  }
}

export function problemOf(error: unknown, { folder }: Installation): Problem {
  const code = error instanceof PinflowError ? error.code : error instanceof Error ? error.name : "PROGRAM_FAILED";
  const message = error instanceof Error ? String(error.message) : `The program threw ${quote(error)}.`;
  const place = userPlace(error, folder);
  const where = place && { file: nearbyPath(place.file), line: place.line, excerpt: excerptOf(place, LINES_AROUND) };
  return { code, message: message.slice(0, LONGEST_MESSAGE), ...where };
}

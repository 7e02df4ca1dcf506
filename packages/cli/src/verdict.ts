import { PinflowError, quote } from "@pinflow/operators";
import type { Difference, Verdict } from "@pinflow/sim";
import { toJson, type Trace } from "@pinflow/trace";
import { seconds } from "./style.ts";

const LONGEST_VALUE = 200;
const READ_AS = { recording: "a recording", printed: "a simulation's output", checks: "a list of checks" };

/** What `pinflow test` prints after a trace's name. */
export function describeVerdict({ fault, checked, kind }: Verdict, { recording, end }: Trace): string {
  const cutOff = recording && !recording.ending ? ` that was cut off at ${seconds(end)}` : "";
  if (!fault) return `: ${checked} ${checked === 1 ? "row" : "rows"} checked, as ${READ_AS[kind]}${cutOff}`;
  if ("error" in fault) return `: the program failed at ${seconds(fault.time)} (${codeOf(fault.error)})`;
  if ("part" in fault)
    return (
      describeDifference(fault) +
      (kind === "printed" ? ` (read as ${READ_AS[kind]}; if it is not, add --as-checks)` : "")
    );
  return fault.isEarly
    ? `: the program ended at ${seconds(fault.time)}, and the trace goes on to ${seconds(fault.expected)}`
    : `: the program should have ended at ${seconds(fault.expected)}, and was still running`;
}

function describeDifference({ time, part, line, expected, actual, actualAt }: Difference): string {
  const when = actualAt === undefined ? "" : ` at ${seconds(actualAt)}`;
  const place = line === undefined ? "" : `, line ${line}`;
  return `${place}: at ${seconds(time)}, ${quote(part)}: expected ${spell(expected)}, got ${spell(actual)}${when}`;
}

function spell(value: unknown): string {
  const text =
    value === undefined
      ? "nothing"
      : toJson(value).replace(/(?<![\d.])\d+\.\d{7,}/g, (long) => String(Number(Number(long).toPrecision(6))));
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

export const codeOf = (error: unknown) => (error instanceof PinflowError ? error.code : "PROGRAM_FAILED");

import { PinflowError, printable, quote } from "@pinflow/operators";
import { checkTrace, type Difference, seedOf, type Verdict, withSeed } from "@pinflow/sim";
import { type ChannelMap, readTraceFile, toJson, type Trace } from "@pinflow/trace";
import type { Installation } from "../installation.ts";
import { loadProgram } from "../load-program.ts";
import { keepLogsOffResults, onUncaught } from "../process.ts";
import { reportError, reportWarning } from "../report.ts";
import { paint, seconds } from "../style.ts";

export interface TestOptions {
  timeTolerance?: number;
  valueTolerance?: number;
  asChecks?: boolean;
  map?: ChannelMap;
  seed?: number;
}

const LONGEST_VALUE = 200;
const READ_AS = { recording: "a recording", printed: "a simulation's output", checks: "a list of checks" };

export async function test(
  file: string,
  paths: string[],
  options: TestOptions,
  installation: Installation,
): Promise<number> {
  keepLogsOffResults();
  let exitCode = 0;
  const print = (isPass: boolean, text: string) => {
    if (!isPass) exitCode = 1;
    const word = isPass ? paint("green", "pass", process.stdout) : paint("red", "FAIL", process.stdout);
    process.stdout.write(`${word}  ${printable(text)}\n`);
  };

  for (const path of paths) {
    const loading = { hasFailed: false };
    // Otherwise a program could earn exit code 0 by asking for it.
    const cutShort = () => {
      print(false, `${path}: the program ended the process before it had been checked`);
      process.exitCode = 1;
    };
    process.on("exit", cutShort);
    try {
      const trace = readTraceFile(path, options.map);
      const seed = seedOf({ seed: options.seed, scenario: trace });
      // Each run gets the program afresh, so that none sees what another left in its variables.
      const load = () =>
        withSeed(seed, "load", () => loadProgram(file, installation)).catch((error: unknown) => {
          loading.hasFailed = true;
          throw error;
        });
      const verdict = await checkTrace(load, trace, {
        seed,
        asChecks: options.asChecks,
        tolerance: { time: options.timeTolerance, value: options.valueTolerance },
        warned: reportWarning,
        ready: (stop) => onUncaught((error) => stop({ reason: "error", error })),
      });
      print(!verdict.fault, path + describe(verdict, trace));
      if (verdict.fault && "error" in verdict.fault) reportError(verdict.fault.error, installation);
    } catch (error) {
      if (loading.hasFailed) throw error;
      print(false, `${path}: it could not be checked (${codeOf(error)})`);
      reportError(error, installation);
    } finally {
      process.off("exit", cutShort);
    }
  }
  return exitCode;
}

function describe({ fault, checked, kind }: Verdict, { recording, end }: Trace): string {
  const cutOff = recording && !recording.ending ? ` that was cut off at ${seconds(end)}` : "";
  if (!fault) return `: ${checked} ${checked === 1 ? "row" : "rows"} checked, as ${READ_AS[kind]}${cutOff}`;
  if ("error" in fault) return `: the program failed at ${seconds(fault.time)} (${codeOf(fault.error)})`;
  if ("part" in fault) return describeDifference(fault) + (kind === "printed" ? ` (read as ${READ_AS[kind]})` : "");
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

const codeOf = (error: unknown) => (error instanceof PinflowError ? error.code : "PROGRAM_FAILED");

import { once } from "node:events";
import { filesOnDisk } from "@pinflow/core";
import { DEFAULT_SEED, runSimulation, withSeed } from "@pinflow/sim";
import { type ChannelMap, csvFormat, jsonLinesFormat, readTraceFile, type Row, type TraceFormat } from "@pinflow/trace";
import { tableFor } from "../describe.ts";
import type { Installation } from "../installation.ts";
import { loadProgram } from "../load-program.ts";
import { keepLogsOffResults, onUncaught } from "../process.ts";
import { robotPaths } from "../robot-paths.ts";
import { thinRobotRows } from "../robot-rows.ts";
import { reportEnding, reportWarning, say } from "../report.ts";

export interface SimOptions {
  for?: number;
  scenario?: string;
  map?: ChannelMap;
  format: "table" | "jsonl" | "csv";
  pins?: boolean;
  seed?: number;
  noise?: boolean;
  path?: string;
}

export async function sim(file: string, options: SimOptions, installation: Installation): Promise<number> {
  const { seed = DEFAULT_SEED, pins, noise } = options;
  keepLogsOffResults();
  const scenario = options.scenario === undefined ? undefined : readTraceFile(options.scenario, options.map);
  const { program, world } = await withSeed(seed, "load", () => loadProgram(file, installation));

  let format: TraceFormat = options.format === "csv" ? csvFormat : jsonLinesFormat;
  let unwritten = "";
  const flush = () => {
    const text = unwritten;
    unwritten = "";
    return text === "" || process.stdout.write(text);
  };
  const print = (row: Row) => void (unwritten += `${format.line(row)}\n`);
  let rows: ReturnType<typeof thinRobotRows> = { row: print, flush: () => undefined };
  const finish = () => {
    rows.flush();
    flush();
  };
  process.on("exit", finish);
  const files = filesOnDisk((message) => {
    finish();
    say(message);
  });
  const picture = options.path === undefined ? undefined : files.create(options.path);
  let paths: ReturnType<typeof robotPaths> | undefined;

  const { ending, time } = await runSimulation(program, {
    duration: options.for,
    scenario,
    world,
    seed,
    noise,
    pins,
    files,
    ready(bench, stop) {
      const { wiring } = bench;
      if (picture) paths = robotPaths(file, bench);
      onUncaught((error) => stop({ reason: "error", error }));
      if (options.format === "table") [format, rows] = [tableFor(wiring, { pins }), thinRobotRows(wiring, print)];
      if (format.header) unwritten += `${format.header}\n`;
    },
    row(row) {
      paths?.row(row);
      rows.row(row);
    },
    warned(message) {
      flush();
      reportWarning(message);
    },
    async breathe() {
      if (!flush()) await once(process.stdout, "drain");
    },
  });
  finish();
  if (paths) picture?.write(paths.draw());
  return reportEnding(ending, time, installation);
}

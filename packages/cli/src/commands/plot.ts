import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { filesOnDisk } from "@pinflow/core";
import { PinflowError } from "@pinflow/operators";
import { LARGEST_PIPE_MIB, readTrace, readTraceFile } from "@pinflow/trace";
import { alreadyThere } from "../already-there.ts";
import type { PlotOptions } from "../plot/define.ts";
import { drawTrace } from "../plot/draw-trace.ts";
import { say } from "../report.ts";

export async function plot(path: string, options: PlotOptions): Promise<void> {
  const target = options.output === undefined ? process.stdout : createOutput(options.output, options.force);
  const isPiped = path === "-";
  const trace = isPiped ? readTrace(await standardInput(), "The input", options.map) : readTraceFile(path, options.map);
  target.write(drawTrace(trace, { title: isPiped ? undefined : basename(path), ...options }));
}

function createOutput(path: string, replace = false) {
  const file = filesOnDisk(say).create(path, { replace });
  if (replace || !lstatSync(path, { throwIfNoEntry: false })) return file;
  throw alreadyThere(path);
}

async function standardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LARGEST_PIPE_MIB * 2 ** 20) {
      throw new PinflowError(
        "BAD_SCENARIO",
        `The input is larger than ${LARGEST_PIPE_MIB} MiB.`,
        "Plot a shorter run.",
      );
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  if (/^ +time {2}part /.test(bytes.toString("utf8", 0, 100))) {
    throw new PinflowError("BAD_SCENARIO", "The input is a table for people.", "Add --format csv to pinflow sim.");
  }
  return bytes;
}

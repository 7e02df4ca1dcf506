import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { didYouMean, listOf, messageOf, PinflowError, quote } from "@pinflow/operators";
import { badRow, type Trace } from "../row.ts";
import { readCsv } from "./csv.ts";
import { decode } from "./decode.ts";
import { readJsonLines } from "./json-lines.ts";
import { readVcd } from "./vcd.ts";

export const LARGEST_FILE_MIB = 64;
const LARGEST_FILE = LARGEST_FILE_MIB * 2 ** 20;
const LONGEST_LINE = 65_536;

/** Where each channel of a file goes: `{ KEY: "GPIO23" }`. */
export type ChannelMap = Readonly<Record<string, string>>;

export function readTraceFile(path: string, map: ChannelMap = {}): Trace {
  return readTrace(readBytes(path), path, map);
}

/** Reads CSV, JSON Lines or VCD, and tells which from the content. */
export function readTrace(bytes: Uint8Array, source: string, map: ChannelMap = {}): Trace {
  const text = decode(bytes);
  checkIsText(text, source);
  const start = text.trimStart();
  // sigrok-cli puts a line of its own above a VCD that it prints.
  if (/^(META .*\n\s*)?\$[a-z]/.test(start)) {
    const { channels, ...trace } = readVcd(text.replace(/^META .*/, ""), source);
    // A logic analyser records all its channels, so a map also says which of them matter.
    return applyMap(trace, channels, map, { keepsOthers: Object.keys(map).length === 0 });
  }
  const trace = start.startsWith("{") ? readJsonLines(text, source) : readCsv(text, source);
  return applyMap(trace, [...new Set(trace.rows.map(({ part }) => part))], map, { keepsOthers: true });
}

function applyMap(trace: Trace, channels: string[], map: ChannelMap, { keepsOthers }: { keepsOthers: boolean }): Trace {
  const targets = new Map<string, string>();
  for (const [from, to] of Object.entries(map)) {
    const channel =
      channels.find((name) => name === from) ?? channels.find((name) => name.toLowerCase() === from.toLowerCase());
    if (channel === undefined) {
      const remedy = `${didYouMean(from, channels)}It has ${listOf(channels.slice(0, 20).map(quote)) || "none"}.`;
      throw new PinflowError("BAD_SCENARIO", `${trace.source} has no channel ${quote(from)}.`, remedy);
    }
    targets.set(channel, to);
  }
  const rows = trace.rows.flatMap((row) => {
    const part = targets.get(row.part);
    return part !== undefined ? { ...row, part } : keepsOthers ? row : [];
  });
  return { ...trace, rows };
}

function checkIsText(text: string, source: string): void {
  if (text.includes("\0")) {
    throw new PinflowError("BAD_SCENARIO", `${source} is not a text file.`, "Save or export it as CSV or VCD.");
  }
  const tooLong = text.split("\n").findIndex((line) => line.length > LONGEST_LINE);
  if (tooLong >= 0)
    throw badRow(
      source,
      tooLong + 1,
      `it is over ${LONGEST_LINE} characters long.`,
      "Put each row on a line of its own.",
    );
}

/** A pipe does not say how long it is, so the limit also holds while reading. */
function readBytes(path: string): Uint8Array {
  const chunks: Buffer[] = [];
  let file: number | undefined;
  let isTooLarge: boolean;
  try {
    file = openSync(path, "r");
    isTooLarge = fstatSync(file).size > LARGEST_FILE;
    for (let size = 0; !isTooLarge; isTooLarge = size > LARGEST_FILE) {
      const chunk = Buffer.allocUnsafe(65_536);
      const count = readSync(file, chunk);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      size += count;
    }
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).code === "ENOENT"
      ? new PinflowError(
          "FILE_NOT_FOUND",
          `There is no scenario file ${path}.`,
          "Check its name, and the folder you are in.",
        )
      : new PinflowError(
          "FILE_UNREADABLE",
          `Cannot read ${path} (${messageOf(cause)}).`,
          "Give a file that you may read.",
          { cause },
        );
  } finally {
    if (file !== undefined) closeSync(file);
  }
  if (isTooLarge)
    throw new PinflowError(
      "BAD_SCENARIO",
      `${path} is larger than ${LARGEST_FILE_MIB} MiB.`,
      "Cut it into shorter scenarios.",
    );
  return Buffer.concat(chunks);
}

import { MOST_NAMES, MOST_ROWS_IN_MEMORY } from "../limits.ts";
import { badFile, badRow, MARKS, type Recording, type SourceRow, type Trace } from "../row.ts";
import { type Bytes, bytesInMemory, bytesOfFile } from "./bytes.ts";
import { roundTime } from "./cells.ts";
import { csvReader } from "./csv.ts";
import { withoutCutOffEnd } from "./cut-off.ts";
import { HEADER_WITHIN_LINES } from "./header.ts";
import { jsonLinesReader } from "./json-lines.ts";
import { firstLines, type Lines, linesOf } from "./lines.ts";
import { type ChannelMap, routesOf, timeColumnOf } from "./map.ts";
import type { Reader } from "./reader.ts";
import { withMark } from "./recording.ts";
import { isSigrokCsv, sigrokReader } from "./sigrok.ts";
import { vcdReader } from "./vcd.ts";

/** A trace of more rows than this is not kept, but read again whenever it is gone through. */
const MOST_ROWS_KEPT = 10_000;
/** Three years. A table whose times are all later than this counts from 1970. */
const CALENDAR_MS = 1e11;

export function readTraceFile(path: string, map: ChannelMap = {}): Trace {
  return traceOf(bytesOfFile(path), path, map);
}

/** Reads CSV, JSON Lines or VCD, and tells which from the content. */
export function readTrace(bytes: Uint8Array, source: string, map: ChannelMap = {}): Trace {
  return traceOf(bytesInMemory(bytes), source, map);
}

function traceOf(bytes: Bytes, source: string, map: ChannelMap): Trace {
  if (bytes.size === 0) throw badFile(source, "is empty.", "Save or export it again.");
  const reader = readerOf(linesOf(withoutCutOffEnd(bytes), source), source, map);
  const { counts, first, last, kept, isInOrder, recording } = survey(reader, source);
  const routes = routesOf(map, reader.channels ?? [...counts.keys()], reader, source);
  // An instrument records all its channels, so a map also says which of them matter.
  const isWanted = (name: string) => routes.has(name) || !reader.channels || routes.size === 0;
  const renamed = (name: string) => routes.get(name)?.to ?? name;
  // An oscilloscope's time starts before its trigger.
  const origin = reader.channels && counts.size > 0 && (first < 0 || first > CALENDAR_MS) ? first : 0;

  function* mapped(): Generator<SourceRow> {
    for (const row of kept ?? reader.rows()) {
      if (isOpeningOrClosing(row) || !isWanted(row.part)) continue;
      const route = routes.get(row.part);
      if (!route && origin === 0) yield row;
      else
        yield {
          ...row,
          time: roundTime(row.time - origin),
          part: renamed(row.part),
          value: route?.convert?.(row) ?? row.value,
        };
    }
  }
  const names = [...counts.keys()].filter(isWanted);
  return {
    source,
    rows: kept || !isInOrder ? [...mapped()].sort((a, b) => a.time - b.time) : { [Symbol.iterator]: mapped },
    count: names.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0),
    parts: [...new Set(names.map(renamed))],
    end: Math.max(0, roundTime(Math.max(last, reader.end ?? -Infinity) - origin)),
    isText: reader.isText,
    hasDecimalCommas: reader.hasDecimalCommas,
    recording: recording && { ...recording, parts: recording.parts.map(renamed) },
  };
}

function readerOf(lines: Lines, source: string, map: ChannelMap): Reader {
  const head = firstLines(lines, HEADER_WITHIN_LINES);
  // sigrok-cli puts a line of its own above a VCD that it prints.
  const start = head.find((line) => line.trim() && !line.startsWith("META ")) ?? "";
  if (isSigrokCsv(start)) return sigrokReader(lines, head, source);
  if (/^\s*\$[a-z]/.test(start)) return vcdReader(lines, source);
  return /^\s*(\{|\[\s*(\{|$))/.test(start)
    ? jsonLinesReader(lines, source)
    : csvReader(lines, source, timeColumnOf(map));
}

/** Goes through the whole file once, so that whatever is wrong with its form is found before any of it is used. */
function survey(reader: Reader, source: string) {
  const counts = new Map<string, number>();
  let kept: SourceRow[] | undefined = [];
  let recording: Recording | undefined;
  let outOfOrder: SourceRow | undefined;
  let [first, last, count] = [Infinity, -Infinity, 0];
  for (const row of reader.rows()) {
    if (row.time < last) outOfOrder ??= row;
    first = Math.min(first, row.time);
    last = Math.max(last, row.time);
    if (isOpeningOrClosing(row)) recording = withMark(recording, row, source);
    else counts.set(row.part, (counts.get(row.part) ?? 0) + 1);
    if (++count > MOST_ROWS_KEPT) kept = undefined;
    kept?.push(row);

    if (counts.size > MOST_NAMES) {
      throw badRow(source, row.line, `there are over ${MOST_NAMES} names of parts.`, "Check the order of the columns.");
    }
    if (outOfOrder && count > MOST_ROWS_IN_MEMORY) {
      const problem = `this row is out of order, and only ${MOST_ROWS_IN_MEMORY} rows can be sorted.`;
      throw badRow(source, outOfOrder.line, problem, "Sort the file by time.");
    }
  }
  return { counts, first, last, kept, recording, isInOrder: !outOfOrder };
}

const isOpeningOrClosing = ({ part }: SourceRow) => part === MARKS.start || part === MARKS.end;

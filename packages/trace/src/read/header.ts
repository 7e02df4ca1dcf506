// Finds a table's header, under whatever title and notes there are, and reads the units in it.
import { quote } from "@pinflow/operators";
import { MOST_NAMES } from "../limits.ts";
import { badFile, badRow } from "../row.ts";
import { cellsOf } from "./records.ts";

const DELIMITERS = [",", ";", "\t", "|"];
export const HEADER_WITHIN_LINES = 50;
const LONGEST_NAME = 200;

const TIME_NAME = /^(time|t|x|x-axis|timestamp|time stamp|date ?time|elapsed|elapsed time)$/;
const TIME_UNITS: [RegExp, string][] = [
  [/^(s|secs?|seconds?)$/i, "s"],
  [/^(ms|msec|millis|milliseconds?)$/i, "ms"],
  [/^([uµμ]s|micros|microseconds?)$/i, "us"],
  [/^(ns|nanoseconds?)$/i, "ns"],
  [/^(min|minutes?)$/i, "min"],
  [/^(h|hours?)$/i, "h"],
];
const VALUE_UNITS: [RegExp, string][] = [
  [/^(v|volts?)$/i, "V"],
  [/^(mv|millivolts?)$/i, "mV"],
  [/^(%|percent)$/i, "%"],
];

export interface Header {
  readonly line: number;
  readonly delimiter: string;
  readonly names: readonly string[];
  readonly time: number;
  readonly timeUnit: string | undefined;
  /** A wide table, with a column for each channel, has neither. */
  readonly long?: { readonly part: number; readonly value: number };
}

const unitIn = (units: [RegExp, string][]) => (text: string) =>
  units.find(([spelling]) => spelling.test(text.replace(/^[([]|[)\]]$/g, "").trim()))?.[1];
export const timeUnitOf = unitIn(TIME_UNITS);
export const valueUnitOf = unitIn(VALUE_UNITS);

/** "CH1 (V)", "Time [s]" and "time_ms" are each a name and a unit. */
export function splitUnit(heading: string, unitOf: typeof timeUnitOf): { name: string; unit?: string } {
  const [, name, suffix] = (heading.length <= LONGEST_NAME && /^(.+?)[ _/([]+([^ _/([]+)$/.exec(heading)) || [];
  const unit = suffix && unitOf(suffix);
  return name && unit ? { name, unit } : { name: heading };
}

/** `timeColumn` is the one that the user has said holds the time. */
export function findHeader(lines: readonly string[], source: string, timeColumn?: string): Header {
  const headers = lines.flatMap((text, index) =>
    DELIMITERS.flatMap((delimiter) =>
      text.includes(delimiter) ? (headerOf(cellsOf(text, delimiter), index + 1, delimiter, timeColumn) ?? []) : [],
    ),
  );
  // An instrument's notes may hold a line such as "Time,12:30", above the true header.
  const isNote = ({ names }: Header) => names.some((name) => /^\d+[:/-]\d/.test(name));
  const header = headers.find(({ long }) => long) ?? headers.find((each) => !isNote(each));
  if (!header) {
    const remedy =
      "Start it with the line time,part,value. If it has a column for each channel, say which is the time: --map NAME=time/s";
    throw badFile(source, "has no header row.", remedy);
  }
  if (header.names.length > MOST_NAMES + 1)
    throw badRow(source, header.line, `there are over ${MOST_NAMES} channels.`, "Export only those that matter.");
  const lowered = header.names.map((name) => name.toLowerCase());
  if (!header.long && lowered.includes("part")) {
    const problem = 'there is a "part" column, and no "value" column.';
    throw badRow(source, header.line, problem, "Head the columns time, part and value.");
  }
  const twice = (header.long ? ["time", "part", "value"] : lowered).find(
    (name) => name !== "" && lowered.indexOf(name) !== lowered.lastIndexOf(name),
  );
  if (twice) throw badRow(source, header.line, `two columns are called ${quote(twice)}.`, "Rename or remove one.");
  return header;
}

function headerOf(cells: string[], line: number, delimiter: string, timeColumn?: string): Header | undefined {
  const names = cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1).map((cell) => cell.trim());
  if (names.length < 2) return undefined;
  const lowered = names.map((name) => name.toLowerCase());
  const asTimes = lowered.map((name) =>
    name.length > 1 && timeUnitOf(name) ? { name: "time", unit: timeUnitOf(name) } : splitUnit(name, timeUnitOf),
  );
  const [part, value] = [lowered.indexOf("part"), lowered.indexOf("value")];
  const long = part >= 0 && value >= 0 ? { part, value } : undefined;
  const wanted = timeColumn?.toLowerCase();
  const candidates = wanted
    ? [lowered.indexOf(wanted), asTimes.findIndex(({ name }) => name === wanted)]
    : [
        lowered.findIndex((name) => splitUnit(name, timeUnitOf).name === "time"),
        asTimes.findIndex(({ name }, column) => TIME_NAME.test(name) && (name !== "x" || column === 0)),
      ];
  const time = candidates.find((column) => column >= 0);
  return time === undefined ? undefined : { line, delimiter, names, time, timeUnit: asTimes[time]?.unit, long };
}

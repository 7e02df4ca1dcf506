// Value Change Dump, IEEE 1364, as logic analysers export it.
import { PinflowError, quote } from "@pinflow/operators";
import { badRow, makeTrace, type SourceRow, type Trace } from "../row.ts";
import { roundTime } from "./cells.ts";

const MS_IN: Record<string, number> = { s: 1e3, ms: 1, us: 1e-3, ns: 1e-6, ps: 1e-9, fs: 1e-12 };
const DUMP_MARKS = new Set(["$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end"]);
const EXPORT_AGAIN = "Export the recording again as a VCD file.";

/** Each change becomes a row that is named after its channel. */
export function readVcd(text: string, source: string): Trace & { channels: string[] } {
  const words = new Words(text);
  const namesById = new Map<string, string[]>();
  const rows: SourceRow[] = [];
  let tick: number | undefined;
  let time = 0;
  const refuse = (problem: string) => badRow(source, words.line, problem, EXPORT_AGAIN);

  const readSection = (keyword: string) => {
    const body: string[] = [];
    for (let word; (word = words.next()) !== "$end"; body.push(word)) {
      if (word === undefined) throw refuse(`${quote(keyword)} has no $end.`);
    }
    if (keyword === "$timescale") {
      const [, count, unit = ""] = /^(\d+)([a-z]+)$/.exec(body.join("")) ?? [];
      tick = Number(count) * (MS_IN[unit] ?? NaN);
      if (!(tick > 0 && tick < Infinity)) throw refuse(`${quote(body.join(" "))} is not a timescale.`);
    } else if (keyword === "$var") {
      const [, , id, ...name] = body;
      if (id === undefined || name.length === 0) throw refuse("a $var has no name.");
      namesById.set(id, [...(namesById.get(id) ?? []), name.join(" ")]);
    }
  };

  for (let word; (word = words.next()) !== undefined;) {
    if (DUMP_MARKS.has(word)) continue;
    if (word.startsWith("$")) {
      readSection(word);
    } else if (word.startsWith("#")) {
      if (tick === undefined) throw refuse("a time comes before any $timescale.");
      const next = roundTime(Number(word.slice(1)) * tick);
      if (!/^#\d{1,20}$/.test(word) || next < time) throw refuse(`${quote(word)} is not a time, or goes backwards.`);
      time = next;
    } else {
      const [value, id] = /^[br]/i.test(word) ? [word.slice(1), words.next()] : [word.slice(0, 1), word.slice(1)];
      const names = namesById.get(id ?? "");
      if (!names) throw refuse(`${quote(word)} is not a change of any channel.`);
      // Simulators open with "x", not yet known. That drives nothing, which is how an input starts anyway.
      if (time === 0 && /^x+$/i.test(value)) continue;
      const cell = /^b[01]+$/i.test(word) ? String(BigInt(`0${word}`)) : value;
      for (const part of names) rows.push({ time, part, value: cell, line: words.line });
    }
  }
  if (namesById.size === 0) throw new PinflowError("BAD_SCENARIO", `${source} has no channels.`, EXPORT_AGAIN);
  return { ...makeTrace(source, rows, { end: time, isText: true }), channels: [...namesById.values()].flat() };
}

class Words {
  line = 1;
  readonly #pattern = /\n|\S+/g;

  constructor(private readonly text: string) {}

  next(): string | undefined {
    let line = this.line;
    for (let match; (match = this.#pattern.exec(this.text)); line++) {
      if (match[0] === "\n") continue;
      this.line = line;
      return match[0];
    }
    this.#pattern.lastIndex = this.text.length;
    return undefined;
  }
}

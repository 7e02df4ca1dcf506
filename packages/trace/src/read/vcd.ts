// Value Change Dump, IEEE 1364, as logic analysers export it, with GTKWave's strings.
import { quote } from "@pinflow/operators";
import { MOST_NAMES } from "../limits.ts";
import { badFile, badRow, type SourceRow } from "../row.ts";
import { roundTime } from "./cells.ts";
import { type Lines, numbered } from "./lines.ts";
import type { Reader } from "./reader.ts";

const MS_IN = new Map(Object.entries({ s: 1e3, ms: 1, us: 1e-3, ns: 1e-6, ps: 1e-9, fs: 1e-12 }));
const DUMP_MARKS = new Set(["$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end"]);
const EXPORT_AGAIN = "Export the recording again as a VCD file.";
const MOST_WORDS_KEPT = 100;

/** Each change becomes a row that is named after its channel. */
export function vcdReader(lines: Lines, source: string): Reader {
  const reader = { isText: true, hasDecimalCommas: false, channels: [] as string[], end: 0, rows };

  function* rows(): Generator<SourceRow> {
    const words = new Words(lines);
    const namesById = new Map<string, string[]>();
    const channels: string[] = [];
    let tick: number | undefined;
    let time = 0;
    const refuse = (problem: string) => badRow(source, words.line, problem, EXPORT_AGAIN);

    const readSection = (keyword: string) => {
      const body: string[] = [];
      for (let word; (word = words.next()) !== "$end";) {
        if (word === undefined) throw refuse(`${quote(keyword)} has no $end.`);
        if (body.length < MOST_WORDS_KEPT) body.push(word);
      }
      if (keyword === "$timescale") {
        const [, count, unit = ""] = /^(\d{1,9})([a-z]+)$/.exec(body.join("")) ?? [];
        tick = Number(count) * (MS_IN.get(unit) ?? NaN);
        if (!(tick > 0)) throw refuse(`${quote(body.join(" "))} is not a timescale.`);
      } else if (keyword === "$var") {
        const [, , id, ...rest] = body;
        if (id === undefined || rest.length === 0) throw refuse("a $var has no name.");
        const name = unescaped(rest.join(" "));
        if (channels.push(name) > MOST_NAMES) throw refuse(`there are over ${MOST_NAMES} channels.`);
        namesById.set(id, [...(namesById.get(id) ?? []), name]);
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
        const isVector = /^[brs]/i.test(word);
        const names = namesById.get((isVector ? words.next() : word.slice(1)) ?? "");
        if (!names) throw refuse(`${quote(word)} is not a change of any channel.`);
        // Simulators open with "x", not yet known. That drives nothing, which is how an input starts anyway.
        if (time === 0 && /^(x|bx+$)/i.test(word)) continue;
        const value = isVector ? vectorOf(word) : word.charAt(0);
        for (const part of names) yield { time, part, value, line: words.line };
      }
    }
    if (channels.length === 0) throw badFile(source, "has no channels.", EXPORT_AGAIN);
    Object.assign(reader, { channels, end: time });
  }
  return reader;
}

function vectorOf(word: string): string {
  if (/^b[01]{1,1024}$/i.test(word)) return String(BigInt(`0${word}`));
  if (/^rnan$/i.test(word)) return "null";
  return /^r/i.test(word) ? word.slice(1).replace(/inf$/i, "Infinity") : unescaped(word.slice(1));
}

/** A word holds no space, so such bytes are written in octal, as \040. */
function unescaped(text: string): string {
  const bytesOf = (run: string) =>
    run
      .split("\\")
      .slice(1)
      .map((octal) => parseInt(octal, 8));
  return text.replace(/(?:\\[0-3][0-7]{2})+/g, (run) => Buffer.from(bytesOf(run)).toString());
}

class Words {
  line = 1;
  readonly #words: Generator<string, undefined>;

  constructor(lines: Lines) {
    this.#words = this.#read(lines);
  }

  next(): string | undefined {
    return this.#words.next().value;
  }

  *#read(lines: Lines): Generator<string, undefined> {
    for (const { text, line } of numbered(lines)) {
      if (line === 1 && text.startsWith("META ")) continue;
      for (const word of text.match(/\S+/g) ?? []) {
        this.line = line;
        yield word;
      }
    }
  }
}

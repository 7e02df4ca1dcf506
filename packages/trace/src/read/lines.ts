// From bytes to lines, in whichever encoding and with whichever line ends an editor or a spreadsheet saved them.
import { LONGEST_LINE } from "../limits.ts";
import { badFile, badRow } from "../row.ts";
import { type Bytes, chunksOf } from "./bytes.ts";

/** Whole lines, a batch at a time. Each call starts again from the top. */
export type Lines = () => Generator<string[]>;

const RECORDING = /^(time,part,value\r?\n0,pinflow\.start,|\{"time":0,"part":"pinflow\.start",)/;
const NEWLINE = 10;
/** Windows-1252 from 0x80 to 0x9f, where it is not Latin-1. Some releases of Node decode it as if it were. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function linesOf(all: Bytes, source: string): Lines {
  const head = all.slice(0, Math.min(all.size, 64));
  const bytes = RECORDING.test(head.toString("latin1")) ? withoutCutOffEnd(all) : all;
  const encoding = wideEncodingOf(head) ?? (isUtf8(bytes, source) ? "utf-8" : undefined);

  return function* () {
    const decoder = encoding && new TextDecoder(encoding);
    let [unfinished, count] = ["", 0];
    for (const chunk of chunksOf(bytes)) {
      const text = unfinished + (decoder ? decoder.decode(chunk, { stream: true }) : fromWindows1252(chunk));
      if (text.includes("\0")) throw notText(source);
      // The next chunk may hold the rest of this line end.
      const held = text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
      const lines = text.slice(0, text.length - held.length).split(text.includes("\r") ? /\r{0,2}\n|\r/ : "\n");
      if ((lines[0] ?? "").length > LONGEST_LINE) {
        throw badRow(source, count + 1, `it is over ${LONGEST_LINE} characters long.`, "Put each row on its own line.");
      }
      unfinished = (lines.pop() ?? "") + held;
      count += lines.length;
      yield lines;
    }
    yield (unfinished + (decoder ? decoder.decode() : "")).split("\r");
  };
}

export function firstLines(lines: Lines, count: number): string[] {
  let first: string[] = [];
  for (const batch of lines()) if ((first = first.concat(batch)).length >= count) break;
  return first.slice(0, count);
}

/** The recorder ends every row, so what follows the last line end is half a row. A power cut may also leave NULs. */
function withoutCutOffEnd(bytes: Bytes): Bytes {
  let [size, passed] = [0, 0];
  for (const chunk of chunksOf(bytes)) {
    const nul = chunk.indexOf(0);
    const last = (nul < 0 ? chunk : chunk.subarray(0, nul)).lastIndexOf(NEWLINE);
    if (last >= 0) size = passed + last + 1;
    if (nul >= 0) break;
    passed += chunk.length;
  }
  return { ...bytes, size };
}

function wideEncodingOf([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function isUtf8(bytes: Bytes, source: string): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const decodes = (chunk?: Buffer) => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  for (const chunk of chunksOf(bytes)) {
    if (chunk.includes(0)) throw notText(source);
    if (!decodes(chunk)) return false;
  }
  return decodes();
}

function fromWindows1252(chunk: Buffer): string {
  return chunk.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

const notText = (source: string) =>
  badFile(source, "is not a text file.", "Save or export it as CSV, in UTF-8, or as VCD.");

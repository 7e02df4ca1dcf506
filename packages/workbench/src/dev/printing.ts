import type { Readable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { shorten } from "../shorten.ts";

/** Calls `heard` for each line. It always reads on, so that the writer never waits, and it keeps no long line. */
export function readLines(stream: Readable, heard: (line: string) => void): void {
  let begun = "";
  const finish = (line: string) => heard(stripVTControlCharacters(shorten(line)).replace(/\r$/, ""));
  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const lines = (begun + text).split("\n");
    begun = shorten(lines.pop() ?? "");
    lines.forEach(finish);
  });
  stream.on("end", () => begun && finish(begun));
}

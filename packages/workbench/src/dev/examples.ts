import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Example } from "../protocol.ts";

/** An example's name, its summary, and the link to its file. */
const ENTRY = /^(?<name>.+)\n\n(?<summary>(?:.+\n)+)\n.*\]\((?<id>[\w/-]+)\.ts\)/;
/** A part's rows in its wiring table: the first has its name and kind, and any others are further lines. */
const PART = /^\| (?!part +\| kind )(\S+) +\| (\w+).*(?:\n\| +\|.*)*/gm;

/** The examples that ship in `folder`, in the order that its index teaches them. */
export function listExamples(folder: string): Example[] {
  const index = join(folder, "README.md");
  const text = existsSync(index) ? readFileSync(index, "utf8").replaceAll("\r", "") : "";
  return text.split(/^## /m).flatMap((section) => {
    const [heading = "", ...entries] = section.split(/^### /m);
    return entries.flatMap((entry) => exampleOf(entry, heading.trim()));
  });
}

function exampleOf(entry: string, chapter: string): Example | [] {
  const { id, name = "", summary = "" } = ENTRY.exec(entry)?.groups ?? {};
  const parts = [...entry.matchAll(PART)].map(([rows, name = "", kind = ""]) => ({
    name,
    kind,
    lines: rows.split("\n").length,
  }));
  return id ? { id, chapter, title: titleOf(name), summary: summary.replace(/\s+/g, " ").trim(), parts } : [];
}

function titleOf(name: string): string {
  const words = name
    .replace(/-(?!bit\b)/g, " ")
    .replace(/\bohms\b/, "Ohm's")
    .replace(/\b(sos|3d|led(?=s?\b))/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

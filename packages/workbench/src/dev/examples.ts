import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Example } from "../protocol.ts";

/** A chapter's heading, or an example's: its name, its summary, and the link to its file. */
const ENTRY = /^## (?<chapter>.+)|^### (?<name>.+)\n\n(?<summary>(?:.+\n)+)\n.*\]\((?<id>[\w/-]+)\.ts\)/gm;

/** The examples that ship in `folder`, in the order that its index teaches them. */
export function listExamples(folder: string): Example[] {
  const index = join(folder, "README.md");
  const text = existsSync(index) ? readFileSync(index, "utf8").replaceAll("\r", "") : "";
  let chapter = "";
  return [...text.matchAll(ENTRY)].flatMap(({ groups = {} }) => {
    const { id, name = "", summary = "" } = groups;
    chapter = groups.chapter ?? chapter;
    return id ? { id, chapter, title: titleOf(name), summary: summary.replace(/\s+/g, " ").trim() } : [];
  });
}

function titleOf(name: string): string {
  const words = name
    .replaceAll("-", " ")
    .replace(/\b(sos|3d|lcd|mqtt|ev3|nxt|led(?=s?\b))/g, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

// Which files a program is made of. They are found by reading it, so that this works for one that does not load.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";

const CODE = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];
const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'`](\.{1,2}(?:\/[^"'`\n]*)?|\/[^"'`\n]+)["'`]/g;
const MOST_PATHS = 2000;

/** A file, all that it imports by path, and so on; and for an import that is missing, wherever it may appear. */
export function sourcesOf(file: string): string[] {
  const paths = new Set([resolve(file)]);
  for (const path of paths) {
    if (paths.size >= MOST_PATHS) break;
    for (const target of importsOf(path)) {
      const candidates = spellingsOf(target);
      const found = candidates.find((candidate) => stampOf(candidate) !== "");
      for (const each of found ? [found] : candidates) paths.add(each);
    }
  }
  return [...paths];
}

/** Differs whenever the file at a path does, even if another has been renamed over it. It is "" if there is none. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.mode}` : "";
  } catch {
    return "";
  }
}

function importsOf(path: string): string[] {
  if (!CODE.includes(extname(path)) || stampOf(path) === "") return [];
  try {
    const folder = dirname(realpathSync(path));
    return [...readFileSync(path, "utf8").matchAll(IMPORT)].map(([, target = ""]) => resolve(folder, target));
  } catch {
    return [];
  }
}

function spellingsOf(path: string): string[] {
  const endings = [...CODE, ".json"];
  const withEnding = endings.flatMap((ending) => [path + ending, join(path, `index${ending}`)]);
  return [path, path.replace(/\.([cm]?)js$/, ".$1ts"), ...withEnding];
}

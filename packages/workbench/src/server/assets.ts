import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};

export interface Asset {
  readonly type: string;
  readonly body: Buffer;
}

/** The page's files, by their paths in a URL. They are read once, so nothing in a request ever reaches the disk. */
export function readAssets(folder: string, prefix = "/"): Map<string, Asset> {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return new Map(
    entries.flatMap((entry): [string, Asset][] => {
      const [path, type] = [join(folder, entry.name), TYPES[extname(entry.name)]];
      if (entry.isDirectory()) return [...readAssets(path, `${prefix}${entry.name}/`)];
      return entry.isFile() && type ? [[prefix + entry.name, { type, body: readFileSync(path) }]] : [];
    }),
  );
}

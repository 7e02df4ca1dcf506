// The workbench page's files other than its script: its HTML, icon and styles, and the licences of what it bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "tsdown";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

export function pageFiles(page: string): Rolldown.Plugin {
  return {
    name: "page-files",
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
      const libraries = new Set(modules.flatMap((id) => /^.*node_modules[\\/](@.+?[\\/])?[^\\/]+/.exec(id)?.[0] ?? []));
      const sheets = readdirSync(join(page, "styles")).map((name) => read(page, "styles", name));
      const files = {
        "index.html": read(page, "index.html"),
        "icon.svg": read(page, "icon.svg"),
        "page.css": [read("node_modules/uplot/dist/uPlot.min.css"), ...sheets].join("\n"),
        "licences.txt": [...libraries].sort().map(noticeOf).join("\n\n"),
      };
      for (const [fileName, source] of Object.entries(files)) this.emitFile({ type: "asset", fileName, source });
    },
  };
}

function noticeOf(library: string): string {
  const { name, version } = JSON.parse(read(library, "package.json")) as { name: string; version: string };
  const licence = readdirSync(library).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`The page bundles ${name}, which has no licence file.`);
  return `${name} ${version}\n\n${read(library, licence).trim()}\n`;
}

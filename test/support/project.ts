import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./command.ts";

/** A user's project that holds `files`, in which "pinflow" is the built package and not its source. */
export function projectWith(files) {
  const folder = scratch({ "package.json": '{ "name": "project", "version": "1.0.0", "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/pinflow"));
  for (const name of ["rxjs", "vitest", "@types"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  }
  return folder;
}

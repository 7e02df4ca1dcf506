import { writeFileSync } from "node:fs";
import type { LineOf } from "../lines.ts";

export const diskFiles: LineOf["file"] = {
  create(path, { replace = false } = {}) {
    writeFileSync(path, "", { flag: replace ? "a" : "wx" });
    return { path, write: (text) => writeFileSync(path, text) };
  },
};

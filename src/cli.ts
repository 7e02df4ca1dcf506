#!/usr/bin/env node
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { startQuickly } from "@pinflow/cli/quick-start";
import manifest from "../package.json" with { type: "json" };

const folder = dirname(fileURLToPath(import.meta.url));
const loaded = process.argv[2] === "run" ? startQuickly(folder) : undefined;

// Imported only now, as both load RxJS.
void Promise.all([import("@pinflow/cli"), import("./index.ts")]).then(([{ main, runAsProcess }, api]) => {
  const installation = { version: manifest.version, folder, api, loaded };
  return runAsProcess(() => main(process.argv.slice(2), installation), installation);
});

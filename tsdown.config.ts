import { defineConfig } from "tsdown";
import { pageFiles } from "./scripts/page-files.ts";

const PAGE = "packages/workbench/page";
const strictly = { fixedExtension: false, failOnWarn: true, checks: { pluginTimings: false } };

export default defineConfig([
  {
    ...strictly,
    entry: ["src/*.ts"],
    tsconfig: "tsconfig.build.json",
    // Without `eager`, the workspaces' types come out empty.
    dts: { eager: true },
    // So that a package's index drags nothing in that its importer does not use.
    treeshake: { moduleSideEffects: false },
    // Or shared code may be put in an entry that starts a process, which then runs whenever that code is imported.
    inputOptions: { preserveEntrySignatures: "strict" },
  },
  {
    ...strictly,
    entry: { page: `${PAGE}/main.ts` },
    outDir: "dist/workbench",
    tsconfig: `${PAGE}/tsconfig.json`,
    platform: "browser",
    target: "es2022",
    dts: false,
    minify: true,
    banner: "/*! The licences of the libraries in this file are in licences.txt. */",
    plugins: [pageFiles(PAGE)],
  },
]);

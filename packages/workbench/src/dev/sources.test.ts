import { realpathSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/command.ts";
import { sourcesOf } from "./sources.ts";

test("it follows imports however they are spelt, round a circle, and waits for one that is missing", () => {
  const folder = realpathSync(
    scratch({
      "main.ts": `import { a } from "./a.js"; import 'pinflow'; import "./lib"; await import("./later"); syntax error (`,
      "a.ts": `export * from "./main.ts"; const tune = require("./tune.json");`,
      "lib/index.mjs": "",
      "tune.json": "[]",
      "unused.ts": "",
    }),
  );
  const names = sourcesOf(join(folder, "main.ts")).map((path) => relative(folder, path));
  expect(names.filter((name) => !name.startsWith("later"))).toEqual([
    "main.ts",
    "a.ts",
    join("lib", "index.mjs"),
    "tune.json",
  ]);
  expect(names).toContain("later.ts");
});

import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../../package.json";
import { CLI, ROOT, scratch } from "../../support/command.ts";
import { succeed } from "./succeed.ts";

const TARBALL = `vendor/pinflow-${manifest.version}.tgz`;

test("a new project can be moved, installed, tested and run, and its own Pinflow makes another like it", async () => {
  const [here, cwd] = [scratch(), join(scratch(), "moved")];
  await succeed(here, process.execPath, CLI, "new", "Zoë's robot");
  renameSync(join(here, "Zoë's robot"), cwd);

  await succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--ignore-scripts");
  expect(await succeed(cwd, "npm", "test")).toContain("1 passed");
  await succeed(cwd, "npm", "run", "typecheck");
  expect(await succeed(cwd, "npm", "run", "sim")).toMatch(/0\.500 s +lamp +●/);
  expect(await succeed(cwd, "npx", "--no", "pinflow", "plot", "program.csv")).toContain(">key</text>");
  for (const name of ["package.json", "package-lock.json"]) {
    expect(readFileSync(join(cwd, name), "utf8")).not.toMatch(/file:(\.\.|\/)/);
  }

  const second = join(here, "Zoë's robot");
  await succeed(cwd, "npx", "--no", "pinflow", "new", second);
  for (const name of [TARBALL, ...readdirSync(second).filter((name) => name !== "vendor")]) {
    expect(readFileSync(join(second, name)).equals(readFileSync(join(cwd, name))), name).toBe(true);
  }
});

test("its tarball has the files that npm would pack", async () => {
  const cwd = scratch();
  await succeed(cwd, process.execPath, CLI, "new", ".");
  const ours = (await succeed(cwd, "tar", "-tzf", TARBALL)).trim().split("\n");
  const [{ files }] = JSON.parse(await succeed(ROOT, "npm", "pack", "--dry-run", "--json"));
  expect(ours.sort()).toEqual(files.map(({ path }) => `package/${path}`).sort());
});

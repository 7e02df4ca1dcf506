// Pinflow as a user gets it: installed into a project of their own, outside this checkout.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../../package.json";
import { ROOT, scratch } from "../../support/command.ts";
import { succeed } from "./succeed.ts";

async function installInProject(...args) {
  const cwd = scratch({ "package.json": '{ "private": true, "type": "module" }' });
  cpSync(join(import.meta.dirname, "project"), cwd, { recursive: true });
  const tools = ["typescript", "vitest"].map((name) => `${name}@${manifest.devDependencies[name]}`);
  await succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", ...args, ...tools);

  const trace = await succeed(cwd, "npx", "--no", "pinflow", "sim", "lamp.ts", "--for", "2s", "--format", "csv");
  expect(trace).toContain("1000,heartbeat,true");
  await succeed(cwd, "npx", "--no", "--", "tsc");
  expect(await succeed(cwd, "npx", "--no", "vitest", "run")).toContain("2 passed");
  return cwd;
}

async function tarball() {
  const folder = scratch();
  await succeed(ROOT, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

test("from a tarball, a user's program runs, type-checks and passes its tests", async () => {
  await installInProject(await tarball());
});

test("with no install script run it does the same, and the simulator needs no native addon", async () => {
  const cwd = await installInProject(await tarball(), "--ignore-scripts");
  const motor = "node_modules/pinflow/examples/motors/motor-command";
  const args = ["--no-addons", "node_modules/pinflow/dist/cli.js", "sim", `${motor}.ts`, "--scenario", `${motor}.csv`];
  expect(await succeed(cwd, process.execPath, ...args)).toContain("backward 100%");
});

test("from a git URL, it builds itself and does the same", { timeout: 600_000 }, async () => {
  const repository = scratch();
  const files = (await succeed(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard"))
    .trim()
    .split("\n");
  for (const file of files) cpSync(join(ROOT, file), join(repository, file));
  await succeed(repository, "git", "init", "--quiet");
  await succeed(repository, "git", "add", ".");
  await succeed(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "test",
  );
  await installInProject(`git+${pathToFileURL(repository)}`);
});

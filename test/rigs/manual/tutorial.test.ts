// Follows a page as its reader does, in a project that `pinflow new` has made.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, scratch } from "../../support/command.ts";
import { succeed } from "../install/succeed.ts";
import { blocksOf, readPage } from "./pages.ts";

/** A line of "…" in a page stands for any lines. Space at the ends of lines does not count. */
function patternOf(output) {
  const escaped = (line) => line.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = output.trim().split("\n");
  return new RegExp(`^\\s*${lines.map((line) => (line === "…" ? "[^]*" : `${escaped(line)}\\s*`)).join("")}$`);
}

function patched(text, diff) {
  for (const [, before, after] of diff.matchAll(/^-(.*)\n\+(.*)/gm)) {
    expect(text).toContain(before);
    text = text.replace(before, () => after);
  }
  return text;
}

/** Saves or patches each block that has a file's name, and types each command of a console block. Gives the commands. */
async function follow(page, cwd) {
  const typed = [];
  for (const { language, file, code, line } of blocksOf(readPage(page))) {
    const path = file && join(cwd, file);
    if (path) writeFileSync(path, language === "diff" ? patched(readFileSync(path, "utf8"), code) : code);
    if (language !== "console") continue;
    for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      // Some steps fail on purpose, so the words count and not the exit code.
      const printed = await succeed(cwd, "bash", "-c", `${command} 2>&1 || true`);
      expect.soft(printed, `${page}:${line}: ${command}`).toMatch(patternOf(output));
      typed.push(command);
    }
  }
  return typed;
}

test("the tutorial shows what its commands print, and the tests in Testing pass", async () => {
  const cwd = scratch();
  await succeed(cwd, process.execPath, CLI, "new", ".");
  await succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--ignore-scripts");

  expect(await follow("docs/tutorial.md", cwd)).toContain("npm test");
  await follow("docs/testing.md", cwd);
  expect(await succeed(cwd, "npm", "test", "--", "marbles.test", "pins.test")).toMatch(/Tests +2 passed/);
  await succeed(cwd, "npm", "run", "typecheck");
});

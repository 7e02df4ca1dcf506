import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, pinflow, scratch } from "../../support/command.ts";

test("pinflow sim takes the file's world, prints the poses, and draws the path without overwriting", async () => {
  const cwd = scratch({ "room.svg": "mine" });
  const args = ["sim", example("robots/obstacle-avoider.ts"), "--for", "2s", "--path", "room.svg"];
  const { code, stdout, stderr } = await pinflow(args, { cwd });
  expect([code, stderr]).toEqual([0, expect.stringContaining("Wrote room-2.svg")]);
  expect(stdout).toMatch(/eye +1\.\d+ m\n[^]*2\.000 s +wheels\.world +x 0\.45\d m, y 0\.000 m, heading 0°/);
  expect(readFileSync(join(cwd, "room.svg"), "utf8")).toBe("mine");
  expect(readFileSync(join(cwd, "room-2.svg"), "utf8")).toMatch(/<svg[^]*obstacle-avoider\.ts[^]*x \(m\)/);
});

test("--path is refused for a program that has no robot", async () => {
  const result = await pinflow(["sim", example("lights/blink.ts"), "--path", "a.svg"], { cwd: scratch() });
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("has no robot") });
});

import { chmodSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/command.ts";
import { withCode } from "../../../../test/support/parts.ts";
import { filesOnDisk } from "./disk-files.ts";

const disk = filesOnDisk(() => undefined);
const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

test("nothing is on the disk until it is written, and then it takes the first free name", () => {
  const folder = scratch({ "a.svg": "first" });
  const told = [];
  const file = filesOnDisk((message) => told.push(message)).create(join(folder, "a.svg"));
  expect(contentsOf(folder)).toEqual({ "a.svg": "first" });

  writeFileSync(join(folder, "a-2.svg"), "meanwhile");
  file.write("draft");
  file.write("ours");
  expect(contentsOf(folder)).toEqual({ "a.svg": "first", "a-2.svg": "meanwhile", "a-3.svg": "ours" });
  expect([file.path, told[0]]).toEqual([join(folder, "a-3.svg"), `Wrote ${join(folder, "a-3.svg")}`]);
});

test("a broken link counts as taken", () => {
  const folder = scratch();
  symlinkSync("elsewhere.svg", join(folder, "a.svg"));
  disk.create(join(folder, "a.svg")).write("ours");
  expect(readdirSync(folder).sort()).toEqual(["a-2.svg", "a.svg"]);
});

test("replacing keeps the old text until the new is written, and keeps links and permissions", () => {
  const folder = scratch({ "real.svg": "old" });
  chmodSync(join(folder, "real.svg"), 0o600);
  symlinkSync("real.svg", join(folder, "link.svg"));
  const file = disk.create(join(folder, "link.svg"), { replace: true });
  expect(contentsOf(folder)).toEqual({ "link.svg": "old", "real.svg": "old" });
  file.write("new");
  expect(contentsOf(folder)).toEqual({ "link.svg": "new", "real.svg": "new" });
  expect(statSync(join(folder, "real.svg")).mode & 0o777).toBe(0o600);
});

test.each([
  ["missing/a.svg", "its folder is not there"],
  ["folder.svg/file/a.svg", "a file is where its folder should be"],
  ["folder.svg", "it is a folder"],
  [`${"a".repeat(300)}.svg`, "too long"],
])("%s is refused at the start", (name, reason) => {
  const path = join(scratch({ "folder.svg/file": "" }), name);
  expect(() => disk.create(path, { replace: true })).toThrow(withCode("FILE_UNWRITABLE", path, reason));
});

test("a folder that has gone by the end is explained too", () => {
  const folder = scratch();
  const file = disk.create(join(folder, "a.svg"));
  rmSync(folder, { recursive: true });
  expect(() => file.write("late")).toThrow(withCode("FILE_UNWRITABLE", "a.svg"));
});

// The slower cases, in real time and with sigrok-cli, are in the traces rig.
import { expect, test } from "vitest";
import { pinflow, scratch } from "../support/command.ts";
import { lampSource } from "../support/traces.ts";

const FILES = {
  "lamp.ts": lampSource("toggle()"),
  "changed.ts": lampSource(),
  "press.csv": "time,part,value\n100,key,pressed\n300,key,released",
};

test("a recording passes its program, and shows where a changed one first differs", async () => {
  const cwd = scratch(FILES);
  await pinflow(["sim", "lamp.ts", "--scenario", "press.csv", "--record", "run.csv"], { cwd });
  const [same, changed] = await Promise.all([
    pinflow(["test", "lamp.ts", "run.csv"], { cwd }),
    pinflow(["test", "changed.ts", "run.csv", "press.csv"], { cwd }),
  ]);
  expect(same).toMatchObject({ code: 0, stdout: "pass  run.csv: 3 rows checked, as a recording\n" });
  expect(changed.code).toBe(1);
  expect(changed.stdout).toContain('FAIL  run.csv, line 6: at 0.32 s, "lamp": expected true, got false\n');
  expect(changed.stderr).toContain("press.csv has nothing to check");
});

test("--format vcd has the pins, to the microsecond", async () => {
  const args = ["sim", "lamp.ts", "--scenario", "press.csv", "--format", "vcd"];
  const { stdout } = await pinflow(args, { cwd: scratch(FILES) });
  expect(stdout).toContain("$var wire 1 ! GPIO17 $end\n");
  expect(stdout).toContain("#100000\n1!\n");
});

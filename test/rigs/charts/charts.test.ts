// Charts through the built command, onto a real disk.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, pinflow, scratch, startPinflow } from "../../support/command.ts";
import { curvesOf, spelt, textsOf } from "../../support/svg.ts";

const charting = (then, options = "") => ({
  "p.ts": `import { chart, program } from "pinflow";
    import { concat, defer, NEVER, of } from "rxjs";
    export default program({ graph: chart(${options}) }, () => ({
      graph: concat(of([0, 1], [2, 3]), defer(() => { ${then}; return NEVER; })),
    }));`,
});
const read = (...path) => readFileSync(join(...path), "utf8");

test.each([
  ["an error in a stream", 'throw new Error("oops")', 1],
  ["an uncaught exception", 'setTimeout(() => { throw new Error("oops"); })', 1],
  ["process.exit", "process.exit(7)", 7],
  ["SIGINT", 'process.kill(process.pid, "SIGINT")', 130],
  ["SIGTERM", 'process.kill(process.pid, "SIGTERM")', 143],
])("the chart is written after %s", async (_, then, exitCode) => {
  const cwd = scratch({ ...charting(then), "graph.svg": "earlier" });
  const { code, stderr } = await startPinflow(["run", "p.ts", "--board", "sim"], { cwd }).done;
  expect([code, stderr]).toEqual([exitCode, expect.stringContaining("Wrote graph-2.svg")]);
  expect(curvesOf(read(cwd, "graph-2.svg")).map(spelt)).toEqual(["0,1 2,3"]);
  expect(read(cwd, "graph.svg")).toBe("earlier");
});

test("a place that cannot be written stops the program before its first point", async () => {
  const cwd = scratch(charting("", '{ file: "missing/a.svg" }'));
  const { code, stdout, stderr } = await pinflow(["sim", "p.ts", "--format", "jsonl"], { cwd });
  expect([code, stdout, stderr]).toEqual([1, "", expect.stringContaining("FILE_UNWRITABLE")]);
});

test.each([
  ["330\nabc\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\nspare\n", "330.0 Ω", ["ohms-law.svg"]],
  ["330\n0.5\n1", "660.0 Ω", ["ohms-law.svg"]],
  ["", "no readings", []],
])("ohms-law reads %j from a pipe", async (input, report, files) => {
  const cwd = scratch();
  const { code, stdout } = await pinflow(["run", example("measuring/ohms-law.ts"), "--board", "sim"], { cwd, input });
  expect([code, stdout, readdirSync(cwd)]).toEqual([0, expect.stringContaining(report), files]);
});

test("plot draws what sim pipes to it, on standard output", async () => {
  const motor = ["sim", example("motors/motor-command.ts"), "--scenario", example("motors/motor-command.csv")];
  const piped = async (format) =>
    pinflow(["plot", "-"], { input: (await pinflow([...motor, "--format", format])).stdout });
  const [csv, jsonl, table] = [await piped("csv"), await piped("jsonl"), await piped("table")];
  expect(textsOf(csv.stdout)).toEqual(expect.arrayContaining(["wheel", "power", "reverse", "speed"]));
  expect(jsonl).toEqual({ code: 0, signal: null, stdout: csv.stdout, stderr: "" });
  expect([table.code, table.stderr]).toEqual([1, expect.stringContaining("--format csv")]);
});

test("plot takes a logger's table through --map", async () => {
  const cwd = scratch({ "log.csv": "clock,CH1,CH2\n0.5,100,7\n1.5,900,8\n" });
  const { code, stdout } = await pinflow(["plot", "log.csv", "--map", "clock=time/s", "--map", "CH1=knob"], { cwd });
  expect([code, curvesOf(stdout).length, textsOf(stdout)]).toEqual([0, 1, expect.arrayContaining(["knob"])]);
});

test("plot replaces a file only when forced to", async () => {
  const cwd = scratch({ "t.csv": "time,part,value\n0,a,1\n", "out.svg": "mine" });
  const refused = await pinflow(["plot", "t.csv", "-o", "out.svg"], { cwd });
  expect([refused.code, refused.stderr, read(cwd, "out.svg")]).toEqual([1, expect.stringContaining("--force"), "mine"]);
  const forced = await pinflow(["plot", "t.csv", "-o", "out.svg", "--force"], { cwd });
  expect([forced.code, forced.stdout, textsOf(read(cwd, "out.svg"))[0]]).toEqual([0, "", "t.csv"]);
});

test.each(["--x a", "--part a --y a", "-o t.csv --force"])("plot %s is a wrong call", async (args) => {
  expect((await pinflow(["plot", "t.csv", ...args.split(" ")], { cwd: scratch() })).code).toBe(2);
});

// Runs in real time, recorded and then replayed in virtual time.
import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CLI, pinflow, scratch, start, startPinflow } from "../../support/command.ts";
import { lampSource, rowsIn, source, valuesOf } from "../../support/traces.ts";
import { installLibraries, runOnPi } from "../raspi-io/rig.ts";

beforeAll(installLibraries);

const RECORD = ["--board", "sim", "--record", "run.jsonl"];
const blinker = (ms) => source("{ lamp: led(17) }", `() => ({ lamp: blink({ on: ${ms}, repeat: true }) })`);
const replay = (cwd, file, ...flags) => pinflow(["test", file, "run.jsonl", ...flags], { cwd });
const recorded = (cwd, name) => {
  const isThere = statSync(join(cwd, "run.jsonl"), { throwIfNoEntry: false });
  return isThere ? valuesOf(rowsIn(cwd, "run.jsonl"), name) : [];
};

test("a run on the simulator's keyboard passes, with its dice, and a changed program fails at the first difference", async () => {
  const dice = (most) =>
    source(
      "{ key: button(5), fan: pwmLed(18) }",
      `({ key }) => ({ fan: key.pipe(presses(), map(() => ${most} - Math.random() / 4)) })`,
    );
  const cwd = scratch({ "dice.ts": dice(1), "changed.ts": dice(0.5) });
  const run = startPinflow(["run", "dice.ts", ...RECORD], { cwd });
  for (const count of [1, 3, 5]) {
    await run.until(() => recorded(cwd, "key").length === count);
    run.child.stdin.write(count < 5 ? "k" : "q");
  }
  expect((await run.done).code).toBe(0);

  // A busy machine may hold a process up between an input's row and the output's.
  expect(await replay(cwd, "dice.ts", "--time-tolerance", "200ms")).toMatchObject({
    code: 0,
    stdout: "pass  run.jsonl: 4 rows checked, as a recording\n",
  });
  const line = rowsIn(cwd, "run.jsonl").findIndex(({ part, value }) => part === "fan" && value > 0) + 1;
  const changed = await replay(cwd, "changed.ts", "--time-tolerance", "200ms");
  expect(changed.code).toBe(1);
  expect(changed.stdout).toMatch(
    /^FAIL {2}run\.jsonl, line \d+: at [\d.]+ s, "fan": expected 0\.[7-9]\d*, got 0\.[2-5]/,
  );
  expect(changed.stdout).toContain(`line ${line}:`);
});

test("a guarded run on pigpio, with a bouncing button and a noisy knob, passes", async () => {
  const robot = (latch) =>
    source(
      `{ power: button(23, { pull: "down", debounce: 500 }), speed: potentiometer(pcf8591().channel(0)),
         wheel: motor({ forward: 4, backward: 17, enable: 22 }) }`,
      `({ power, speed }) => ({ wheel: combineLatest([power.pipe(${latch}), speed], (isOn, level) => (isOn ? level : 0)) })`,
    );
  const cwd = scratch({ "robot.ts": robot("toggle()"), "changed.ts": robot("") });
  const flags = ["--board", "pigpio", "--record", join(cwd, "run.jsonl")];
  const pi = runOnPi(join(cwd, "robot.ts"), { counts: { 0: 128 } }, { flags });
  await pi.says("Running");
  await Promise.all([1, 0, 1, 0, 1].map((level, index) => pi.drive(23, level, 100 + index)));
  for (const count of [129, 127, 128, 130, 200, 201, 199]) await pi.setCount(0, count);
  await Promise.all([0, 1, 0].map((level, index) => pi.drive(23, level, 900 + index)));
  await pi.until(() => recorded(cwd, "power").length === 3);
  const samples = recorded(cwd, "speed").length;
  await pi.until(() => recorded(cwd, "speed").length > samples + 50);
  pi.child.kill("SIGINT");
  expect((await pi.done).code).toBe(130);

  expect(recorded(cwd, "power")).toEqual([false, true, false]);
  expect(recorded(cwd, "wheel").slice(-2)).toEqual([199 / 255, 0]);
  expect(recorded(cwd, "pinflow.end")).toEqual([{ reason: "signal", signal: "SIGINT" }]);
  expect((await replay(cwd, "robot.ts", "--time-tolerance", "200ms")).stdout).toMatch(/^pass /);
  expect((await replay(cwd, "changed.ts", "--time-tolerance", "200ms")).stdout).toMatch(
    /^FAIL .*"wheel": expected 0\.780392, got 0\n$/,
  );
});

test("SIGKILL loses at most the last second, and what is left is a test", async () => {
  const cwd = scratch({ "blink.ts": blinker(100), "slow.ts": blinker(60_000) });
  const run = startPinflow(["run", "blink.ts", ...RECORD], { cwd });
  let printed = "";
  run.child.stdout.on("data", (text) => (printed += text));
  await run.until(() => printed.split("\n").length > 35);
  run.child.kill("SIGKILL");
  const { stdout } = await run.done;

  // Both times are on the program's own clock, so a slow machine stretches neither.
  const times = stdout.match(/[\d.]+(?= s {2}lamp)/g).map((seconds) => seconds * 1000);
  const lived = times.at(-1) - times[1];
  expect(rowsIn(cwd, "run.jsonl").at(-1).time).toBeGreaterThan(lived - 1000);
  expect((await replay(cwd, "blink.ts", "--time-tolerance", "500ms")).stdout).toMatch(/^pass .* that was cut off at/);
  expect((await replay(cwd, "slow.ts")).code).toBe(1);
});

test("a program that throws leaves its error in the recording, and fails again in the replay", async () => {
  const cwd = scratch({ "lamp.ts": lampSource(`tap((isDown) => { if (isDown) throw new Error("Jammed"); })`) });
  const run = startPinflow(["run", "lamp.ts", ...RECORD], { cwd });
  await run.until(() => recorded(cwd, "key").length === 1);
  run.child.stdin.write("k");
  expect((await run.done).code).toBe(1);
  expect(recorded(cwd, "pinflow.end")).toEqual([{ reason: "error", error: { problem: "Jammed" } }]);
  expect(await replay(cwd, "lamp.ts")).toMatchObject({ code: 1, stderr: expect.stringContaining("Jammed") });
});

test("when the disk takes no more, the program goes on, and what was written can be read", async () => {
  const cwd = scratch({ "blink.ts": blinker(10) });
  // A limit on the size of files stands in for a full disk: both fail a write that has partly gone through.
  const limited = ["-c", 'ulimit -f 2; exec "$@"', "bash", process.execPath, CLI];
  const run = start("bash", [...limited, "run", "blink.ts", ...RECORD], { cwd, env: { XDG_CACHE_HOME: "/dev/null" } });
  await run.says("The recording ends here, and the program goes on.");
  let printedSince = "";
  run.child.stdout.on("data", (text) => (printedSince += text));
  await run.until(() => printedSince.split("lamp").length > 10);
  run.child.stdin.write("q");
  expect((await run.done).code).toBe(1);
  expect(statSync(join(cwd, "run.jsonl")).size).toBe(2048);
  expect((await replay(cwd, "blink.ts", "--time-tolerance", "500ms")).stdout).toMatch(/^pass .* that was cut off at/);
});

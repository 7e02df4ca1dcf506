// sigrok-cli reads what we write, and we read what it writes.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { jsonLines, pinflow, scratch } from "../../support/command.ts";
import { lampSource, source } from "../../support/traces.ts";

beforeAll(() => void execFileSync("bash", [join(import.meta.dirname, "install.sh")]));

const sigrok = (cwd, ...args) => execFileSync("sigrok-cli", ["-l", "0", ...args], { cwd, encoding: "utf8" });

test("it decodes a servo's pulses from our VCD, beside a number and some text", async () => {
  const cwd = scratch({
    "arm.ts": source(
      "{ arm: servo(18), keys: terminal() }",
      "({ keys }) => ({ arm: keys.pipe(map(Number)), keys: keys.pipe(map((angle) => `at #${angle} $end`)) })",
    ),
    "angles.csv": "time,part,value\n10,keys,0\n200,keys,45\n400,keys,90\n600,keys,180",
  });
  const vcd = await pinflow(["sim", "arm.ts", "--scenario", "angles.csv", "--for", "820", "--format", "vcd"], { cwd });
  writeFileSync(join(cwd, "arm.vcd"), vcd.stdout);
  const decoded = (what) =>
    sigrok(cwd, "-i", "arm.vcd", "-P", "pwm:data=GPIO18", "-A", `pwm=${what}`).match(/[\d.]+(?=%| ms)/g);

  // 0° is 1000 µs and 180° is 2000 µs, of a period of 20,000 µs. Each angle lasts for ten periods.
  const percents = [0, 45, 90, 180].flatMap((angle) => Array(10).fill((1000 + (angle / 180) * 1000) / 200));
  expect(decoded("duty-cycle").map(Number)).toEqual(percents);
  expect(decoded("period").map(Number)).toEqual(Array(40).fill(20));
});

test.each([
  "vcd",
  "csv",
  "csv:label=channel",
  "csv:label=off",
  "csv:time=true",
  "csv:time=true:label=channel",
  "csv:time=true:dedup=true",
])("we play what it writes as %s", async (format) => {
  // At 2 kHz, the key is down from sample 201 to sample 600.
  const samples = Array.from({ length: 1000 }, (_, index) => `${index % 2},${index > 200 && index < 600 ? 0 : 1}\n`);
  const cwd = scratch({ "lamp.ts": lampSource(), "samples.txt": `CLOCK,KEY\n${samples.join("")}` });
  sigrok(cwd, "-i", "samples.txt", "-I", "csv:header=true:samplerate=2000", "-o", "take.sr");
  writeFileSync(join(cwd, "take"), sigrok(cwd, "-i", "take.sr", "-O", format));

  const args = ["sim", "lamp.ts", "--scenario", "take", "--map", "KEY=GPIO5", "--format", "jsonl"];
  const { stdout, stderr } = await pinflow(args, { cwd });
  expect(stderr).toBe("Stopped after 1.5 s.\n");
  expect(jsonLines(stdout).filter(({ part }) => part === "key")).toMatchObject([
    { time: 0, value: false },
    { time: 100.5, value: true },
    // With the button's 20 ms of debounce.
    { time: 320, value: false },
  ]);
});

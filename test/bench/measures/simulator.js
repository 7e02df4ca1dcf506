import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { byTurns } from "../median.js";
import { CLI, here } from "../processes.js";

const HOUR_MS = 3_600_000;

/** The whole command, start-up included, with the motor on and noise that changes its duty at most samples. */
function simulate(scenario, hours, meter = "usage") {
  const file = here("../../examples/motors/motor-command.ts");
  const options = ["--scenario", scenario, "--for", `${hours}h`, "--noise", "--format", "csv"];
  const args = ["--expose-gc", "--require", here(`stubs/${meter}.cjs`), CLI, "sim", file, ...options];
  const { status, output } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(String(output[2]));
  return JSON.parse(output[3]);
}

export async function simulator() {
  const folder = mkdtempSync(join(tmpdir(), "pinflow-bench-"));
  /** A knob that is turned `rows` times, 20 ms apart. */
  const scenario = (rows) => {
    const turns = Array.from({ length: rows }, (_, row) => `${20 * (row + 1)},speed,${(row % 97) / 100}\n`);
    const path = join(folder, `${rows}.csv`);
    writeFileSync(path, `time,part,value\n0,speed,0.5\n10,power,pressed\n${turns.join("")}`);
    return path;
  };
  try {
    const [plain, short, long] = [0, 90_000, 900_000].map(scenario);
    const { tenth, day, few, many } = await byTurns(3, {
      tenth: () => simulate(plain, 2.4),
      day: () => simulate(plain, 24),
      few: () => simulate(short, 0.5),
      many: () => simulate(long, 5),
    });
    const heap = simulate(plain, 24, "heap");
    const speed = (24 * HOUR_MS) / 1000 / day.seconds;
    return [
      ["Simulating a day of `motor-command`", "× real time", { Pinflow: speed }, "2,000 or more", speed >= 2000],
      [
        "Simulating 2.4 h and 24 h",
        "s",
        { "2.4 h": tenth.seconds, "24 h": day.seconds },
        "at most 12×",
        day.seconds <= 12 * tenth.seconds,
      ],
      [
        "A scenario of 90,000 rows and of 900,000",
        "s",
        { few: few.seconds, many: many.seconds },
        "at most 12×",
        many.seconds <= 12 * few.seconds,
      ],
      ["Heap in use through a simulated day", "MiB", heap, "flat, to 10%", heap.late <= 1.1 * heap.early],
      ["Most resident memory", "MiB", { "2.4 h": tenth.mebibytes, "24 h": day.mebibytes }],
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

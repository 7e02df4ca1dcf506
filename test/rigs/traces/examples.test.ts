import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, pinflow, scratch } from "../../support/command.ts";

const NAMES = readdirSync(example(""), { recursive: true }).flatMap(
  (path) => /^([\w-]+\/[\w-]+)\.ts$/.exec(path)?.[1] ?? [],
);

test("there are examples", () => expect(NAMES).toContain("motors/motor-command"));

test.each(NAMES)("%s passes its own recording exactly, and what sim printed of it", async (name) => {
  const [cwd, file] = [scratch(), example(`${name}.ts`)];
  const plan = existsSync(example(`${name}.csv`)) ? ["--scenario", example(`${name}.csv`)] : ["--for", "5s"];
  const options = [...plan, "--noise", "--pins", "--format", "csv", "--record", "run.csv"];
  const printed = await pinflow(["sim", file, ...options], { cwd });
  expect(printed.code, printed.stderr).toBe(0);
  writeFileSync(join(cwd, "printed.csv"), printed.stdout);

  const exact = await pinflow(["test", file, "run.csv", "--time-tolerance", "0", "--value-tolerance", "0"], { cwd });
  expect(exact.stdout).toMatch(/^pass {2}run\.csv: \d+ rows checked, as a recording\n$/);
  expect((await pinflow(["test", file, "printed.csv"], { cwd })).stdout).toMatch(/^pass /);
});

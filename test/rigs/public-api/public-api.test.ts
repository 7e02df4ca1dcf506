import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandReport } from "./command-report.ts";
import { libraryReport } from "./library-report.ts";

const ADVICE = "The public API has changed. If no user's program breaks, run npm run api:update and commit the report";

test.each([
  ["library.txt", libraryReport],
  ["command-line.txt", commandReport],
])("the public API is as %s says", async (name, report) => {
  const path = join(import.meta.dirname, name);
  // Vitest would write a missing snapshot, and pass.
  expect.soft(existsSync(path), `${name} is missing`).toBe(true);
  await expect(await report(), ADVICE).toMatchFileSnapshot(path);
});

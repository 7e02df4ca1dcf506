import { expect } from "vitest";
import { start } from "../../support/command.ts";

/** The variables of the npm that is running these tests would otherwise steer the ones they start. */
const env = Object.fromEntries(
  Object.keys(process.env).flatMap((name) => (/^(npm_|VITEST)/.test(name) ? [[name, undefined]] : [])),
);

export async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await start(command, args, { cwd, env }).done;
  expect(code, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

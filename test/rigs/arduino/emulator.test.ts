import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { install } from "./install.ts";

test("the emulated UART loses no byte that comes while the firmware is sending", async () => {
  const hex = readFileSync(install("2.5"), "utf8");
  const { Uno } = await import("./emulator/uno.js");
  const uno = new Uno(hex);
  const run = (ms) => Array.from({ length: ms }, () => uno.runOneMs());
  while (uno.outgoing.length === 0) run(1);
  run(100);

  const sampleEvery10Ms = [0xf0, 0x7a, 10, 0, 0xf7];
  const reportEveryChannel = [0, 1, 2, 3, 4, 5].flatMap((channel) => [0xc0 | channel, 1]);
  const blinkPin13 = [0x91, 0x20, 0, 0x91, 0, 0];
  uno.incoming.push(...sampleEvery10Ms, ...reportEveryChannel);
  uno.takeHistory(13);
  for (let blinks = 0; blinks < 490; blinks++) uno.incoming.push(...blinkPin13);
  while (uno.incoming.length > 0) run(1);
  run(20);
  expect(uno.takeHistory(13).filter((level) => level === 1)).toHaveLength(490);
});

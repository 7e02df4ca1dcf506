// The vectors are from nxt-python's tests/test_brick.py.
import { expect, test } from "vitest";
import { withLength } from "../mindstorms/bytes.ts";
import { getOutput, playTone, readOutput, setOutput, telegram } from "./codec.ts";

const bytes = (hex) => [...Buffer.from(hex.replaceAll(" ", ""), "hex")];

test("a tone, with the length that Bluetooth needs", () => {
  expect(withLength(telegram(playTone(440, 1000), { wantsReply: false }))).toEqual(bytes("0600 8003 B801 E803"));
});

test("setting a motor", () => {
  const output = { port: 1, power: -100, mode: 1, regulation: 0, turn: -5, runState: 0x20, limit: 0x04030201 };
  expect(telegram(setOutput(output), { wantsReply: false })).toEqual(bytes("8004 01 9C 01 00 FB 20 01020304"));
});

test("asking about a motor, and the reply", () => {
  expect(telegram(getOutput(1), { wantsReply: true })).toEqual(bytes("0006 01"));
  const reply = Buffer.from(bytes("020600 01 9C 01 00 FB 20 01020304 11121314 21222324 31323334"));
  expect(readOutput(reply)).toEqual({ port: 1, rotationCount: 0x34333231 });
});

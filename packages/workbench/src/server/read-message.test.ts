import { expect, test } from "vitest";
import { readMessage } from "./read-message.ts";

test.each([
  { type: "hold", part: "key" },
  { type: "set", part: "eye", value: null },
  { type: "hold", part: "drive", value: { speed: 0.2, turn: -90 } },
  { type: "pinMode", gpio: 27, mode: "in", pull: "up" },
])("reads %j", (message) => {
  expect(readMessage(JSON.stringify(message))).toEqual(message);
});

test.each([
  "",
  "null",
  '["stop"]',
  '{"type":"constructor"}',
  '{"type":"stop","now":true}',
  '{"type":"set","part":"knob"}',
  '{"type":"set","part":"knob","value":1e999}',
  `{"type":"set","part":"knob","value":${"[".repeat(20)}${"]".repeat(20)}}`,
  '{"type":"type","part":"io","line":"two\\nlines"}',
  '{"type":"pinLevel","gpio":28,"level":1}',
  '{"type":"pinDuty","gpio":4,"duty":"0.5"}',
])("refuses %s", (text) => {
  expect(readMessage(text)).toBeUndefined();
});

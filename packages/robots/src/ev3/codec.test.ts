import { expect, test } from "vitest";
import { replyReader } from "../mindstorms/bytes.ts";
import { command, operation as op, readReply, resultAt } from "./codec.ts";

const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");
const NO_REPLY = { wantsReply: false };
/** Some sources use a wider form for a number than it needs. */
const [WIDE_1, WIDE_2] = [
  [0x83, 1, 0, 0, 0],
  [0x81, 2],
];

// Where a source leaves the counter open, it is 0x1234 here.
const VECTORS = {
  "the examples in c_com.h of LEGO's firmware": [
    ["0C00 3412 80 0000 A4000114 A60001", [op(0xa4, 0, 1, 20), op(0xa6, 0, 1)], NO_REPLY],
    ["0900 3412 80 0000 A3000100", [op(0xa3, 0, 1, 0)], NO_REPLY],
    ["0C00 3412 00 0400 3A830100000060", [op(0x3a, WIDE_1, resultAt(0))], { resultBytes: 4 }],
  ],
  "LEGO's EV3 Communication Developer Kit, 4.2.2 and 4.2.5, as public projects quote it": [
    ["1200 3412 80 0000 AE000681320082840382B40001", [op(0xae, 0, 6, 50, 0, 900, 180, 1)], NO_REPLY],
    ["0F00 3412 80 0000 9401810282E80382E803", [op(0x94, 1, WIDE_2, 1000, 1000)], NO_REPLY],
  ],
  "a real brick's logs, in ev3-python3's docs/source/examples_ev3.rst": [
    ["0800 2A00 00 0000 821B05", [op(0x82, 27, 5)], {}, 0x2a],
    [
      "1100 3500 80 0000 AE00023B0F813C0F01 A60002",
      [op(0xae, 0, 2, -5, 15, 60, 15, 1), op(0xa6, 0, 2)],
      NO_REPLY,
      0x35,
    ],
    ["0900 2E00 00 0100 A9000260", [op(0xa9, 0, 2, resultAt(0))], { resultBytes: 1 }, 0x2e],
  ],
  "the macros of the firmware's bytecodes.h, compiled": [
    ["0D00 3412 80 0000 A5000681CE A60006", [op(0xa5, 0, 6, -50), op(0xa6, 0, 6)], NO_REPLY],
    ["0F00 3412 80 0000 B0000681320082D00201", [op(0xb0, 0, 6, 50, 0, 720, 1)], NO_REPLY],
    ["1000 3412 80 0000 B000061E8238FF82B40001", [op(0xb0, 0, 6, 30, -200, 180, 1)], NO_REPLY],
    ["1000 3412 80 0000 B100062C0083409C000000", [op(0xb1, 0, 6, -20, 0, 40_000, 0)], NO_REPLY],
    [
      "0D00 3412 00 0800 B3000160 B3000264",
      [op(0xb3, 0, 1, resultAt(0)), op(0xb3, 0, 2, resultAt(4))],
      { resultBytes: 8 },
    ],
  ],
};

test.each(Object.entries(VECTORS))("commands are as in %s", (_, vectors) => {
  for (const [hex, operations, options, counter = 0x1234] of vectors) {
    expect(Buffer.from(command(counter, operations, options))).toEqual(bytes(hex));
  }
});

test.each([
  ["c_com.h", "0700 3412 02 01000000", 0x1234, "01000000"],
  ["ev3-python3's logs", "0300 2A00 02", 0x2a, ""],
  ["ev3-python3's logs", "0400 2E00 02 01", 0x2e, "01"],
])("a reply from %s is read: %s", (_, hex, counter, data) => {
  const replies = [];
  replyReader({ first: [...bytes(hex)], longest: 32 }, (reply) => replies.push(readReply(reply)))(bytes(hex));
  expect(replies).toEqual([{ counter, isRefusal: false, data: bytes(data) }]);
});

// The ranges are those of ev3-python3's functions.py.
test.each([
  [31, "1f"],
  [32, "8120"],
  [-31, "21"],
  [-127, "8181"],
  [128, "828000"],
  [-128, "8280ff"],
  [32_767, "82ff7f"],
  [-32_768, "830080ffff"],
])("%i is sent as %s", (value, hex) => expect(Buffer.from(op(1, value).slice(1))).toEqual(bytes(hex)));

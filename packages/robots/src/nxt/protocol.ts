// From c_cmd.h and d_sound.h of LEGO's NXT firmware, and nxt-python.
export const PORTS = ["A", "B", "C"] as const;

export const TYPE = { command: 0x00, reply: 0x02, noReply: 0x80 };
export const OP = { playTone: 0x03, setOutput: 0x04, getOutput: 0x06, stopSound: 0x0c, keepAlive: 0x0d };
/** How long the reply to each is, with its type, opcode and status. */
export const REPLY_BYTES: Readonly<Record<number, number>> = {
  [OP.playTone]: 3,
  [OP.setOutput]: 3,
  [OP.getOutput]: 25,
  [OP.stopSound]: 3,
  [OP.keepAlive]: 7,
};

export const OK = 0;
export const REFUSALS: Readonly<Record<number, string>> = { 0xbe: "unknown", 0xbf: "malformed", 0xc0: "out of range" };

export const MODE = { on: 0x01, brake: 0x02, regulated: 0x04 };
export const REGULATE_SPEED = 1;
export const RUNNING = 0x20;
export const NO_LIMIT = 0;
export const HERTZ = { min: 220, max: 14_000 };

import { describe } from "vitest";
import { autoBoard } from "../../../dist/boards.js";
import { arduino } from "../../../dist/index.js";
import { runContract } from "../contract/cases.js";
import { keepsTheBoardContract } from "../contract/report.ts";
import { sharedUno, VERSIONS } from "./rig.ts";

const LACKS = ["open drain", "tone", "i2c", "spi"];

describe.each(VERSIONS)("StandardFirmata %s", (version) => {
  const uno = sharedUno({ version });
  const fixture = {
    board: autoBoard,
    pins() {
      const { pin, channel } = arduino({ port: uno.port });
      return { key: pin(2), other: pin(4), a: pin(7), b: pin(8), pwm: pin(3), servo: pin(9), channel: channel(0) };
    },
    drive: ({ index }, level) => uno.drive(index, level),
    signal: ({ index }) => uno.signal(index),
    setChannel: (level) => uno.setVolts(0, level * 5),
    tolerance: { duty: 1 / 255, hz: 0.01 },
    pwmHz: 490,
  };

  let results;
  keepsTheBoardContract(() => (results ??= runContract(fixture, LACKS)), LACKS);
});

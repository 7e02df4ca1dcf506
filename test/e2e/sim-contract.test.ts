// The simulator keeps the same contract as the boards that it stands in for.
import { simBoard } from "../../dist/boards.js";
import { pcf8591 } from "../../dist/index.js";
import { runContract } from "../rigs/contract/cases.js";
import { keepsTheBoardContract } from "../rigs/contract/report.ts";

// On the simulator, what answers on a bus is a model in the circuit, and these cases bring none.
const LACKS = ["i2c", "spi"];

const outside = new Map();
let board;

function put(line, value) {
  outside.set(line, value);
  if (board?.lines.includes(line)) board.set(line, value);
}

const fixture = {
  board() {
    const made = simBoard();
    const open = (wiring) => {
      board = {
        ...made,
        lines: wiring.claims.map(
          ({ kind, pin }) => ({ digitalIn: `GPIO${pin}`, openDrain: `GPIO${pin}`, analogIn: `AIN${pin}` })[kind],
        ),
      };
      for (const [line, value] of outside) put(line, value);
      return made.open(wiring);
    };
    return { ...made, open };
  },
  pins: () => ({ key: 23, other: 24, a: 4, b: 17, pwm: 22, servo: 18, tone: 25, channel: pcf8591().channel(0) }),
  drive: (gpio, level) => (level === null ? outside.delete(`GPIO${gpio}`) : put(`GPIO${gpio}`, level)),
  setChannel: (level) => put("AIN0", level),
  signal: (gpio) => board.pin(gpio),
  tolerance: { duty: 1e-9, hz: 0.0001 },
  pwmHz: 200,
};

let results;
keepsTheBoardContract(() => (results ??= runContract(fixture, LACKS)), LACKS);

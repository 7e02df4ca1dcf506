// A Johnny-Five board on an IO plugin with nothing behind it.
const { EventEmitter } = require("node:events");
const five = require("johnny-five");

module.exports = function openFive({ wrote = () => undefined } = {}) {
  const io = Object.assign(new EventEmitter(), {
    name: "Stub",
    isReady: true,
    HIGH: 1,
    LOW: 0,
    MODES: { INPUT: 0, OUTPUT: 1, ANALOG: 2, PWM: 3, SERVO: 4 },
    pins: Array.from({ length: 28 }, () => ({ supportedModes: [0, 1], analogChannel: 127 })),
    analogPins: [],
    normalize: (pin) => pin,
    pinMode: () => undefined,
    digitalRead: (_, listener) => void (io.drive = listener),
    digitalWrite: (_, level) => wrote(level),
  });
  const board = new five.Board({ io, repl: false, sigint: false, debug: false });
  return new Promise((resolve) => board.once("ready", () => resolve({ five, io })));
};

import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { scratch } from "../../support/command.ts";
import { FIRMWARE, install } from "./install.ts";

export const VERSIONS = Object.keys(FIRMWARE);
export const PATIENTLY = { timeout: 60_000, interval: 5 };

/** An emulated Uno with StandardFirmata, at `port`. Like a Leonardo, it does not reset when its port is opened. */
async function startUno({ version = "2.5", start = "booted" } = {}) {
  const child = fork(join(import.meta.dirname, "emulator/main.js"), [install(version), start], { execArgv: [] });
  const gone = once(child, "exit").then(([code]) => Promise.reject(new Error(`The emulator ended with ${code}.`)));
  const [{ port }] = await Promise.race([once(child, "message"), gone]);

  const waiting = [];
  child.on("message", ({ id, answer }) => waiting[id](answer));
  const ask =
    (name) =>
    (...args) =>
      Promise.race([gone, new Promise((resolve) => child.send({ id: waiting.push(resolve) - 1, name, args }))]);
  const names = ["settle", "restart", "bytesHeard", "drive", "setVolts", "signal", "takeHistory", "unplug"];
  const uno = Object.fromEntries(names.map((name) => [name, ask(name)]));
  const signals = (pins) => Promise.all(pins.map((pin) => uno.signal(pin)));
  return {
    ...uno,
    port,
    signals,
    /** Waits until the pins show what is wanted: `{ 13: 1 }`. */
    shows: (wanted) => expect.poll(() => signals(Object.keys(wanted)), PATIENTLY).toEqual(Object.values(wanted)),
    /** Frozen, it is a serial port on which nothing answers. */
    freeze: () => child.kill("SIGSTOP"),
    stop: () => child.kill("SIGKILL"),
  };
}

/** One Uno for all the tests of a file, each of which finds it as the last one left it. */
export function sharedUno(options) {
  const uno = {};
  beforeAll(async () => void Object.assign(uno, await startUno(options)));
  afterAll(() => void uno.stop?.());
  return uno;
}

export async function ownUno(options) {
  const uno = await startUno(options);
  onTestFinished(() => void uno.stop());
  return uno;
}

/** To half a step of 8-bit PWM. In fast PWM, at 980 Hz, avr8js is high for one step less than the datasheet says. */
export const pulses = (duty, hz) => ({
  hz: expect.toSatisfy((got) => Math.abs(got / hz - 1) < 0.01, `about ${hz}`),
  duty: expect.toSatisfy((got) => Math.abs(got - duty) < (hz > 900 ? 1.1 : 0.5) / 255, `about ${duty}`),
});

/** A program's file, with `uno` on the given port and Pinflow's and RxJS's exports in scope. */
export function programFile(port, source) {
  const head = `import { arduino, button, led, motor, potentiometer, program, pwmLed, servo } from "pinflow";
    import { concat, filter, map, NEVER, of, takeUntil } from "rxjs";
    const hold = (value) => concat(of(value), NEVER);
    const uno = arduino({ port: ${JSON.stringify(port)} });`;
  return join(scratch({ "program.ts": `${head}\n${source}` }), "program.ts");
}

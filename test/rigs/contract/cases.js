// What every board must do. It is plain JavaScript on the built package, so that it runs wherever the board is: in a
// virtual machine, under a Pi's stand-ins, or beside an emulated Arduino.
//
// A fixture is a module that exports:
//   board()             a board for one circuit
//   pins()              for one circuit: { key, other, a, b, pwm, servo }, and `tone` and `channel` if it has them
//   drive(pin, level)   puts a level on an input from outside; null leaves it to its pull resistor
//   signal(pin)         what is on an output now: 0, 1, { hz, duty }, or null if nothing drives it
//   tolerance           { duty, hz }: how far a duty may be off, and a rate as a fraction of itself
//   pwmHz               the rate of PWM that asks for none
//   i2c                 optionally, the address of a chip with registers; nothing answers at the next address
//   setChannel(level)   with `channel`: puts a fraction of full scale on it
// `drive`, `signal` and `setChannel` may return promises. On SPI bus 0, MOSI is looped back to MISO.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { defer, firstValueFrom } from "rxjs";
import * as pinflow from "../../../dist/index.js";

const { analogInput, button, definePart, digitalInput, led, motor, open, pwmOutput, servo, speaker } = pinflow;
const PATIENCE_MS = 20_000;

async function eventually(check) {
  for (const start = performance.now(); ; await sleep(5)) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() - start > PATIENCE_MS) throw error;
    }
  }
}

function shows(fixture, pin, wanted) {
  return eventually(async () => {
    const got = await fixture.signal(pin);
    if (typeof wanted === "number") return assert.equal(got, wanted);
    const isNear =
      Math.abs(got?.duty - wanted.duty) <= fixture.tolerance.duty &&
      Math.abs(got?.hz / wanted.hz - 1) <= fixture.tolerance.hz;
    assert.ok(isNear, `${JSON.stringify(got)} is not near ${JSON.stringify(wanted)}`);
  });
}

async function withRig(fixture, circuit, use) {
  const rig = await open(circuit, fixture.board());
  try {
    await use(rig);
  } finally {
    await rig.close();
  }
}

function heardFrom(input) {
  const heard = [];
  input.subscribe((value) => heard.push(value));
  return heard;
}

/** An input that gives the result of one use of a bus. */
const onBus = (need, use) =>
  definePart({
    kind: "probe",
    needs: { bus: need },
    input: { kind: "samples" },
    open: ({ bus }) => ({ values: defer(async () => [...(await use(bus))]) }),
  });

/** Each case says what it `needs` of a fixture. A rig lists the needs that its board cannot meet. */
export const CASES = [
  {
    name: "outputs of either polarity start at rest, and follow their values",
    async run(fixture, { a, b }) {
      await withRig(fixture, { high: led(a), low: led(b, { activeLow: true }) }, async ({ outputs }) => {
        await shows(fixture, a, 0);
        await shows(fixture, b, 1);
        outputs.high.next(true);
        outputs.low.next(true);
        await shows(fixture, a, 1);
        await shows(fixture, b, 0);
      });
    },
  },
  {
    name: "an input gives its present state first, then each change, and no other input's",
    async run(fixture, { key, other }) {
      await fixture.drive(key, null);
      await fixture.drive(other, 0);
      await withRig(fixture, { key: button(key, { debounce: 0 }), other: button(other) }, async ({ inputs }) => {
        const [heard, otherHeard] = [heardFrom(inputs.key), heardFrom(inputs.other)];
        assert.deepEqual([heard, otherHeard], [[false], [true]]);
        for (let edge = 1; edge <= 20; edge++) {
          await fixture.drive(key, edge % 2 === 1 ? 0 : 1);
          await eventually(() => assert.equal(heard.length, edge + 1));
        }
        assert.deepEqual(
          heard,
          Array.from({ length: 21 }, (_, edge) => edge % 2 === 1),
        );
        assert.deepEqual(otherHeard, [true]);
      });
    },
  },
  {
    name: "edges are timed in microseconds",
    async run(fixture, { key }) {
      const times = [];
      const timer = definePart({
        kind: "timer",
        needs: { line: { kind: "digitalIn", pin: key } },
        input: { kind: "state" },
        open: ({ line }) => ({ values: defer(() => []), close: line.watch((_, micros) => times.push(micros)) }),
      });
      await fixture.drive(key, 0);
      await withRig(fixture, { timer }, async () => {
        const start = performance.now();
        await fixture.drive(key, 1);
        await eventually(() => assert.equal(times.length, 1));
        await sleep(100);
        await fixture.drive(key, 0);
        await eventually(() => assert.equal(times.length, 2));
        const ms = (times[1] - times[0]) / 1000;
        assert.ok(ms >= 98 && ms <= performance.now() - start + 2, `${ms} ms apart`);
      });
    },
  },
  {
    name: "an open drain is pulled up, is low only while it is pulled low, and sees edges again once let go",
    needs: "open drain",
    async run(fixture, { key }) {
      let line;
      const drain = definePart({
        kind: "drain",
        needs: { data: { kind: "openDrain", pin: key } },
        input: { kind: "state" },
        open: ({ data }) => ((line = data), { values: defer(() => []) }),
      });
      await fixture.drive(key, null);
      await withRig(fixture, { drain }, async () => {
        const levels = [];
        line.watch((level) => levels.push(level));
        assert.equal(line.read(), 1);
        for (let round = 0; round < 2; round++) {
          line.write(0);
          await shows(fixture, key, 0);
          line.write(1);
          await eventually(() => assert.equal(line.read(), 1));
        }
        for (const level of [0, 1]) {
          levels.length = 0;
          await fixture.drive(key, level);
          await eventually(() => assert.equal(levels.at(-1), level));
        }
      });
    },
  },
  {
    name: "an input drives an output",
    async run(fixture, { key, a }) {
      await fixture.drive(key, 0);
      await withRig(
        fixture,
        { key: digitalInput(key, { pull: "none" }), lamp: led(a) },
        async ({ inputs, outputs }) => {
          inputs.key.subscribe(outputs.lamp);
          await fixture.drive(key, 1);
          await shows(fixture, a, 1);
        },
      );
    },
  },
  {
    name: "PWM has the duty asked for, and is steady at both ends",
    async run(fixture, { pwm }) {
      await withRig(fixture, { out: pwmOutput(pwm) }, async ({ outputs }) => {
        for (const duty of [0.25, 1, 0.75, 0]) {
          outputs.out.next(duty);
          await shows(fixture, pwm, Number.isInteger(duty) ? duty : { hz: fixture.pwmHz, duty });
        }
      });
    },
  },
  {
    name: "a servo gets 1000 and 2000 µs at 50 Hz, and is let go",
    async run(fixture, pins) {
      await withRig(fixture, { arm: servo(pins.servo) }, async ({ outputs }) => {
        for (const [angle, signal] of [
          [0, { hz: 50, duty: 0.05 }],
          [180, { hz: 50, duty: 0.1 }],
          [null, 0],
        ]) {
          outputs.arm.next(angle);
          await shows(fixture, pins.servo, signal);
        }
      });
    },
  },
  {
    name: "a motor runs both ways, is off after close, and its pins can be opened again",
    async run(fixture) {
      for (const speed of [0.5, -0.5]) {
        const { a, b, pwm } = fixture.pins();
        await withRig(fixture, { wheel: motor({ forward: a, backward: b, enable: pwm }) }, async ({ outputs }) => {
          outputs.wheel.next(speed);
          await shows(fixture, pwm, { hz: fixture.pwmHz, duty: 0.5 });
          await shows(fixture, speed > 0 ? a : b, 1);
          await shows(fixture, speed > 0 ? b : a, 0);
        });
        for (const pin of [a, b, pwm]) await eventually(async () => assert.equal((await fixture.signal(pin)) ?? 0, 0));
      }
    },
  },
  {
    name: "a speaker plays A4, then C4",
    needs: "tone",
    async run(fixture, { tone }) {
      await withRig(fixture, { piezo: speaker(tone) }, async ({ outputs }) => {
        for (const [note, signal] of [
          ["A4", { hz: 440, duty: 0.5 }],
          ["C4", { hz: 261.63, duty: 0.5 }],
          [null, 0],
        ]) {
          outputs.piezo.next(note);
          await shows(fixture, tone, signal);
        }
      });
    },
  },
  {
    name: "an analog input follows its voltage",
    needs: "analog",
    async run(fixture, { channel }) {
      await fixture.setChannel(0.25);
      await withRig(fixture, { pot: analogInput(channel) }, async ({ inputs }) => {
        const heard = heardFrom(inputs.pot);
        await eventually(() => assert.ok(Math.abs(heard[0] - 0.25) < 0.002, `${heard[0]} came first`));
        await fixture.setChannel(1);
        await eventually(() => assert.equal(heard.at(-1), 1));
      });
    },
  },
  {
    name: "I2C writes and reads a chip's registers, and names an address where nothing answers",
    needs: "i2c",
    async run(fixture) {
      const chip = onBus({ kind: "i2c", address: fixture.i2c }, async (bus) => {
        await bus.transfer([0x10, 0xab, 0xcd]);
        return bus.transfer([0x10], 2);
      });
      const absent = onBus({ kind: "i2c", address: fixture.i2c + 1 }, (bus) => bus.transfer([0], 1));
      await withRig(fixture, { chip, absent }, async ({ inputs }) => {
        assert.deepEqual(await firstValueFrom(inputs.chip), [0xab, 0xcd]);
        await assert.rejects(firstValueFrom(inputs.absent), { code: "I2C_NO_ANSWER" });
      });
    },
  },
  {
    name: "SPI gives back what comes in while it sends",
    needs: "spi",
    async run(fixture) {
      await withRig(
        fixture,
        { loop: onBus({ kind: "spi" }, (bus) => bus.transfer([0x01, 0x80, 0xff])) },
        async ({ inputs }) => {
          assert.deepEqual(await firstValueFrom(inputs.loop), [0x01, 0x80, 0xff]);
        },
      );
    },
  },
];

/** Runs every case whose need is not in `lacks`, and gives `{ [name]: "ok" or what went wrong }`. */
export async function runContract(fixture, lacks = []) {
  const results = {};
  for (const { name, run } of CASES.filter(({ needs }) => !lacks.includes(needs))) {
    results[name] = await run(fixture, fixture.pins()).then(
      () => "ok",
      (error) => `${error.stack}`,
    );
  }
  return results;
}

// One library's part in one measure that is timed from inside: `node in-process.js press pinflow`. It prints a number.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { distinctUntilChanged, map, of, Subject, switchMap, timer } from "rxjs";
import { median } from "../median.js";
import { stubBoard } from "../stubs/board.js";

const openFive = (wrote) => createRequire(import.meta.url)("../stubs/five.cjs")({ wrote });
const pinflow = () => import("../../../dist/index.js");

/** Each wires a button to an LED that calls `wrote`, and gives the way to make an edge. */
const BUTTONS = {
  async pinflow(wrote) {
    const { button, led, open } = await pinflow();
    const board = stubBoard(wrote);
    const rig = await open({ key: button(5, { pull: "down" }), lamp: led(4) }, board);
    rig.inputs.key.subscribe(rig.outputs.lamp);
    return board.drive;
  },
  rxjs(wrote) {
    const edges = new Subject();
    const debounced = switchMap((level) => (level === 1 ? of(1) : timer(20).pipe(map(() => 0))));
    edges.pipe(debounced, distinctUntilChanged()).subscribe(wrote);
    return (level) => edges.next(level);
  },
  async five(wrote) {
    const { five, io } = await openFive(wrote);
    const lamp = new five.Led(4);
    new five.Button(5).on("press", () => lamp.on()).on("release", () => lamp.off());
    return io.drive;
  },
};

/** Each wires a source of levels to a PWM output, and gives the way to push a sample in. */
const DIMMERS = {
  async pinflow(wrote) {
    const { definePart, open, pwmLed } = await pinflow();
    const samples = new Subject();
    const pot = definePart({ kind: "pot", needs: {}, input: { kind: "samples" }, open: () => ({ values: samples }) });
    const rig = await open({ pot, lamp: pwmLed(4) }, stubBoard(wrote));
    rig.inputs.pot.subscribe(rig.outputs.lamp);
    return (level) => samples.next(level);
  },
  rxjs(wrote) {
    const samples = new Subject();
    samples.pipe(distinctUntilChanged()).subscribe(wrote);
    return (level) => samples.next(level);
  },
};

const BLINKERS = {
  async pinflow(wrote) {
    const { blink, led, open } = await pinflow();
    const rig = await open({ lamp: led(4) }, stubBoard(wrote));
    blink({ on: 10, repeat: true }).subscribe(rig.outputs.lamp);
  },
  async five(wrote) {
    new (await openFive(wrote)).five.Led(4).blink(10);
  },
};

const MEASURES = {
  /** µs from the edge to the write. Presses are 60 ms apart, so the caches are as cold as in life. */
  async press(library) {
    const times = [];
    let pressedAt;
    const drive = await BUTTONS[library]((level) => level === 1 && times.push(performance.now() - pressedAt));
    for (let press = 0; press < 60; press++) {
      await sleep(30);
      pressedAt = performance.now();
      drive(1);
      await sleep(30);
      drive(0);
    }
    if (times.length !== 60) throw new Error(`${times.length} of 60 presses were written.`);
    return median(times) * 1000;
  },

  async samples(library) {
    const count = 3_000_000;
    let writes = 0;
    const push = await DIMMERS[library](() => writes++);
    const start = performance.now();
    for (let index = 1; index <= count; index++) push((index & 255) / 255);
    if (writes < count) throw new Error(`${writes} of ${count} samples were written.`);
    return count / ((performance.now() - start) / 1000);
  },

  /** ms by which the 500th toggle after the first misses 5 s. */
  lateness: (library) =>
    new Promise((resolve) => {
      const times = [];
      void BLINKERS[library]((level) => {
        if (times.length > 0 || level === 1) times.push(performance.now());
        if (times.length === 501) resolve(Math.abs(times[500] - times[0] - 5000));
      });
    }),
};

const [measure, library] = process.argv.slice(2);
console.log(await MEASURES[measure](library));
process.exit(0);

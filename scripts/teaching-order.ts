interface Extras {
  /** Options that `pinflow sim` needs, to show all of the example and not too much. */
  readonly sim?: string;
  /** Things to gather that its circuit does not name. */
  readonly parts?: readonly string[];
}

/** An example's path without ".ts", and what it teaches. */
export type Lesson = readonly [example: string, teaches: string, extras?: Extras];

/** The chapters of examples/README.md. After a change, run `npm run docs:examples`. */
// prettier-ignore
export const CHAPTERS: Record<string, readonly Lesson[]> = {
  "Lights and time": [
    ["lights/blink", "a circuit, a behaviour, and a stream that ends"],
    ["lights/sos", "another timed source, `morse`", { sim: "--for 30s" }],
    ["lights/two-leds", "changing a stream's values with `map`", { sim: "--for 2s" }],
    ["lights/traffic-light", "a `sequence` of steps that drives several outputs"],
    ["lights/pulse", "PWM, and joining streams with `concat` and `repeat`", { sim: "--for 3s" }],
  ],
  Counting: [
    ["counters/binary-counter", "a row of LEDs as one output, and a ready-made behaviour"],
    ["counters/four-bit-counter", "naming pins in another numbering"],
    ["counters/twin-counters", "using one behaviour twice, on an Arduino's pins", { sim: "--for 3s" }],
  ],
  Buttons: [
    ["sound/press-the-button", "an input is a stream; tones"],
    ["motors/transistor-switch", "an output that moves, and is never left on", { parts: ["DC motor", "NPN transistor", "diode", "1 kΩ resistor"] }],
    ["lights/hourglass", "starting again with `switchMap`"],
    ["lights/traffic-control", "ignoring presses with `exhaustMap`; sharing a stream"],
    ["counters/mode-counter", "modes with `cycle`, and a running total with `scan`"],
  ],
  "Knobs and sensors": [
    ["lights/dimmer", "reading a voltage through an ADC"],
    ["lights/color-mixing-lamp", "joining inputs with `combineLatest`"],
    ["lights/thermostat", "readings in real units, and printing them"],
    ["sound/piano", "several keys on one wire"],
    ["sound/light-theremin", "learning a sensor's range with `calibrate`"],
  ],
  "Motors and mechanisms": [
    ["motors/servo-control", "a servo, and changing a range with `scale`"],
    ["motors/gearmotor", "an H-bridge, and signed speeds"],
    ["motors/motor-command", "buttons that toggle; testing a behaviour with marbles"],
    ["motors/knock-lock", "a state machine made of streams"],
    ["motors/magic-eight-ball", "text on an LCD; chance that a seed repeats", { parts: ["I2C backpack", "level shifter"] }],
    ["motors/magic-eight-ball-parallel", "one behaviour on another circuit", { parts: ["10 kΩ pot"] }],
  ],
  "More parts": [
    ["sensors/barometer", "a Johnny-Five component as an input; `deadband`", { parts: ["BMP180"] }],
    ["sensors/accelerometer", "a switch that does not chatter, with `hysteresis`; `probe`", { parts: ["MPU6050"] }],
  ],
};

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
  Measuring: [
    ["measuring/graphing-light", "a chart of a sensor against time"],
    ["measuring/graphing-3d", "a 3D curve of three streams"],
    ["measuring/ohms-law", "asking questions, and a chart with a legend", { parts: ["resistor to measure", "multimeter"] }],
  ],
  "More parts": [
    ["parts/click-dimmer", "a rotary encoder; changes with `pairwise`"],
    ["parts/parking-sensor", "a distance sensor; dropping strays with `median`"],
    ["parts/weather-station", "a value with two members; a relay"],
    ["parts/turntable", "a keypad, and a stepper motor"],
    ["parts/expander-button", "a chip's pins in place of the Pi's"],
    ["parts/servo-board", "servos on a PWM chip"],
    ["sensors/barometer", "a Johnny-Five component as an input; `deadband`", { parts: ["BMP180"] }],
    ["sensors/accelerometer", "a switch that does not chatter, with `hysteresis`; `probe`", { parts: ["MPU6050"] }],
  ],
  Robots: [
    ["robots/dancing-robot", "a chassis, and motions in a `sequence`"],
    ["robots/direction-bot", "one program for every kind of robot"],
    ["robots/speed-bot", "a knob that drives"],
    ["robots/spin-bot", "turning on the spot"],
    ["robots/pursuit-bots", "two robots in one circuit"],
    ["robots/siren-bot", "a route, with `travel`, `rotate` and `concat`", { sim: "--for 60s --path route.svg" }],
    ["robots/two-sirens", "ending one stream when another does", { sim: "--for 30s" }],
    ["robots/line-follower", "steering by sensors, in a simulated world", { sim: "--for 60s --path track.svg" }],
    ["robots/obstacle-avoider", "behaviours in order of urgency, with `arbitrate`", { sim: "--for 2min --path room.svg" }],
    ["robots/remote-control", "commands over MQTT, and a `deadman`"],
    ["robots/siren-pair", "two programs that agree over MQTT", { sim: "--for 30s" }],
  ],
};

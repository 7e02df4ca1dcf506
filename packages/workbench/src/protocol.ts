// What the server and the page say to each other: one JSON object in each text frame of one WebSocket.
// This file imports nothing, so that the page can bundle it.
//
// The page is at http://HOST:PORT/TOKEN/, so it must name its assets by relative URLs. There are no cookies.
// Its policy allows scripts, styles and images from its own files, `style` attributes, constructed stylesheets,
// and data: images. It allows no inline <script> or <style>, and no eval.
// Every string here may be a user's, and must be shown as text.

/** The WebSocket's address, relative to the page's. */
export const SOCKET_PATH = "socket";

/** A page that sends more than this is disconnected. Send a slider's value at most 30 times a second. */
export const LIMITS = { messageBytes: 8192, messagesPerSecond: 200, lineLength: 1000, pages: 16 } as const;

/** While it holds anything, a page says `alive` this often. After `silence` ms with no message, all is released. */
export const HOLD_MS = { alive: 500, silence: 2000 } as const;

/** Why the server closed a socket. After any other code, it is worth connecting again. */
export const CLOSED = { ended: 4000, tooManyPages: 4001, tooFast: 4002 } as const;

/** As in JSON, except that an infinite number is "Infinity" or "-Infinity", and an event with no value is `null`. */
export type Value = null | boolean | number | string | readonly Value[] | { readonly [key: string]: Value };

// The circuit

/** How a person works an input. */
export type Control =
  /** `hold` it, or `set` it to true or false. */
  | { readonly type: "switch" }
  /**
   * `set` it to a number. If it has `beyond`, then `null` says that there is nothing to measure. On an input of
   * "events", such as a knock sensor, each `set` is one event of that strength.
   */
  | {
      readonly type: "number";
      readonly min: number;
      readonly max: number;
      readonly step?: number;
      readonly beyond?: Value;
    }
  /** `hold` or `set` a key: its name if there are `names`, and otherwise its index. `null` is no key. */
  | { readonly type: "choice"; readonly count: number; readonly names?: readonly string[] }
  /** `type` a line: a terminal's, or a topic's message. */
  | { readonly type: "text" }
  /** A robot's command. `hold` a `{ speed, turn }` in m/s and °/s anticlockwise; hold again to change it. */
  | { readonly type: "motion" }
  /** `set` it to any value that its model takes, such as `{ temperature, humidity }`. */
  | { readonly type: "json" };

/** What a part says of itself for drawing. Any member may be missing. */
export interface Looks {
  /** An LCD. A glyph is eight rows of five bits, by the character that stands for it in a row of text. */
  readonly columns?: number;
  readonly rows?: number;
  readonly glyphs?: Readonly<Record<string, readonly number[]>>;
  /** A servo: how far it turns. */
  readonly degrees?: number;
  /** A stepper: the steps in one turn. */
  readonly stepsPerTurn?: number;
  /** A chart. With `z` it is 3D. */
  readonly title?: string;
  readonly x?: string;
  readonly y?: string;
  readonly z?: string;
  readonly steps?: boolean;
  readonly equalScales?: boolean;
}

/** One wire of a part or a chip. A bus has one for each of its pins. */
export interface LineView {
  /** "forward", "SDA"; "" if it is the only one. */
  readonly role: string;
  /** "digitalIn", "digitalOut", "pwm", "analogIn", "i2c", "spi", "message", "terminal", "file", … */
  readonly kind: string;
  /** The pin's name in traces: "GPIO17", "D13", "pcf8591.AIN0". An output pin has a lane of that name. */
  readonly pin?: string;
  /** If it is on the Pi's header. */
  readonly gpio?: number;
  /** If it is on a chip: that chip's `name`. */
  readonly chip?: string;
  /** "GPIO17 (header pin 11)", "channel 0 of the pcf8591 at 0x48". */
  readonly place: string;
  /** "input, pulled up", "servo pulses"; may be "". */
  readonly use: string;
}

export interface PartView {
  readonly name: string;
  /** The function that made it, such as "button", "pwmLed", "wheels" or "topic", or any word of the user's. */
  readonly kind: string;
  readonly input?: {
    readonly kind: "state" | "samples" | "events";
    readonly lane: string;
    /** Missing if it cannot be worked by hand: on a real board, or when it follows from an output, as a pose does. */
    readonly control?: Control;
  };
  readonly output?: { readonly kind: "state" | "events"; readonly lane: string; readonly moves: boolean };
  readonly lines: readonly LineView[];
  readonly looks: Looks;
}

export interface ChipView {
  /** "pcf8591", and "pcf8591#2" for a second. */
  readonly name: string;
  readonly kind: string;
  /** "pcf8591 at 0x48". */
  readonly label: string;
  readonly lines: readonly LineView[];
}

/** Metres, and degrees anticlockwise from +x. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly heading: number;
}

export interface RobotView {
  /** The name of its wheels. */
  readonly name: string;
  /** The lane of the poses to draw: where it really is in the simulator, and otherwise where it reckons it is. */
  readonly poseLane: string;
  /** In metres and m/s. `radius` is of the circle, about the axle's middle, that holds the whole robot. */
  readonly body: {
    readonly wheelRadius: number;
    readonly track: number;
    readonly radius: number;
    readonly topSpeed: number;
  };
  /** Parts mounted on it: `x` is ahead of the axle's middle, and `y` to its left. */
  readonly sensors: readonly { readonly part: string; readonly at: Pose }[];
}

/** Paths of `[x, y]` points, in metres. */
export interface WorldView {
  readonly walls: readonly (readonly (readonly number[])[])[];
  /** Tape on the floor. */
  readonly lines: readonly (readonly (readonly number[])[])[];
  readonly lineWidth: number;
}

/** Something that the check found, or that the program warned of as it ran. */
export interface Finding {
  readonly severity: "fault" | "warning";
  readonly code: string;
  readonly problem: string;
  readonly remedy: string;
}

export interface CircuitView {
  readonly parts: readonly PartView[];
  readonly chips: readonly ChipView[];
  /** As `pinflow check` prints it: a heading row, then rows of cells. A row may be short. */
  readonly table: readonly (readonly string[])[];
  /** With a fault the program does not start, but its circuit is still told. */
  readonly findings: readonly Finding[];
  readonly robots: readonly RobotView[];
  /** Only in the simulator, and only if there are robots. */
  readonly world?: WorldView;
}

/** One of the 40 pins. Odd positions are the left column, from the top. Supplies have no `gpio` or `wiringPi`. */
export interface HeaderPin {
  readonly position: number;
  /** "GPIO17", "3.3 V", "5 V" or "ground". */
  readonly name: string;
  readonly gpio?: number;
  readonly wiringPi?: number;
  /** What else it can be: "SDA", "MOSI", "TxD". */
  readonly alias?: string;
}

// What happens

/**
 * A lane had a value. It is the value that `pinflow sim --format jsonl` prints: an LCD's is its rows, a pin's is 0, 1
 * or `{ hz, duty }`. Only changes have rows, except on lanes of events. A lane that is no part's is a probe's, a
 * robot's `poseLane` or, only in the simulator, a pin's. A linked robot's "ev3.tone" and "ev3.light" count as pins.
 */
export interface Row {
  /** In ms since this run started. */
  readonly time: number;
  readonly lane: string;
  readonly of: "input" | "output" | "probe" | "pin" | "pose";
  readonly value: Value;
  /** The value in the part's own words: "pressed", "C4 262 Hz", "▶ forward 50%". */
  readonly text: string;
}

/** A line from the program: its `console`'s, or a warning. A terminal part's lines are rows, and are not here. */
export interface Printed {
  readonly time: number;
  readonly stream: "stdout" | "stderr" | "warning";
  readonly text: string;
}

export interface Problem {
  /** A PinflowError's code, or any other error's name. */
  readonly code: string;
  /** It may have several lines: what is wrong, then what to do. */
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  /** The source around `line`. */
  readonly excerpt?: readonly { readonly line: number; readonly text: string }[];
}

export type Status =
  /** `dev` with no file, before an example is opened. */
  | { readonly state: "idle" }
  | { readonly state: "starting" }
  | { readonly state: "running" }
  /** Its outputs are at rest, but for any that are kept. `message` is a sentence that says why it ended. */
  | { readonly state: "ended"; readonly reason: "completed" | "stopped" | "exited"; readonly message: string }
  | { readonly state: "error"; readonly error: Problem };

/** One start of a program. */
export interface Run {
  /** It goes up with each start, when time begins again at 0. */
  readonly id: number;
  /** As the user named it, or "examples/lights/blink.ts". */
  readonly file: string;
  /** The example's `id`, if it is one. */
  readonly example?: string;
}

export interface Example {
  /** "lights/blink". */
  readonly id: string;
  readonly chapter: string;
  readonly title: string;
  readonly summary: string;
  /** Its parts and chips, and how many lines each has. */
  readonly parts: readonly { readonly name: string; readonly kind: string; readonly lines: number }[];
}

/** A pin under `gpio view`. */
export interface PinView {
  readonly gpio: number;
  /** "other" is a pin that is routed to a bus or the like. */
  readonly mode: "in" | "out" | "pwm" | "other";
  /** Missing while it pulses, or while something else holds it. */
  readonly level?: 0 | 1;
  /** 0..1, while it pulses. */
  readonly duty?: number;
  /** If it was set from here. */
  readonly pull?: Pull;
  /** What else has it. Such a pin cannot be set. */
  readonly holder?: string;
}

export type Pull = "up" | "down" | "none";

// From the server

/**
 * All there is to know, which replaces all that the page knew. It is the first message. It comes again when a run
 * starts, and to a page that fell behind; if `run.id` is the same, the page may keep the rows that it has, and add
 * those that are later.
 */
export interface Snapshot {
  readonly type: "snapshot";
  /** `pinflow dev`, `pinflow run --workbench` or `pinflow gpio view`. */
  readonly mode: "dev" | "run" | "gpio";
  /** "sim", or a real board's name. Inputs can be worked only on "sim". Only "dev" can restart. */
  readonly board: string;
  readonly header: readonly HeaderPin[];
  /** In teaching order. Empty unless this is `dev` with no file. */
  readonly examples: readonly Example[];
  readonly status: Status;
  readonly run?: Run;
  /** Missing until the program has loaded, so also after a syntax error. */
  readonly circuit?: CircuitView;
  /** The run's present time. */
  readonly time: number;
  /** In time order: the most recent rows, and always each lane's latest. */
  readonly rows: readonly Row[];
  readonly printed: readonly Printed[];
  /** Where each knob and switch has been put, by part. It differs from what the part gives, which an ADC rounds. */
  readonly settings: Readonly<Record<string, Value>>;
  /** The trace has reached its limit, so what is saved ends before the present. */
  readonly isTraceFull: boolean;
  /** Every GPIO, in "gpio" mode; otherwise empty. */
  readonly pins: readonly PinView[];
}

export type ServerMessage =
  | Snapshot
  | { readonly type: "circuit"; readonly circuit: CircuitView }
  | { readonly type: "status"; readonly status: Status }
  /**
   * Up to 30 a second, and at least 2 while the program runs, so that `time` moves on. Of a flood, `skipped` rows and
   * lines were left out, but never a lane's latest.
   */
  | {
      readonly type: "batch";
      readonly time: number;
      readonly rows: readonly Row[];
      readonly printed: readonly Printed[];
      readonly skipped: number;
    }
  /** A page, perhaps this one, has `set` a knob or a switch. */
  | { readonly type: "setting"; readonly part: string; readonly value: Value }
  | { readonly type: "traceFull" }
  /** The answer to `save`, for the page to offer as a download. `note` says what it lacks, if anything. */
  | { readonly type: "trace"; readonly fileName: string; readonly csv: string; readonly note?: string }
  /** Every GPIO, whenever any has changed. */
  | { readonly type: "pins"; readonly pins: readonly PinView[] }
  /** Why something that was asked for was not done. */
  | { readonly type: "refused"; readonly message: string };

// From the page

export type PageMessage =
  /** It stays so, through restarts too. */
  | { readonly type: "set"; readonly part: string; readonly value: Value }
  /** It stays so until `release`, or until the page closes or goes silent. A switch needs no `value`. */
  | { readonly type: "hold"; readonly part: string; readonly value?: Value }
  | { readonly type: "release"; readonly part: string }
  | { readonly type: "alive" }
  | { readonly type: "type"; readonly part: string; readonly line: string }
  | { readonly type: "restart" }
  /** Rests every output. Under `run` the command then ends; under `gpio view`, every pin driven from here goes off. */
  | { readonly type: "stop" }
  | { readonly type: "open"; readonly example: string }
  | { readonly type: "save" }
  /** "out" starts low, and "pwm" at a duty of 0. `pull` is for "in". */
  | { readonly type: "pinMode"; readonly gpio: number; readonly mode: "in" | "out" | "pwm"; readonly pull?: Pull }
  /** For a pin whose mode is "out". */
  | { readonly type: "pinLevel"; readonly gpio: number; readonly level: 0 | 1 }
  /** For a pin whose mode is "pwm". */
  | { readonly type: "pinDuty"; readonly gpio: number; readonly duty: number };

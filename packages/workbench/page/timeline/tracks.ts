// Which lanes the timeline has, and how each is drawn.
import type { PartView } from "../../src/protocol.ts";
import { colourOf } from "../colours.ts";
import type { Lane } from "../state/lane.ts";
import { store } from "../state/store.ts";

export interface Track {
  readonly name: string;
  readonly of: "input" | "output" | "probe";
  readonly kind: string;
  readonly lane: Lane | undefined;
  /** A value lasts until the next, as against an event, which is over at once. */
  readonly lasts: boolean;
  readonly isCurve: boolean;
  /** The least range that its curve is drawn over. */
  readonly range?: readonly [number, number];
  /** The colour of an LED that is named after one. */
  readonly colour?: string;
}

/** Their numbers are names of keys and notes, not levels. */
const DISCRETE_KINDS = ["keyLadder", "keypad", "speaker"];
const FRACTION_KINDS = ["potentiometer", "photoresistor", "analogInput", "pwmLed", "pwmOutput", "analogOutput"];

export function tracks(): Track[] {
  const { parts, history } = store;
  const probes = [...history.probes.values()].map((lane): Track => {
    const latest = lane.rows.at(-1)?.value;
    const isCurve = lane.hasFractions || (lane.hasLevels && typeof latest === "object");
    return { name: lane.name, of: "probe", kind: "probe", lane, lasts: typeof latest === "boolean", isCurve };
  });
  return [
    ...parts.flatMap((part) => trackOf(part, "input")),
    ...probes,
    ...parts.flatMap((part) => trackOf(part, "output")),
  ];
}

function trackOf(part: PartView, of: "input" | "output"): Track | [] {
  const side = part[of];
  if (!side) return [];
  const { kind } = part;
  const lane = store.history.lane(side.lane);
  // Most programs only print to their terminal.
  if (kind === "terminal" && of === "input" && !lane) return [];
  const lasts = side.kind !== "events";
  const isDiscrete = !lasts || DISCRETE_KINDS.includes(kind) || part.input?.control?.type === "choice";
  const isCurve = !isDiscrete && lane?.hasLevels === true;
  const colour = kind === "led" || kind === "pwmLed" ? colourOf(part.name) : undefined;
  return { name: side.lane, of, kind, lane, lasts, isCurve, range: rangeOf(part), colour };
}

function rangeOf({ kind, looks }: PartView): Track["range"] {
  if (kind === "motor") return [-1, 1];
  if (kind === "servo") return [0, looks.degrees ?? 180];
  return FRACTION_KINDS.includes(kind) || kind === "rgbLed" || kind === "light" ? [0, 1] : undefined;
}

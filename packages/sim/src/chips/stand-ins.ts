import type { Claim, LineKind, Ports } from "@pinflow/core";
import type { WireClassOf } from "../bench/wires.ts";
import { arduinoPorts } from "./arduino.ts";

export interface StandInSurroundings {
  wire<Kind extends LineKind>(claim: Claim<Kind>): WireClassOf[Kind];
  countNoise(): number;
}

/** Chips whose driver is a third party's, which the simulator replaces whole. */
export const STAND_INS: Readonly<Record<string, (surroundings: StandInSurroundings) => Ports>> = {
  arduino: arduinoPorts,
  mqtt: ({ wire }) => ({ message: (claim) => wire<"message">(claim).open() }),
};

import type { Chip, Claim, Eventually, LineKind, ModelContext, Ports, Reporter } from "@pinflow/core";
import type { WireClassOf } from "../bench/wires.ts";
import { arduinoPorts } from "./arduino.ts";
import { mqttPorts } from "./mqtt.ts";

export interface StandInSurroundings extends ModelContext {
  readonly chip: Chip;
  /** Those on the chip's own lines. */
  readonly claims: readonly Claim[];
  /** Only in real time. */
  readonly reporter: Reporter | undefined;
  wire<Kind extends LineKind>(claim: Claim<Kind>): WireClassOf[Kind];
  countNoise(): number;
}

/** Chips whose driver is a third party's, which the simulator replaces whole. */
export const STAND_INS: Readonly<Record<string, (surroundings: StandInSurroundings) => Eventually<Ports>>> = {
  arduino: arduinoPorts,
  mqtt: mqttPorts,
};

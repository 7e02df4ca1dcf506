import type { Chip, ModelContext, Needs, WireOf, Wires } from "@pinflow/core";
import type { PinWire } from "../bench/wires.ts";
import { Pcf8591Model } from "./pcf8591.ts";

export interface ChipSurroundings extends ModelContext {
  readonly chip: Chip;
  /** The chip's own connections, by the roles that its driver names. */
  readonly wires: Wires<Needs>;
  /** The wires on those of its pins that the circuit uses. The model sets the outputs, and reads the inputs. */
  readonly pins: ReadonlyMap<number, PinWire>;
  /** What is on one of its analog inputs, as a fraction of full scale. */
  analog(channel: number): number;
  /** -1, 0 or 1 when noise is on, and otherwise 0. */
  countNoise(): number;
}

/** How to put each kind of chip on the bench. */
export const CHIP_MODELS: Readonly<Record<string, (surroundings: ChipSurroundings) => void>> = {
  pcf8591: ({ wires, analog, countNoise }) => (wires.i2c as WireOf["i2c"]).answer(new Pcf8591Model(analog, countNoise)),
};

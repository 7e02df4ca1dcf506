import type { Chip, ModelContext, Needs, Wires } from "@pinflow/core";
import type { PinWire } from "../bench/wires.ts";
import { wireAdc0834 } from "./adc0834.ts";
import { wireAds1115 } from "./ads1115.ts";
import { wireAds7830 } from "./ads7830.ts";
import { wireMcp230xx } from "./mcp230xx-wires.ts";
import { wireMcp3008 } from "./mcp3008.ts";
import { wirePca9685 } from "./pca9685.ts";
import { wirePcf8591 } from "./pcf8591.ts";
import { wireShiftRegister } from "./shift-register.ts";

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
  adc0834: wireAdc0834,
  ads1115: wireAds1115,
  ads7830: wireAds7830,
  mcp23008: (surroundings) => wireMcp230xx(1, surroundings),
  mcp23017: (surroundings) => wireMcp230xx(2, surroundings),
  mcp3008: wireMcp3008,
  pca9685: wirePca9685,
  pcf8591: wirePcf8591,
  shiftRegister: wireShiftRegister,
};

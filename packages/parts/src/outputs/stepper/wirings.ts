import type { LineOf, Needs, PartContext, Pin } from "@pinflow/core";
import { badArgument, checkWiring } from "@pinflow/operators";

export type StepperPins = readonly Pin[] | { step: Pin; direction: Pin; enable?: Pin };

type Outputs = Record<string, LineOf["digitalOut"] | undefined>;

export interface Coils {
  /** Holds the rotor at `position`, which is where it is or one step from there. */
  moveTo(position: number): void;
  letGo(): void;
}

export interface StepperWiring {
  readonly needs: Needs;
  connect(lines: Outputs, context: PartContext): Coils;
}

/** Which of the four coils are on, for each half step. The full steps are those with two, which pull harder. */
const HALF_STEPS = [0b0011, 0b0010, 0b0110, 0b0100, 0b1100, 0b1000, 0b1001, 0b0001];
/** More than an A4988 or a DRV8825 needs, for a step's pulse and for its direction to settle. */
const PULSE_MICROS = 3;

export function wiringFor(pins: StepperPins, halfStep: boolean): StepperWiring {
  if (Array.isArray(pins) && pins.length === 4) return fourCoils(pins as Pin[], halfStep);
  const { step, direction, enable } = Object(pins) as Partial<Record<string, Pin>>;
  if (step === undefined || direction === undefined) {
    throw badArgument("stepper", "pins", pins, "four pins, IN1 to IN4, or { step, direction, enable }");
  }
  checkWiring("stepper", pins, ["step", "direction", "enable"], ["speed", "acceleration", "halfStep"]);
  if (halfStep) throw badArgument("stepper", "halfStep", true, "none: a step-and-direction driver has pins for that");
  return stepAndDirection(step, direction, enable);
}

function fourCoils(pins: readonly Pin[], halfStep: boolean): StepperWiring {
  return {
    needs: Object.fromEntries(pins.map((pin, coil) => [`IN${coil + 1}`, { kind: "digitalOut", pin }])),
    connect(lines) {
      const coils = Object.values(lines);
      let shown = 0b1111;
      const show = (pattern: number) => {
        // Off before on, so that opposite coils never pull against each other.
        for (const level of [0, 1] as const) {
          coils.forEach((line, coil) => {
            if (((pattern >> coil) & 1) === level && ((shown >> coil) & 1) !== level) line?.write(level);
          });
        }
        shown = pattern;
      };
      return {
        moveTo: (position) => show(HALF_STEPS[(halfStep ? position : 2 * position) & 7] as number),
        letGo: () => show(0),
      };
    },
  };
}

function stepAndDirection(step: Pin, direction: Pin, enable: Pin | undefined): StepperWiring {
  return {
    needs: {
      step: { kind: "digitalOut", pin: step },
      direction: { kind: "digitalOut", pin: direction },
      enable: enable === undefined ? undefined : { kind: "digitalOut", pin: enable, rest: 1 },
    },
    connect(lines, { block }) {
      let at = 0;
      return {
        moveTo(position) {
          lines.enable?.write(0);
          if (position === at) return;
          lines.direction?.write(position > at ? 1 : 0);
          block(PULSE_MICROS);
          lines.step?.write(1);
          block(PULSE_MICROS);
          lines.step?.write(0);
          at = position;
        },
        letGo() {
          lines.enable?.write(1);
          lines.direction?.write(0);
        },
      };
    },
  };
}

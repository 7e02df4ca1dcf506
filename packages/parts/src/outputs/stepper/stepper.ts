import { definePart, type LineOf, type Part } from "@pinflow/core";
import { checkFlags, checkNumber, checkOptions } from "@pinflow/operators";
import { BehaviorSubject } from "rxjs";
import { acceptNumber } from "../options.ts";
import { nextVelocity } from "./profile.ts";
import { type StepperPins, wiringFor } from "./wirings.ts";

export interface StepperOptions {
  /** The most steps a second; 300 by default. Each step has a timer of its own, so the limit is 1000. */
  speed?: number;
  /** In steps a second, each second; 600 by default. */
  acceleration?: number;
  /** For four coil pins: twice the steps in a turn, and smoother. */
  halfStep?: boolean;
}

const FARTHEST = 2 ** 30;
/** A step may follow a late one this much sooner than it should, to keep time. Any more would make the rotor skip. */
const CATCH_UP = 0.25;
/** A program may let go as soon as it hears of the last step, so the rotor is first given time to make it. */
const SETTLE_MS = 20;

/**
 * A stepper motor. It takes the position to go to, in steps from where it started, or `null` to let go; it gives the
 * position that it has reached. Wire four pins to IN1 to IN4 of a ULN2003 board, or `{ step, direction, enable }` to an
 * A4988 or a DRV8825. Feed the motor from a supply of its own. Like any motor, it stops when its stream completes.
 */
export function stepper(pins: StepperPins, options: StepperOptions = {}): Part<number, number | null> {
  checkOptions("stepper", options, ["speed", "acceleration", "halfStep"]);
  const { speed = 300, acceleration = 600, halfStep = false } = options;
  checkNumber("stepper", "speed", speed, { above: 0, max: 1000 });
  checkNumber("stepper", "acceleration", acceleration, { above: 0 });
  checkFlags("stepper", { halfStep });
  const wiring = wiringFor(pins, halfStep);

  return definePart({
    kind: "stepper",
    needs: wiring.needs,
    input: { kind: "state", format: (position: number) => `at step ${position}` },
    output: {
      kind: "state",
      takes: "a position in steps, or null to let go",
      accept,
      rest: null,
      moves: true,
      format: (target) => (target === null ? "let go" : `to step ${target}`),
    },
    open(lines, context) {
      const { now, after } = context;
      const coils = wiring.connect(lines as Record<string, LineOf["digitalOut"]>, context);
      const positions = new BehaviorSubject(0);
      let [position, target, velocity, dueAt] = [0, 0, 0, 0];
      let timer: { unsubscribe(): void } | undefined;

      const report = () => void (position !== positions.value && positions.next(position));
      const planStep = () => {
        velocity = nextVelocity(velocity, target - position, { speed, acceleration });
        if (velocity === 0) return void (timer = after(SETTLE_MS, report));
        const ms = 1000 / Math.abs(velocity);
        dueAt = Math.max(dueAt, now() - CATCH_UP * ms) + ms;
        timer = after(dueAt - now(), () => {
          coils.moveTo((position += Math.sign(velocity)));
          planStep();
        });
        report();
      };
      return {
        values: positions,
        write(wanted) {
          if (wanted !== null) target = wanted;
          if (wanted !== null && velocity !== 0) return;
          timer?.unsubscribe();
          velocity = 0;
          if (wanted === null) {
            coils.letGo();
            return report();
          }
          coils.moveTo(position);
          dueAt = now();
          planStep();
        },
      };
    },
  });
}

function accept(position: number | null): number | null | undefined {
  if (position === null) return null;
  const clamped = acceptNumber(position, -FARTHEST, FARTHEST);
  return clamped === undefined ? undefined : Math.round(clamped) + 0;
}

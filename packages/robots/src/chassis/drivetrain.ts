import type { Body, Lines, Needs, PartContext, PartDefinition } from "@pinflow/core";
import type { Pair } from "../wheels/kinematics.ts";
import type { Drivetrain } from "../wheels/wheels-part.ts";
import { linesOfSide, type Side } from "./sides.ts";
import { Wheel } from "./wheel.ts";

const STEP_MS = 20;

interface Build {
  readonly body: Body;
  readonly acceleration: number;
  readonly motors: Record<Side, PartDefinition>;
}

/** The control loop. It steps while the wheels are driven or are seen to move, and otherwise sets no timer. */
export function openDrivetrain(
  { body, acceleration, motors }: Build,
  lines: Lines<Needs>,
  context: PartContext,
  rolled: (metres: Pair) => void,
): Drivetrain {
  let wanted: Pair = [0, 0];
  let speeds: Pair = [0, 0];
  let measuredAt = context.now();
  let unreported: Pair = [0, 0];
  let isStepDue = false;

  const stepLater = () => {
    if (!isStepDue) context.after(STEP_MS, step);
    isStepDue = true;
  };
  const wheel = (side: Side) => new Wheel(body, motors[side], linesOfSide(side, lines), context, stepLater);
  const [left, right] = [wheel("left"), wheel("right")];

  const measure = () => {
    const seconds = (context.now() - measuredAt) / 1000;
    measuredAt = context.now();
    unreported = [unreported[0] + left.measure(seconds, speeds[0]), unreported[1] + right.measure(seconds, speeds[1])];
    return seconds;
  };
  const drive = (next: Pair) => {
    speeds = next;
    // One motor's failure must not leave the other running.
    try {
      left.drive(next[0]);
    } finally {
      right.drive(next[1]);
    }
  };
  const step = () => {
    isStepDue = false;
    // After a stall it takes up where it left off, and does not leap.
    const seconds = Math.min(measure(), (2 * STEP_MS) / 1000);
    if (!isStill(wanted)) {
      drive(towards(speeds, wanted, acceleration * seconds));
      stepLater();
    }
    const metres = unreported;
    unreported = [0, 0];
    rolled(metres);
  };

  return {
    write(next) {
      const wasStill = isStill(wanted);
      wanted = next;
      if (wasStill || isStill(next)) measure();
      if (isStill(next)) drive(next);
      else if (wasStill) drive(towards(speeds, next, (acceleration * STEP_MS) / 1000));
      if (!wasStill || !isStill(next)) stepLater();
    },
    close: () => [left, right].forEach((each) => each.close()),
  };
}

function isStill([left, right]: Pair): boolean {
  return left === 0 && right === 0;
}

/** Both wheels close the same share of their gap, so a curve from standstill has its shape from the start. */
function towards(from: Pair, to: Pair, reach: number): Pair {
  const share = reach / Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
  return share < 1 ? [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share] : to;
}

import { type Body, definitionOf, type Mount, type Part, placed } from "@pinflow/core";
import { badArgument, checkNumber, checkOptions, type Pitch } from "@pinflow/operators";
import type { Colour } from "./signals.ts";
import type { Motion, Pose } from "./wheels/kinematics.ts";

/** What every kind of robot hands out, so that a program moves from one kind to another by one line. */
export interface Robot {
  /** Takes `{ speed, turn }`, or `null` to stop; gives the pose. */
  wheels(): Part<Pose, Motion | null>;
  /** Takes what a `speaker` takes. A robot that has none says so, and stays silent. */
  speaker(): Part<never, Pitch>;
  /** Takes what an `rgbLed` takes, and shows the nearest colour that it can. A robot that has none says so. */
  light(): Part<never, Colour>;
  /**
   * Says where a distance sensor, a line sensor or a bumper's button is on the robot, so that the simulator's world
   * can work it: `x` metres ahead of the axle and `y` to the left, facing `heading`. By default, at the very front.
   */
  mount<Sensor extends Part>(sensor: Sensor, at?: Partial<Mount>): Sensor;
}

export interface Size {
  /** In metres. */
  wheelRadius?: number;
  /** The distance between the wheels' middles, in metres. */
  track?: number;
}

const MOUNTABLE = ["distanceSensor", "lineSensor", "button", "digitalInput"];

/** The bounds catch a length that was given in centimetres or inches. */
export function checkSize(owner: string, { wheelRadius, track }: Size): void {
  checkNumber(owner, "wheelRadius in metres", wheelRadius, { min: 0.005, max: 0.5 });
  checkNumber(owner, "track in metres", track, { min: 0.02, max: 2 });
}

export function mounter(body: Body): Robot["mount"] {
  return (sensor, at = {}) => {
    if (!MOUNTABLE.includes(definitionOf(sensor)?.kind ?? "")) {
      throw badArgument("mount", "sensor", sensor, "a distanceSensor, a lineSensor, or a bumper's button");
    }
    checkOptions("mount", at, ["x", "y", "heading"]);
    const { heading = 0 } = at;
    checkNumber("mount", "heading", heading);
    const radians = (heading * Math.PI) / 180;
    const { x = body.radius * Math.cos(radians), y = body.radius * Math.sin(radians) } = at;
    checkNumber("mount", "x in metres", x, { min: -2, max: 2 });
    checkNumber("mount", "y in metres", y, { min: -2, max: 2 });
    return placed(sensor, { body, at: { x, y, heading } });
  };
}

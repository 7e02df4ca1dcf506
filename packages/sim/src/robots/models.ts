import type { Connection, ModelContext } from "@pinflow/core";
import type { Motor } from "../world/motor.ts";
import { linkbotModel } from "./linkbot/linkbot.ts";
import { Ev3Model } from "./ev3/ev3.ts";
import { NxtModel } from "./nxt/nxt.ts";

export interface RobotSurroundings extends ModelContext {
  /** What the circuit says of the robot, such as its id and which motor is on which port. */
  readonly settings: object;
  /** Positive is forwards on both, however they are fitted. */
  readonly left: Motor;
  readonly right: Motor;
  /** Tells what can be heard and seen of the robot: hertz or `null`, and its light in its own terms. */
  show(what: "tone" | "light", value: unknown): void;
}

/** A robot's firmware, which knows nothing but the bytes that reach it. */
export interface RobotModel {
  /** Takes a client. `port` is set for one that the model has itself sent on to that port. */
  accept(connection: Connection, port?: number): void;
}

/** How to put each kind of robot at the end of a link. */
export const ROBOT_MODELS: Readonly<Record<string, (surroundings: RobotSurroundings) => RobotModel>> = {
  linkbot: linkbotModel,
  ev3: (surroundings) => new Ev3Model(surroundings),
  nxt: (surroundings) => new NxtModel(surroundings),
};

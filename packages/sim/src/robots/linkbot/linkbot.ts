import type { RobotModel, RobotSurroundings } from "../models.ts";
import { daemonA } from "./daemon-a.ts";
import { daemonB } from "./daemon-b.ts";
import { LinkbotRobot } from "./robot.ts";

const ROBOT_PORT = 42001;

/** A Linkbot-I behind Barobo's daemon. The daemon passes over a greeting of the other generation. */
export function linkbotModel(surroundings: RobotSurroundings): RobotModel {
  const { id, generation } = surroundings.settings as { id: string; generation?: "A" | "B" };
  return (generation === "A" ? daemonA : daemonB)([new LinkbotRobot(id, ROBOT_PORT, surroundings)]);
}

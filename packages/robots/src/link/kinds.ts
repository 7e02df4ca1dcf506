import type { Chip } from "@pinflow/core";
import { linkbotLink } from "../linkbot/linkbot.ts";
import { ev3Link } from "../ev3/ev3.ts";
import { nxtLink } from "../nxt/nxt.ts";
import { robotChip, type RobotLink } from "./linked-robot.ts";

/** How to make each kind of robot again from its settings. */
const KINDS: Readonly<Record<string, (settings: never) => RobotLink>> = {
  linkbot: linkbotLink,
  ev3: ev3Link,
  nxt: nxtLink,
};

/** The chip of a robot, with its libraries loaded; `undefined` if `kind` is no robot. */
export function robotOnLink(kind: string, settings: object): Chip | undefined {
  const link = KINDS[kind]?.(settings as never);
  link?.preload?.();
  return link && robotChip(link);
}

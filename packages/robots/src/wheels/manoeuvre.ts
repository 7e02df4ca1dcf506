import { PinflowError, quote } from "@pinflow/operators";
import { defer, endWith, map, type Observable, takeWhile } from "rxjs";
import { type Motion, type Pose, STILL } from "./kinematics.ts";

/** It closes this share of the gap each second: gentle enough for a link that answers a tenth of a second late. */
const APPROACH_PER_SECOND = 3;

/** A motion for each pose, until `steer` gives `null` on arrival; then a stop. Each subscription starts where it is. */
export function manoeuvre(
  owner: string,
  poses: Observable<Pose>,
  steer: (pose: Pose, start: Pose) => Required<Motion> | null,
): Observable<Required<Motion>> {
  return defer(() => {
    let start: Pose | undefined;
    return poses.pipe(
      map((pose) => steer(checkPose(owner, pose), (start ??= pose))),
      takeWhile((motion) => motion !== null),
      endWith(STILL),
    );
  });
}

/** The speed at which to go with `gap` left: `cruise` while far off, and never below `creep`, so that it arrives. */
export function approach(gap: number, cruise: number, creep: number): number {
  return Math.min(cruise, Math.max(creep, gap * APPROACH_PER_SECOND));
}

function checkPose(owner: string, pose: Pose): Pose {
  if ([pose?.x, pose?.y, pose?.heading].every(Number.isFinite)) return pose;
  throw new PinflowError(
    "WRONG_VALUE",
    `${owner}() was sent ${quote(pose)}.`,
    "Give it the stream of a robot's wheels.",
  );
}

// A robot drives three legs of 45 inches, each with its own siren, and turns right about between them.
// Wire an LED from GPIO4 through 330 Ω to ground: it is lit until the robot has finished.
// For another kind of robot, change the line that names it: `ev3()`, `nxt()` or `chassis({ … })`.
import { led, program } from "pinflow";
import { linkbot, rotate, travel } from "pinflow/robots";
import { concat, endWith, ignoreElements, last, type Observable, of, takeUntil } from "rxjs";
import { ambulance, fireEngine, police } from "./support/sirens.ts";

const robot = linkbot("ZRG6");
const INCH = 0.0254;

export default program({ lamp: led(4), wheels: robot.wheels(), siren: robot.speaker() }, ({ wheels }) => {
  const leg = travel(wheels, 45 * INCH);
  const turn = rotate(wheels, -180);
  const forOneLeg = (siren: Observable<number | null>) => siren.pipe(takeUntil(leg.pipe(last())), endWith(null));
  const forOneTurn = turn.pipe(ignoreElements());
  return {
    wheels: concat(leg, turn, leg, turn, leg),
    siren: concat(forOneLeg(police), forOneTurn, forOneLeg(ambulance), forOneTurn, forOneLeg(fireEngine)),
    lamp: of(true),
  };
});

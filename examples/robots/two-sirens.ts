// Two robots drive 45 inches with different sirens, and the second blinks its light. It ends when both have finished.
// Wire an LED from GPIO4 through 330 Ω to ground: it is lit until then.
// For other kinds of robot, change the lines that name them: `ev3()`, `nxt()` or `chassis({ … })`.
import { blink, led, program } from "pinflow";
import { linkbot, travel } from "pinflow/robots";
import { endWith, last, of, takeUntil } from "rxjs";
import { ambulance, police } from "./support/sirens.ts";

const robot = linkbot("ZRG6");
const otherRobot = linkbot("T552");
const INCH = 0.0254;

export default program(
  {
    lamp: led(4),
    first: robot.wheels(),
    firstSiren: robot.speaker(),
    second: otherRobot.wheels(),
    secondSiren: otherRobot.speaker(),
    beacon: otherRobot.light(),
  },
  ({ first, second }) => {
    const firstLeg = travel(first, 45 * INCH);
    const secondLeg = travel(second, 45 * INCH);
    return {
      first: firstLeg,
      firstSiren: police.pipe(takeUntil(firstLeg.pipe(last()))),
      second: secondLeg,
      secondSiren: ambulance.pipe(takeUntil(secondLeg.pipe(last()))),
      beacon: blink({ repeat: true }).pipe(takeUntil(secondLeg.pipe(last())), endWith(false)),
      lamp: of(true),
    };
  },
);

// One robot drives while another waits, and each press of a button swaps them. An LED is lit while the first drives.
// Wire the button from 3.3 V to GPIO18, and the LED from GPIO4 through 330 Ω to ground.
// For other kinds of robot, change the lines that name them: `ev3()`, `nxt()` or `chassis({ … })`.
import { button, led, program, toggle } from "pinflow";
import { linkbot } from "pinflow/robots";
import { map } from "rxjs";

const robot = linkbot("ZRG6");
const otherRobot = linkbot("T552");
const INCH = 0.0254;
const GO = { speed: 3.5 * INCH };

export default program(
  { key: button(18, { pull: "down" }), lamp: led(4), first: robot.wheels(), second: otherRobot.wheels() },
  ({ key }) => {
    const isFirstsTurn = key.pipe(toggle(true));
    return {
      first: isFirstsTurn.pipe(map((isFirst) => (isFirst ? GO : null))),
      second: isFirstsTurn.pipe(map((isFirst) => (isFirst ? null : GO))),
      lamp: isFirstsTurn,
    };
  },
);

// A robot drives at 5 inches a second, and each press of a button reverses it. An LED is lit while it goes forward.
// Wire the button from 3.3 V to GPIO18, and the LED from GPIO4 through 330 Ω to ground.
// For another kind of robot, change the line that names it: `ev3()`, `nxt()` or `chassis({ … })`.
import { button, led, program, toggle } from "pinflow";
import { linkbot } from "pinflow/robots";
import { map } from "rxjs";

const robot = linkbot("ZRG6");
const INCH = 0.0254;

export default program({ key: button(18, { pull: "down" }), lamp: led(4), wheels: robot.wheels() }, ({ key }) => {
  const isForward = key.pipe(toggle(true));
  return { wheels: isForward.pipe(map((forward) => ({ speed: (forward ? 5 : -5) * INCH }))), lamp: isForward };
});

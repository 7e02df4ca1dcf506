// A knob sets a robot's speed, from 6 inches a second backward to 6 forward. An LED is lit unless it goes backward.
// Wire the knob's ends to 3.3 V and ground, and its middle pin to AIN0 of a PCF8591.
// Wire the LED from GPIO4 through 330 Ω to ground.
// For another kind of robot, change the line that names it: `ev3()`, `nxt()` or `chassis({ … })`.
import { led, pcf8591, potentiometer, program, scale } from "pinflow";
import { linkbot } from "pinflow/robots";
import { map } from "rxjs";

const robot = linkbot("ZRG6");
const adc = pcf8591();
const INCH = 0.0254;

export default program({ knob: potentiometer(adc.channel(0)), lamp: led(4), wheels: robot.wheels() }, ({ knob }) => {
  const speeds = knob.pipe(scale(-6 * INCH, 6 * INCH));
  return { wheels: speeds.pipe(map((speed) => ({ speed }))), lamp: speeds.pipe(map((speed) => speed >= 0)) };
});

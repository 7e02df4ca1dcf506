// A knob spins a robot on the spot, at up to 57° a second. Turned high, it spins clockwise and an LED is lit.
// Wire the knob's ends to 3.3 V and ground, and its middle pin to AIN0 of a PCF8591.
// Wire the LED from GPIO4 through 330 Ω to ground.
// For another kind of robot, change the line that names it: `ev3()`, `nxt()` or `chassis({ … })`.
import { led, pcf8591, potentiometer, program, scale } from "pinflow";
import { linkbot } from "pinflow/robots";
import { map } from "rxjs";

const robot = linkbot("ZRG6");
const adc = pcf8591();

export default program({ knob: potentiometer(adc.channel(0)), lamp: led(4), wheels: robot.wheels() }, ({ knob }) => {
  const turns = knob.pipe(scale(57, -57)); // anticlockwise is positive
  return { wheels: turns.pipe(map((turn) => ({ turn }))), lamp: turns.pipe(map((turn) => turn <= 0)) };
});

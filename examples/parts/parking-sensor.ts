// An LED glows brighter as something comes nearer, from dark at 1 m to full at 10 cm.
// On an HC-SR04, wire VCC to 5 V, Trig to GPIO23, and Echo through 1 kΩ to GPIO24, with 2 kΩ from there to ground.
// Wire the LED from GPIO18 through 330 Ω to ground.
import { distanceSensor, median, normalize, program, pwmLed } from "pinflow";

export default program({ eye: distanceSensor({ trigger: 23, echo: 24 }), lamp: pwmLed(18) }, ({ eye }) => ({
  lamp: eye.pipe(median(3), normalize(1, 0.1)), // the median drops a stray echo
}));

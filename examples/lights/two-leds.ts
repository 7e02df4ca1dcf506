// Two LEDs take turns, a quarter of a second each.
// Wire an LED and 330 Ω from each of GPIO4 and GPIO17 to ground. The one on GPIO17 lights first.
import { blink, led, program } from "pinflow";
import { map } from "rxjs";

const flash = blink({ on: 250, off: 250, repeat: true });

export default program({ left: led(4), right: led(17) }, () => ({
  left: flash.pipe(map((isOn) => !isOn)),
  right: flash,
}));

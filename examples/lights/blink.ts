// An LED blinks three times, a second on and a second off, and then the program ends.
// Wire GPIO4 to the LED's long leg, and its short leg through 330 Ω to ground.
import { blink, led, program } from "pinflow";

export default program({ lamp: led(4) }, () => ({ lamp: blink({ on: 1000, off: 1000, repeat: 3 }) }));

// Four LEDs count in binary: 0 at the start, one more every half second, and 0 again after 15.
// Wire an LED and 330 Ω from each of wiringPi pins 0, 2, 3 and 4 to ground. The first is the lowest bit.
// Those are GPIO17, 27, 22 and 23: a pin may be named in any numbering.
import { binaryCounter, ledBar, program } from "pinflow";

export default program({ leds: ledBar(["WPI0", "WPI2", "WPI3", "WPI4"]) }, () => ({
  leds: binaryCounter({ width: 4, every: 500 }),
}));

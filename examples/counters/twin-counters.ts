// Two 4-bit counters run side by side on an Arduino, one twice as fast as the other.
// Upload StandardFirmata to it, and plug it into any computer: this needs no Pi.
// Wire an LED and 330 Ω from each of its pins 5 to 12 to ground. Pins 5 and 9 are the lowest bits.
import { arduino, binaryCounter, ledBar, program } from "pinflow";

const uno = arduino();

export default program(
  {
    slow: ledBar([uno.pin(5), uno.pin(6), uno.pin(7), uno.pin(8)]),
    fast: ledBar([uno.pin(9), uno.pin(10), uno.pin(11), uno.pin(12)]),
  },
  () => ({
    slow: binaryCounter({ width: 4, every: 500 }),
    fast: binaryCounter({ width: 4, every: 250 }),
  }),
);

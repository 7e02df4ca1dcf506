// The magic eight ball again, on an LCD with no backpack: only the circuit changes.
// Wire the switch from 3.3 V to GPIO18. On the LCD, wire RS to GPIO5, E to GPIO6, and D4 to D7 to GPIO4, 17, 27 and 22.
// VDD goes to 5 V, VSS and R/W to ground, and V0 to the middle of a 10 kΩ pot between them: turn it until text shows.
import { lcd, program, tiltSwitch } from "pinflow";
import eightBall from "./magic-eight-ball.ts";

export default program(
  {
    tilt: tiltSwitch(18, { pull: "down" }),
    screen: lcd({ rs: 5, enable: 6, data: [4, 17, 27, 22] }),
  },
  eightBall.behaviour,
);

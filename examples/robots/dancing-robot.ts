// A robot dances: forward, back, a spin to the left and a spin to the right; then it stops, and the program ends.
// On a dual H-bridge, wire the left motor's enable to header pin 12 and its inputs to 8 and 10; the right's to 22, 24 and 26.
// Feed the bridge from a battery, and join its ground to the Pi's.
// Pins 8 and 10 are the UART's, and 24 and 26 are SPI's, as `pinflow check` warns: switch both off in raspi-config.
import { program, sequence } from "pinflow";
import { chassis } from "pinflow/robots";

const robot = chassis({
  left: { enable: "BOARD12", forward: "BOARD8", backward: "BOARD10" },
  right: { enable: "BOARD22", forward: "BOARD24", backward: "BOARD26" },
  wheelRadius: 0.033,
  track: 0.13,
});

export default program({ wheels: robot.wheels() }, () => ({
  wheels: sequence([
    [{ speed: 0.2 }, 1500],
    [{ speed: -0.2 }, 1500],
    [{ turn: 180 }, 2000],
    [{ turn: -180 }, 2000],
  ]),
}));

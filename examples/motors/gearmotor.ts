// A motor runs slowly forward, fast forward, stops, and runs fast backward, for 2 s each; then the program ends.
// On a TB6612FNG, wire PWMA to GPIO18, AIN1 to GPIO19, AIN2 to GPIO20, and VCC and STBY to 3.3 V.
// Wire the motor to AO1 and AO2. Feed VM from a supply of the motor's own, and join its ground to the Pi's.
import { motor, program, sequence } from "pinflow";

// Speeds run from -1 to 1. These are 200 and 800 on the scale of a 10-bit PWM.
const SLOW = 200 / 1023;
const FAST = 800 / 1023;

export default program({ wheel: motor({ enable: 18, forward: 19, backward: 20 }) }, () => ({
  wheel: sequence([
    [SLOW, 2000],
    [FAST, 2000],
    [0, 2000],
    [-FAST, 2000],
  ]),
}));

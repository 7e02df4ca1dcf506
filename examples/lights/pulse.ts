// An LED glows from 1% to full and back, then waits half a second, ten times over.
// Wire the LED from GPIO18 through 330 Ω to ground. That pin has hardware PWM, which does not flicker.
// If Pinflow warns that the pulses are timed in software, `pinflow doctor` says how to turn hardware PWM on.
import { program, pwmLed, sequence, wave } from "pinflow";
import { concat, repeat } from "rxjs";

const glow = wave({ low: 0.01, high: 1, period: 2000, shape: "triangle" });
const wait = sequence([[0.01, 500]]);

export default program({ lamp: pwmLed(18) }, () => ({ lamp: concat(glow, wait).pipe(repeat(10)) }));

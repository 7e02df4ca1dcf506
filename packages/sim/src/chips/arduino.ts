// An ATmega328P under StandardFirmata, at its pins, from the datasheet and the Arduino core. Shares nothing with the driver.
import type { LineOf, Ports } from "@pinflow/core";
import { clamp } from "@pinflow/operators";
import type { StandInSurroundings } from "./stand-ins.ts";

const TIMER_HZ = 16_000_000 / 64;
/** Timer 0 counts up in 256 steps, which is "980 Hz". The others count up and down in 510, which is "490 Hz". */
const FAST_PWM_PINS = [5, 6];
const TOP = 255;
const ADC_STEPS = 1024;
const SERVO = { hz: 50, periodMicros: 20_000, shortestMicros: 544 };

export function arduinoPorts({ wire, countNoise }: StandInSurroundings): Ports {
  return {
    digitalIn: (claim) => wire<"digitalIn">(claim).open(claim.pull),
    digitalOut: (claim) => wire<"digitalOut">(claim).open(claim.rest ?? 0, 0),
    pwm(claim) {
      const line = wire<"pwm">(claim).open(claim.rest ?? 0, SERVO.hz);
      return claim.use === "servo" ? servo(line) : timerOutput(line, FAST_PWM_PINS.includes(claim.pin));
    },
    analogIn(claim) {
      const input = wire<"analogIn">(claim);
      const count = () => Math.min(Math.floor(input.fraction * ADC_STEPS), ADC_STEPS - 1);
      return { volts: 5, read: () => clamp((count() + countNoise()) / (ADC_STEPS - 1), 0, 1) };
    },
  };
}

function timerOutput(line: LineOf["pwm"], isFast: boolean): LineOf["pwm"] {
  return {
    write(duty) {
      const count = Math.round(duty * TOP);
      // In fast PWM the pin is high for one step more than the count, but analogWrite makes 0 a steady low.
      if (isFast && count > 0) line.write((count + 1) / (TOP + 1), TIMER_HZ / (TOP + 1));
      else line.write(count / TOP, TIMER_HZ / (2 * TOP));
    },
  };
}

function servo(line: LineOf["pwm"]): LineOf["pwm"] {
  return {
    write(duty) {
      const micros = Math.max(SERVO.shortestMicros, Math.round(duty * SERVO.periodMicros));
      line.write(duty === 0 ? 0 : micros / SERVO.periodMicros);
    },
  };
}

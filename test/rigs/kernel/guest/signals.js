import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { heldLines, levelOf, writesDuring } from "./header.js";

/** The guest has no device tree to say where hardware PWM is. This is the Pi 5's routing under pwm-2chan. */
export const HARDWARE_PWM = { PINFLOW_PWM: "18=pwmchip0/2,19=pwmchip0/3" };
const CHANNELS = { 18: 2, 19: 3 };

/** What the PWM block puts on GPIO18 or GPIO19: 0, 1, `{ hz, duty }`, or null if it is off. */
export function hardwareSignal(gpio) {
  const [period, high, enabled] = ["period", "duty", "enabled"].map((name) =>
    Number(readFileSync(`/sys/module/dummy_pwm/parameters/${name}`, "utf8").split(",")[CHANNELS[gpio]]),
  );
  if (!enabled) return null;
  return high % period === 0 ? high / period : { hz: 1e9 / period, duty: high / period };
}

/** The whole periods among `writes`, each with its length and its high time in seconds. */
export function pulsesOf(writes) {
  return writes.slice(0, -2).flatMap(({ time, level }, index) => {
    const [fall, rise] = writes.slice(index + 1, index + 3);
    return level === 1 ? [{ period: rise.time - time, high: fall.time - time }] : [];
  });
}

/** What a line of the GPIO chip does over the next 100 ms: 0, 1, `{ hz, duty }`, or null if it is no output. */
export async function lineSignal(gpio) {
  if (heldLines()[gpio] !== "out") return null;
  const pulses = pulsesOf(await writesDuring(gpio, () => sleep(100)));
  if (pulses.length === 0) return levelOf(gpio);
  const hz = pulses.length / pulses.reduce((sum, { period }) => sum + period, 0);
  // The median, as the guest has one core, and any other thread may stretch a pulse now and then.
  const highs = pulses.map(({ high }) => high).sort((a, b) => a - b);
  return { hz, duty: highs[highs.length >> 1] * hz };
}

// What to gather for a circuit. A kind that is not named here is listed by its own words.
import type { Wiring } from "@pinflow/core";

const LED = ["LED", "330 Ω resistor"];

const THINGS: Record<string, readonly string[]> = {
  arduino: ["Arduino Uno or Nano"],
  button: ["push button"],
  buzzer: ["active buzzer"],
  distanceSensor: ["HC-SR04", "1 kΩ resistor", "2 kΩ resistor"],
  knockSensor: ["piezo disc", "1 MΩ resistor"],
  keyLadder: ["ladder of push buttons and resistors"],
  led: LED,
  linkbot: ["Linkbot-I"],
  mqtt: ["MQTT broker"],
  motor: ["DC motor", "H-bridge channel"],
  mqtt: ["MQTT broker"],
  photoresistor: ["photoresistor", "10 kΩ resistor"],
  pwmLed: LED,
  rgbLed: ["RGB LED", "330 Ω resistor", "330 Ω resistor", "330 Ω resistor"],
  stepper: ["stepper motor", "stepper driver board"],
  wheels: ["chassis with two motors", "dual H-bridge"],
  speaker: ["passive piezo", "220 Ω resistor"],
};

/** Kinds that stand for a wire or a driver, and do not say what is on the other end. */
const UNNAMED = /^(digital|analog|pwm|five)(In|Out)put$/;

/** Such as ["3 × LED", "3 × 330 Ω resistor", "PCF8591"]. `more` are things that the circuit does not show. */
export function partsList({ parts, chips }: Wiring, more: readonly string[] = []): string[] {
  const things = [
    ...more,
    ...parts.flatMap(({ definition: { kind }, claims }) => {
      const lines = Object.values(claims).filter((claim) => !["terminal", "file", "message"].includes(claim.kind));
      if (lines.length === 0 || UNNAMED.test(kind)) return [];
      return kind === "ledBar" ? lines.flatMap(() => LED) : thingsFor(kind);
    }),
    ...chips.flatMap(({ chip }) => thingsFor(chip.kind)),
  ];
  return [...new Set(things)].map((thing) => {
    const count = things.filter((other) => other === thing).length;
    return count > 1 ? `${count} × ${thing}` : thing;
  });
}

function thingsFor(kind: string): readonly string[] {
  const isPartNumber = /\d/.test(kind);
  return THINGS[kind] ?? [isPartNumber ? kind.toUpperCase() : kind.replace(/[A-Z]/g, " $&").toLowerCase()];
}

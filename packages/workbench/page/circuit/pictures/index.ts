// Which picture each kind of part gets. Pictures only show: Wokwi's are inert, and the controls lie over them.
import type { Shown } from "../shown.ts";
import { chart } from "./chart.ts";
import { lcd } from "./lcd.ts";
import { lamp, led, ledBar, rgbLed } from "./lights.ts";
import { motor, relay, servo, stepper, wheels } from "./movers.ts";
import * as sensors from "./sensors.ts";
import { speaker } from "./speaker.ts";
import { terminal } from "./terminal.ts";

const PICTURES = new Map<string, (shown: Shown) => unknown>(
  Object.entries({
    button: sensors.button,
    tiltSwitch: sensors.tiltSwitch,
    motionSensor: sensors.motionSensor,
    lineSensor: sensors.lineSensor,
    potentiometer: sensors.potentiometer,
    photoresistor: sensors.photoresistor,
    tmp36: sensors.thermometer,
    knockSensor: sensors.piezo,
    rotaryEncoder: sensors.encoder,
    distanceSensor: sensors.distanceSensor,
    dht11: sensors.dht,
    dht22: sensors.dht,
    led,
    pwmLed: led,
    ledBar,
    rgbLed,
    light: rgbLed,
    buzzer: speaker,
    speaker,
    relay,
    servo,
    motor,
    stepper,
    wheels,
    lcd,
    terminal,
    chart,
  }),
);

export function pictureOf(shown: Shown): unknown {
  const { part, taken, given } = shown;
  const picture = PICTURES.get(part.kind);
  if (picture) return picture(shown);
  if (part.output?.kind === "events") return terminal(shown);
  if (part.input?.control?.type === "switch" || typeof given?.value === "boolean") return sensors.slideSwitch(shown);
  const isLevel = typeof taken?.value === "boolean" || ["pwmOutput", "analogOutput"].includes(part.kind);
  if (isLevel) return part.output?.moves ? motor(shown) : lamp(shown);
  return undefined;
}

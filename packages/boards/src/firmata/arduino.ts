import { type Channel, type Chip, defineChip, type Pin } from "@pinflow/core";
import { badArgument, checkChoice, checkOptions } from "@pinflow/operators";
import { checkClaims, checkPort } from "./check.ts";
import { findPort } from "./find-port.ts";
import { loadLibraries } from "./libraries.ts";
import { MODELS } from "./models.ts";
import { firmataPorts } from "./ports.ts";

export interface ArduinoOptions {
  /** Such as "/dev/ttyACM0" or "COM3". By default, the one port that has an Arduino on it. */
  port?: string;
  /** "uno" by default. */
  model?: "uno" | "nano";
}

/**
 * An Arduino that runs StandardFirmata, on a USB cable. Make it once, and hand `pin(2)` to `pin(19)` and `channel(0)`
 * to `channel(5)` to the parts that are wired to it. Its pins are at 5 V: never join one to a pin of the Pi.
 *
 * @example
 * const uno = arduino();
 * export default program({ lamp: led(uno.pin(13)) }, () => ({ lamp: blink() }));
 */
export function arduino(options: ArduinoOptions = {}): { pin(index: number): Pin; channel(index: number): Channel } {
  const chip = arduinoChip(options);
  return {
    pin: (index) => ({ sort: "pin", chip, index }),
    channel: (index) => ({ sort: "channel", chip, index }),
  };
}

export function arduinoChip(options: ArduinoOptions): Chip {
  checkOptions("arduino", options, ["port", "model"]);
  const { port, model = "uno" } = options;
  if (port !== undefined && (typeof port !== "string" || port === "")) {
    throw badArgument("arduino", "port", port, 'a serial port\'s name, such as "/dev/ttyACM0"');
  }
  checkChoice("arduino", "model", model, Object.keys(MODELS));
  const { pins, channels } = MODELS[model];

  const link = { model, port };
  return defineChip({
    kind: "arduino",
    needs: {},
    offers: { digitalIn: pins, digitalOut: pins, pwm: pins, analogIn: channels },
    volts: 5,
    link,
    check: (claims, earlier) => [...checkPort(port, earlier), ...checkClaims(MODELS[model], claims)],
    async open(_, reporter, claims) {
      const libraries = loadLibraries();
      // Once a port has been found, another process need not look again.
      link.port = port ?? (await findPort(() => libraries.binding.list()));
      return firmataPorts(libraries, link.port, claims, reporter);
    },
  });
}

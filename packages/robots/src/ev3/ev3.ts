import { checkNumber, checkOptions, listOf, PinflowError } from "@pinflow/operators";
import { linkedRobot, type RobotLink } from "../link/linked-robot.ts";
import { DEFAULT_PORT, overBluetooth, type Way } from "../mindstorms/bluetooth.ts";
import { BASE_OPTIONS, type BaseOptions, DrivingBase } from "../mindstorms/driving-base.ts";
import type { Robot } from "../robot.ts";
import { converse } from "./conversation.ts";
import { ev3Firmware } from "./firmware.ts";
import { PORTS } from "./protocol.ts";
import { overUsb } from "./usb.ts";
import { atHost, overWifi, unlock } from "./wifi.ts";

export interface Ev3Options extends BaseOptions<(typeof PORTS)[number]> {
  /** Its Bluetooth serial port. With no link given, it is "/dev/rfcomm0". */
  port?: string;
  /** Its address on Wi-Fi. */
  host?: string;
  /** Finds it on Wi-Fi: `true` for the only one there, or its name. */
  wifi?: true | string;
  /** On a USB cable, under Linux: `true` for the only one there, or a path such as "/dev/hidraw0". */
  usb?: true | string;
  /** 0..1; 0.5 by default. */
  volume?: number;
}

type Ev3Settings = Ev3Options & { /** From its broadcast, if it was found by that. */ serial?: string };

const LINKS = ["port", "host", "wifi", "usb"] as const;

/**
 * A LEGO Mindstorms EV3 with LEGO's own firmware, and a motor for each wheel. If its link is lost, it stops by itself
 * within a second.
 *
 * @example
 * const robot = ev3({ host: "192.168.1.20" });
 * export default program({ wheels: robot.wheels() }, ({ wheels }) => ({ wheels: travel(wheels, 0.5) }));
 */
export function ev3(options: Ev3Options = {}): Robot {
  checkOptions("ev3", options, [...LINKS, ...BASE_OPTIONS, "volume"]);
  const links = LINKS.filter((link) => options[link] !== undefined);
  if (links.length > 1) {
    throw new PinflowError(
      "BAD_ARGUMENT",
      `ev3() was given ${listOf(links)}.`,
      "Give one link, and leave out the rest.",
    );
  }
  return linkedRobot(ev3Link(options));
}

export function ev3Link(given: Ev3Settings): RobotLink {
  const base = new DrivingBase("ev3", given, PORTS);
  const { volume = 0.5 } = given;
  checkNumber("ev3", "volume", volume, { min: 0, max: 1 });
  const settings: Ev3Settings = { ...given, ...(base.settings as Ev3Options), volume };

  return {
    ...wayTo(given, (found) => Object.assign(settings, found)),
    kind: "ev3",
    settings,
    body: base.body,
    hasLight: true,
    async greet(kit) {
      const channel = await kit.dial();
      if (given.host ?? given.wifi) await unlock(channel, settings.serial);
      return ev3Firmware(await converse(channel), base, volume);
    },
  };
}

function wayTo({ port = DEFAULT_PORT, host, wifi, usb }: Ev3Settings, note: (found: Ev3Settings) => void): Way {
  if (host !== undefined) return atHost(host);
  if (wifi !== undefined) return overWifi(wifi, ({ host, port, serial }) => note({ host: `${host}:${port}`, serial }));
  if (usb !== undefined) return overUsb(usb, (path) => note({ usb: path }));
  return overBluetooth("ev3", port);
}

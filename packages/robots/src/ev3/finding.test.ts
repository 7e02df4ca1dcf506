import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/command.ts";
import { withCode } from "../../../../test/support/parts.ts";
import { findHidraw } from "../transports/hidraw.ts";
import { choose, readBeacon } from "./discovery.ts";
import { ev3Link } from "./ev3.ts";
import { USB_ID } from "./protocol.ts";
import { explain, onlyBrick } from "./usb.ts";

// The form is that of hid_uevent in Linux's hid-core.c.
const uevent = (id) => `DRIVER=hid-generic\nHID_ID=${id}\nHID_NAME=Something\n`;

test("on USB, a brick is found by its vendor and product", () => {
  const sysfs = scratch({
    "hidraw0/device/uevent": uevent("0003:0000046D:00000005"),
    "hidraw1/device/uevent": uevent("0003:00000694:00000003"),
    "hidraw2/device/uevent": uevent("0003:00000694:00000005"),
    "hidraw3/dev": "",
  });
  expect(onlyBrick(findHidraw(USB_ID, sysfs))).toBe("/dev/hidraw2");
  expect(() => onlyBrick(findHidraw(USB_ID, join(sysfs, "none")))).toThrow(withCode("PORT_NOT_FOUND", "USB"));
  expect(() => onlyBrick(["/dev/hidraw1", "/dev/hidraw2"])).toThrow(withCode("SEVERAL_PORTS", "hidraw1", "hidraw2"));
});

test("a USB device that may not be opened gets the udev rule", () => {
  expect(explain("/dev/hidraw2", { code: "EACCES" })).toEqual(
    withCode("NO_PERMISSION", "/dev/hidraw2", "plugdev", 'ATTRS{idVendor}=="0694"'),
  );
});

test("a USB path that is missing is named, and one that is a file is not written to", async () => {
  const folder = scratch({ "notes.txt": "mine" });
  const [missing, file] = [join(folder, "hidraw0"), join(folder, "notes.txt")];
  await expect(ev3Link({ usb: missing }).dial()).rejects.toEqual(withCode("PORT_NOT_FOUND", missing));
  await expect(ev3Link({ usb: file }).dial()).rejects.toEqual(withCode("LINK_FAILED", file, "not a device"));
  expect(readFileSync(file, "utf8")).toBe("mine");
});

// The form is that of c_wifi.c in LEGO's firmware.
const beacon = (name, port = 5555) =>
  `Serial-Number: 0016533F0C1E\r\nPort: ${port}\r\nName: ${name}\r\nProtocol: EV3\r\n`;

test("a broadcast is read, and any other datagram is passed over", () => {
  const brick = { host: "127.0.0.1", port: 5555, name: "Rex", serial: "0016533F0C1E" };
  expect(readBeacon(beacon("Rex"), "127.0.0.1")).toEqual(brick);
  for (const text of ["", "hello", beacon("Rex", 0), beacon("Rex", 70_000), beacon("Rex").replace("EV3", "NXT")]) {
    expect(readBeacon(text, "127.0.0.1")).toBeUndefined();
  }
});

test("of several bricks on Wi-Fi, none is taken on a guess", () => {
  const [rex, spot] = [readBeacon(beacon("Rex"), "127.0.0.1"), readBeacon(beacon("Spot"), "127.0.0.2")];
  expect([choose([rex], undefined), choose([rex, spot], "Spot")]).toEqual([rex, spot]);
  expect(() => choose([rex, spot], undefined)).toThrow(withCode("SEVERAL_PORTS", '"Rex" at 127.0.0.1', '"Spot"'));
  expect(() => choose([rex], "Spot")).toThrow(withCode("PORT_NOT_FOUND", 'called "Spot"', 'only "Rex"'));
  expect(() => choose([], undefined)).toThrow(withCode("PORT_NOT_FOUND", "No EV3 was heard", "host"));
});

import { expect, test } from "vitest";
import { withCode } from "../../../../test/support/parts.ts";
import { ARDUINO } from "../firmata/ports.ts";
import { openPort } from "./open-port.ts";

// The messages are those of serialport's serialport_unix.cpp and serialport_win.cpp.
test.each([
  ["Error: Permission denied, cannot open PORT", "NO_PERMISSION", "usermod -aG dialout"],
  ["Error: No such file or directory, cannot open PORT", "PORT_NOT_FOUND", "Plug"],
  ["Opening PORT: File not found", "PORT_NOT_FOUND", "Plug"],
  ["Error Resource temporarily unavailable Cannot lock port", "BOARD_IN_USE", "serial monitor"],
  ["Error: Is a directory, cannot open PORT", "LINK_FAILED", "Is a directory"],
])("%s is explained", async (message, code, words) => {
  const cause = new Error(message);
  const error = await openPort({ open: () => Promise.reject(cause) }, "PORT", ARDUINO).catch((error) => error);
  expect(error).toEqual(withCode(code, "PORT", words));
  expect(error.cause).toBe(cause);
});

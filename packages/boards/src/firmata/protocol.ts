// From the Firmata protocol.
export const BAUD = 57_600;

export const SET_PIN_MODE = 0xf4;
export const DIGITAL_MESSAGE = 0x90;
export const REPORT_VERSION = 0xf9;
export const START_SYSEX = 0xf0;
export const END_SYSEX = 0xf7;
export const REPORT_FIRMWARE = 0x79;
export const PIN_STATE_QUERY = 0x6d;

export const MODE = { input: 0, output: 1, analog: 2, pwm: 3 };
export const PWM_FULL_SCALE = 255;
export const PINS_IN_A_PORT = 8;

export function portOf(pin: number): number {
  return Math.floor(pin / PINS_IN_A_PORT);
}

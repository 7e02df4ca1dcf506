// From bytecodes.h, c_com.h and c_wifi.c of LEGO's EV3 firmware.
export const PORTS = ["A", "B", "C", "D"] as const;

export const COMMAND = { reply: 0x00, noReply: 0x80 };
export const REPLY = { done: 0x02, refused: 0x04 };

export const OP = {
  nothing: 0x01,
  uiWrite: 0x82,
  keepAlive: 0x90,
  sound: 0x94,
  stop: 0xa3,
  timeSpeed: 0xaf,
  getCount: 0xb3,
};
export const UI_LED = 27;
export const SOUND = { silence: 0, tone: 1 };
export const LED = { off: 0, green: 1, red: 2, orange: 3 };

/** The brick that is connected, and not one chained behind it. */
export const LAYER = 0;
export const BRAKE = 1;
export const HERTZ = { min: 250, max: 10_000 };

export const USB_ID = { vendor: 0x0694, product: 0x0005 };
export const WIFI = { beaconPort: 3015, beaconEveryMs: 5000, port: 5555, accept: "Accept:EV340\r\n\r\n" };

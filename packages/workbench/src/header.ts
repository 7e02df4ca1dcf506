import { HEADER, WIRING_PI } from "@pinflow/core";
import type { HeaderPin } from "./protocol.ts";

// prettier-ignore
const ALIASES: Readonly<Record<number, string>> = {
  0: "ID_SD", 1: "ID_SC", 2: "SDA", 3: "SCL", 7: "CE1", 8: "CE0", 9: "MISO", 10: "MOSI", 11: "SCLK", 14: "TxD", 15: "RxD",
};

export const HEADER_PINS: readonly HeaderPin[] = HEADER.map((pin, index) =>
  typeof pin === "number"
    ? { position: index + 1, name: `GPIO${pin}`, gpio: pin, wiringPi: WIRING_PI.indexOf(pin), alias: ALIASES[pin] }
    : { position: index + 1, name: pin },
);

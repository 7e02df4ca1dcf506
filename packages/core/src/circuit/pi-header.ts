import type { LineKind } from "../lines.ts";
import { EEPROM_PINS, I2C_PINS, SPI_PINS, UART_PINS } from "../pins/header.ts";
import { describePlace, isPinClaim, type PinClaim } from "./claim.ts";
import { fault, type Finding, warning } from "./finding.ts";
import { boardClaims, type Wiring } from "./wiring.ts";

export const PI_OFFERS: readonly LineKind[] = ["digitalIn", "openDrain", "digitalOut", "pwm", "i2c", "spi"];

const SECOND_JOBS = [
  {
    pins: I2C_PINS,
    job: "an I2C pin, with a fixed pull-up",
    remedy: "Move it, or switch I2C off: sudo raspi-config nonint do_i2c 1",
  },
  { pins: UART_PINS, job: "a UART pin", remedy: "Move it, or switch the serial port off in sudo raspi-config." },
  { pins: SPI_PINS, job: "an SPI pin", remedy: "Move it, or switch SPI off: sudo raspi-config nonint do_spi 1" },
  { pins: EEPROM_PINS, job: "kept for a HAT's EEPROM", remedy: "Move it to another GPIO." },
];

/** What every Pi's header has to say about a circuit, whichever board drives it. */
export function checkPiHeader(wiring: Wiring): Finding[] {
  const claims = boardClaims(wiring);
  const buses = [
    { name: "I2C", pins: I2C_PINS, user: claims.find((claim) => claim.kind === "i2c" && claim.bus === 1) },
    { name: "SPI", pins: SPI_PINS, user: claims.find((claim) => claim.kind === "spi" && claim.bus === 0) },
  ];
  return claims.filter(isPinClaim).flatMap((claim) => {
    const { name, user } = buses.find(({ pins }) => pins.includes(claim.pin)) ?? {};
    if (!user) return checkPin(claim);
    const problem = `${claim.owner} is on ${describePlace(claim)}, which carries ${name} for ${user.owner}.`;
    return fault("PIN_IN_USE", problem, "Move it to another GPIO.");
  });
}

function checkPin(claim: PinClaim): Finding[] {
  const where = `${claim.owner} is on ${describePlace(claim)}`;
  if (I2C_PINS.includes(claim.pin) && claim.kind === "digitalIn" && claim.pull === "down") {
    return [fault("FIXED_PULL_UP", `${where}, which has a fixed pull-up.`, 'Use pull: "up", or another GPIO.')];
  }
  return SECOND_JOBS.filter(({ pins }) => pins.includes(claim.pin)).map(({ job, remedy }) =>
    warning("SPECIAL_PIN", `${where}, which is ${job}.`, remedy),
  );
}

import {
  type Claim,
  describeChip,
  describePlace,
  headerPosition,
  hex,
  type PinClaim,
  WIRING_PI,
  type Wiring,
} from "@pinflow/core";
import { printable } from "@pinflow/operators";
import { pinNameOf } from "@pinflow/sim";

/** What is wired where, as rows of cells under a heading row. A row may be short. */
export function wiringTable(wiring: Wiring): string[][] {
  const { parts, chips } = wiring;
  const things = [
    ...parts.map(({ name, definition, claims }) => ({
      name: printable(name),
      kind: definition.kind,
      claims,
      link: undefined,
    })),
    // A robot or a broker has no wiring of its own, and its parts name it.
    ...chips
      .filter(({ chip }) => !chip.offers.message)
      .map(({ chip, claims }) => ({
        name: "(chip)",
        kind: chip.kind,
        claims,
        // A robot's lines have each named its link already, and that need not be a serial one.
        link: chip.nameOf ? undefined : chip.link,
      })),
  ];
  const rows = things.flatMap(({ name, kind, claims, link }) => {
    const roles = Object.entries(claims);
    const lines = roles.flatMap(([role, claim]) => connections(roles.length > 1 ? role : "", claim, wiring));
    if (link) lines.push(["", printable((link as { port?: string }).port ?? "USB"), "", "", "serial link"]);
    return (lines.length > 0 ? lines : [[]]).map((line, index) => [
      ...(index === 0 ? [name, kind] : ["", ""]),
      ...line,
    ]);
  });
  return [["part", "kind", "line", "wired to", "header", "wiringPi", "as"], ...rows];
}

/** A row for each wire of a claim: its role, where it goes, the header and wiringPi numbers of that, and its use. */
export function connections(role: string, claim: Claim, wiring: Wiring): string[][] {
  const onPin = (line: string, gpio: number, as: string) => [
    line,
    `GPIO${gpio}`,
    `${headerPosition(gpio)}`,
    `${WIRING_PI.indexOf(gpio)}`,
    as,
  ];
  if (claim.kind === "terminal") return [[role, "the console"]];
  if (claim.kind === "file") return [[role, "a file"]];
  if (claim.kind === "message") return [[role, printable(describePlace(claim))]];
  if (claim.kind === "i2c") {
    const as = `I2C address ${hex(claim.address)}`;
    return claim.bus === 1 ? [onPin("SDA", 2, as), onPin("SCL", 3, "")] : [[role, `I2C bus ${claim.bus}`, "", "", as]];
  }
  if (claim.kind === "spi") {
    if (claim.bus !== 0 || claim.select > 1) return [[role, describePlace(claim)]];
    return [
      onPin(`CE${claim.select}`, 8 - claim.select, "SPI"),
      onPin("MOSI", 10, ""),
      onPin("MISO", 9, ""),
      onPin("SCLK", 11, ""),
    ];
  }
  const onArduino = claim.chip?.kind === "arduino" && pinNameOf(claim, wiring);
  if (onArduino) {
    return [[role, onArduino, "", "", `${claim.kind === "analogIn" ? "analog in" : useOf(claim)}, on the arduino`]];
  }
  if (claim.kind === "analogIn")
    return [
      [
        role,
        claim.chip ? `AIN${claim.pin}` : describePlace(claim),
        "",
        "",
        `analog in${claim.chip ? `, on the ${describeChip(claim.chip)}` : ""}`,
      ],
    ];
  return [claim.chip ? [role, describePlace(claim), "", "", useOf(claim)] : onPin(role, claim.pin, useOf(claim))];
}

function useOf(claim: PinClaim | Claim<"analogOut">): string {
  if (claim.kind === "analogOut") return "analog out";
  if (claim.kind === "openDrain") return "input, pulled up; may pull low";
  if (claim.kind === "digitalIn")
    return claim.pull === "up" || claim.pull === "down" ? `input, pulled ${claim.pull}` : "input";
  const use =
    claim.kind === "digitalOut"
      ? "output"
      : { tone: "tones", servo: "servo pulses", level: "PWM" }[claim.use ?? "level"];
  return claim.rest === 1 ? `${use}, rests high` : use;
}

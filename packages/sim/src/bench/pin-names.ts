import { type Chip, type Claim, isPinClaim, type Wiring } from "@pinflow/core";

/**
 * What a claim's pin is called in a trace: "GPIO17"; an Arduino's "D13" or "A0", and "arduino2.D13" on a second one;
 * any other chip's "mcp23017.P3" or "mcp3008.AIN0", and "mcp23017#2.P3" on a second of its kind.
 */
export function pinNameOf(claim: Claim, wiring: Wiring): string | undefined {
  const isChannel = claim.kind === "analogIn";
  if (!isPinClaim(claim) && !isChannel && claim.kind !== "analogOut") return undefined;
  if (!claim.chip) return `${isChannel ? "A" : "GPIO"}${claim.pin}`;
  const name = chipNameOf(claim.chip, wiring);
  if (claim.chip.kind !== "arduino") return `${name}.${isChannel ? "AIN" : "P"}${claim.pin}`;
  return `${name === "arduino" ? "" : `${name.replace("#", "")}.`}${isChannel ? "A" : "D"}${claim.pin}`;
}

export function chipNameOf(chip: Chip, { chips }: Wiring): string {
  const index = chips.filter((other) => other.chip.kind === chip.kind).findIndex((other) => other.chip === chip);
  return index > 0 ? `${chip.kind}#${index + 1}` : chip.kind;
}

export function isArduinoPinName(name: string): boolean {
  return /^(?:arduino\d+\.)?[DA]\d+$/i.test(name);
}

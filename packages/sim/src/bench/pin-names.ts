import { type Claim, isPinClaim, type Wiring } from "@pinflow/core";

/**
 * What a claim's pin is called in a trace: "GPIO17"; an Arduino's "D13" or "A0", and "arduino2.D13" on a second one;
 * any other chip's "mcp23017.P3" or "mcp3008.AIN0", and "mcp23017#2.P3" on a second of its kind.
 */
export function pinNameOf(claim: Claim, { chips }: Wiring): string | undefined {
  const isChannel = claim.kind === "analogIn";
  if (!isPinClaim(claim) && !isChannel && claim.kind !== "analogOut") return undefined;
  if (!claim.chip) return `${isChannel ? "A" : "GPIO"}${claim.pin}`;
  const { kind } = claim.chip;
  const nth = chips.filter(({ chip }) => chip.kind === kind).findIndex(({ chip }) => chip === claim.chip) + 1;
  if (kind === "arduino") return `${nth > 1 ? `arduino${nth}.` : ""}${isChannel ? "A" : "D"}${claim.pin}`;
  return `${kind}${nth > 1 ? `#${nth}` : ""}.${isChannel ? "AIN" : "P"}${claim.pin}`;
}

export function isArduinoPinName(name: string): boolean {
  return /^(?:arduino\d+\.)?[DA]\d+$/i.test(name);
}

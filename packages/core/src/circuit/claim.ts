import type { Chip } from "../chip.ts";
import type { LineKind, NeedOf } from "../lines.ts";
import { describePin } from "../pins/names.ts";

interface Origin {
  /** Who asks, as a message names them: `"wheel" (enable)`. */
  readonly owner: string;
  /** Whose line it is; the board's own if there is none. */
  readonly chip?: Chip;
}

type Resolved<N> = N extends { pin: unknown } ? Omit<N, "pin"> & { readonly pin: number } : Required<N>;

/** A need whose pin has been resolved to a number: a BCM number, or an index on a chip. */
export type Claim<Kind extends LineKind = LineKind> = {
  [Each in LineKind]: { readonly kind: Each } & Origin & Resolved<NeedOf[Each]>;
}[Kind];

export type PinClaim = Claim<"digitalIn" | "openDrain" | "digitalOut" | "pwm">;

export function isPinClaim(claim: Claim): claim is PinClaim {
  return isInputClaim(claim) || claim.kind === "digitalOut" || claim.kind === "pwm";
}

export function isInputClaim(claim: Claim): claim is Claim<"digitalIn" | "openDrain"> {
  return claim.kind === "digitalIn" || claim.kind === "openDrain";
}

export function pullOf(claim: Claim<"digitalIn" | "openDrain">): "up" | "down" | "none" {
  return claim.kind === "openDrain" ? "up" : (claim.pull ?? "none");
}

/** The computer's own, so that every board has it, and any number of parts may. */
export function isOnHost(claim: Claim): claim is Claim<"terminal" | "file"> {
  return claim.kind === "terminal" || claim.kind === "file";
}

export function hex(byte: number): string {
  return `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** "pcf8591 at 0x48". */
export function describeChip({ kind, needs }: Chip): string {
  const onBus = Object.values(needs).find((need) => need?.kind === "i2c");
  return onBus ? `${kind} at ${hex(onBus.address)}` : kind;
}

/** Where a claim is: "GPIO17 (header pin 11)", "channel 0 of the pcf8591 at 0x48". */
export function describePlace(claim: Claim): string {
  if (claim.kind === "terminal") return "the terminal";
  if (claim.kind === "file") return "the disk";
  if (claim.kind === "message" && claim.chip) return claim.chip.nameOf?.(claim.pin) ?? `the ${claim.chip.kind}`;
  if (claim.kind === "i2c") return `address ${hex(claim.address)} on I2C bus ${claim.bus}`;
  if (claim.kind === "spi") return `chip select ${claim.select} of SPI bus ${claim.bus}`;
  const isChannel = claim.kind === "analogIn";
  if (claim.chip) return `${isChannel ? "channel" : "pin"} ${claim.pin} of the ${describeChip(claim.chip)}`;
  return isChannel ? `A${claim.pin}` : describePin(claim.pin);
}

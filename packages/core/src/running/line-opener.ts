import type { Ports } from "../board.ts";
import type { Chip } from "../chip.ts";
import type { Claim } from "../circuit/claim.ts";
import type { Claims } from "../circuit/wiring.ts";
import type { Eventually } from "../eventually.ts";
import type { Level, LineKind, LineOf, Lines, Needs } from "../lines.ts";
import { diskFiles } from "./disk-files.ts";
import { withRetries } from "./i2c-retry.ts";
import { stdioTerminal } from "./stdio-terminal.ts";

interface SharedPin {
  readonly claim: Claim<"digitalOut">;
  readonly line: LineOf["digitalOut"];
  readonly holders: Set<Claim>;
}

/** Opens claims on the board or the chip that each belongs to, and adds what every board's lines have in common. */
export class LineOpener {
  readonly #ports = new Map<Chip | undefined, Ports>();
  readonly #shared: SharedPin[] = [];

  constructor(board: Ports) {
    this.#ports.set(undefined, { terminal: () => stdioTerminal, file: () => diskFiles, ...board });
  }

  addChip(chip: Chip, ports: Ports): void {
    this.#ports.set(chip, ports);
  }

  async openAll(claims: Claims): Promise<Lines<Needs>> {
    const lines: Record<string, LineOf[LineKind]> = {};
    for (const [role, claim] of Object.entries(claims)) {
      if (claim.kind === "i2c") lines[role] = withRetries(await this.#open<"i2c">(claim), claim);
      else if (claim.kind === "digitalOut" && claim.shared) lines[role] = await this.#openShared(claim);
      else lines[role] = await this.#open(claim);
    }
    return lines;
  }

  #open<Kind extends LineKind>(claim: Claim<Kind>): Eventually<LineOf[Kind]> {
    const open = this.#ports.get(claim.chip)?.[claim.kind] as unknown as (
      claim: Claim<Kind>,
    ) => Eventually<LineOf[Kind]>;
    return open(claim);
  }

  async #openShared(claim: Claim<"digitalOut">): Promise<LineOf["digitalOut"]> {
    let shared = this.#shared.find((other) => other.claim.chip === claim.chip && other.claim.pin === claim.pin);
    if (!shared)
      this.#shared.push((shared = { claim, line: await this.#open<"digitalOut">(claim), holders: new Set() }));
    const { line, holders } = shared;
    const rest = claim.rest ?? 0;
    return {
      write(level) {
        if (level === rest) holders.delete(claim);
        else holders.add(claim);
        line.write(holders.size > 0 ? ((1 - rest) as Level) : rest);
      },
    };
  }
}

/** Sets each output line to its own rest level: the last resort when a driver could not rest its part. */
export function forceRest(claims: Claims, lines: Lines<Needs>): void {
  for (const [role, claim] of Object.entries(claims)) {
    if (claim.kind !== "digitalOut" && claim.kind !== "pwm") continue;
    try {
      (lines[role] as LineOf["digitalOut" | "pwm"]).write(claim.rest ?? 0);
    } catch {
      // The part is already reported as failed, and its other lines may still answer.
    }
  }
}

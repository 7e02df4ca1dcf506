import { listOf } from "@pinflow/operators";
import type { Board } from "../board.ts";
import { type LineKind, NEED_WORDS } from "../lines.ts";
import type { Circuit } from "../program.ts";
import { type Claim, describePlace, isOnHost } from "./claim.ts";
import { fault, type Finding } from "./finding.ts";
import { boardClaims, claimsOn, resolveWiring, type Wiring } from "./wiring.ts";

const REMEDIES: Partial<Record<LineKind, string>> = {
  analogIn: "Wire it to an ADC, such as pcf8591().channel(0).",
  analogOut: "Wire it to a DAC, such as pcf8591().pin(0), or use pwmOutput.",
};

/** Everything that can be known to be wrong with a circuit on a board, without touching a pin. */
export function checkCircuit(circuit: Circuit, board: Board): { wiring: Wiring; findings: Finding[] } {
  const { wiring, faults } = resolveWiring(circuit);
  const chips = wiring.chips.map(({ chip }) => chip);
  const ofChips = chips.flatMap((chip, index) => chip.check?.(claimsOn(chip, wiring), chips.slice(0, index)) ?? []);
  const findings = [
    ...faults,
    ...clashes(wiring),
    ...ofChips,
    ...untimedPins(wiring.claims.filter(({ chip }) => chip)),
    ...unmetNeeds(wiring, board),
    ...(board.check?.(wiring) ?? []),
  ];
  return { wiring, findings };
}

function clashes({ claims, chips }: Wiring): Finding[] {
  const byPlace = new Map<string, Claim[]>();
  for (const claim of claims) {
    if (isOnHost(claim)) continue;
    const key = `${chips.findIndex(({ chip }) => chip === claim.chip)} ${describePlace(claim)}`;
    byPlace.set(key, [...(byPlace.get(key) ?? []), claim]);
  }
  return [...byPlace.values()].flatMap((rivals) => {
    const [first] = rivals;
    if (!first || rivals.length === 1 || rivals.every((claim) => canShare(claim, first))) return [];
    const problem = `${listOf(rivals.map(({ owner }) => owner))} are ${rivals.length > 2 ? "all" : "both"} on ${describePlace(first)}.`;
    return first.kind === "i2c"
      ? fault(
          "ADDRESS_IN_USE",
          problem,
          "If that is one chip, make it once and share it. If not, give each its own address.",
        )
      : fault("PIN_IN_USE", problem, remedyFor(rivals, chips));
  });
}

function remedyFor(rivals: readonly Claim[], chips: Wiring["chips"]): string {
  const own = `a ${rivals[0]?.kind === "analogIn" ? "channel" : "pin"} of its own.`;
  const areChips = rivals.every((claim) => chips.some(({ claims }) => Object.values(claims).includes(claim)));
  return areChips ? `If that is one chip, make it once and share it. If not, give each ${own}` : `Give each ${own}`;
}

function canShare(a: Claim, b: Claim): boolean {
  return a.kind === "digitalOut" && b.kind === "digitalOut" && a.shared === true && (a.rest ?? 0) === (b.rest ?? 0);
}

function unmetNeeds(wiring: Wiring, board: Board): Finding[] {
  return boardClaims(wiring)
    .filter(({ kind }) => !board.offers.includes(kind))
    .map((claim) =>
      fault(
        "UNMET_NEED",
        `${claim.owner} needs ${NEED_WORDS[claim.kind]} at ${describePlace(claim)}, which the ${board.name} board does not have.`,
        REMEDIES[claim.kind] ?? "Use a board that has it.",
      ),
    );
}

/** For pins that are polled, or reported over a link: a pulse measured on one would be a made-up value. */
export function untimedPins(claims: readonly Claim[]): Finding[] {
  return claims
    .filter((claim) => "timed" in claim && claim.timed)
    .map((claim) =>
      fault(
        "UNMET_NEED",
        `${claim.owner} needs its edges timed to microseconds, which ${describePlace(claim)} cannot do.`,
        "Wire it to a pin of the Pi.",
      ),
    );
}

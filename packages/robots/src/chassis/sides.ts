// A chassis is one part, so each side's roles carry its name: "left forward", "right encoder A".
import type { Lines, Needs } from "@pinflow/core";

export type Side = "left" | "right";

export function needsOfSide(side: Side, needs: Needs): Needs {
  return Object.fromEntries(Object.entries(needs).map(([role, need]) => [`${side} ${role}`, need]));
}

export function linesOfSide(side: Side, lines: Lines<Needs>): Lines<Needs> {
  const own = Object.entries(lines).filter(([role]) => role.startsWith(`${side} `));
  return Object.fromEntries(own.map(([role, line]) => [role.slice(side.length + 1), line]));
}

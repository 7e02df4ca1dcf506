import {
  type Claims,
  describeChip,
  describePlace,
  type Finding,
  HEADER,
  outputName,
  type WiredPart,
  type Wiring,
} from "@pinflow/core";
import { type Bench, chipNameOf, pinNameOf, truePoseName } from "@pinflow/sim";
import { toJson } from "@pinflow/trace";
import type { CircuitView, Control, LineView, PartView, RobotView } from "@pinflow/workbench";
import { connections, wiringTable } from "../wiring-table.ts";

/** A circuit as plain data, for the page. With no `bench`, it is on a real board and cannot be worked by hand. */
export function circuitView(wiring: Wiring, findings: readonly Finding[], bench: Bench | undefined): CircuitView {
  const robots = robotsOf(wiring, bench);
  const { walls, lines, lineWidth } = bench?.world.plan ?? {};
  const view = {
    parts: wiring.parts.map((part) => partView(part, wiring, bench)),
    chips: wiring.chips.map(({ chip, claims }) => ({
      name: chipNameOf(chip, wiring),
      kind: chip.kind,
      label: describeChip(chip),
      lines: linesOf(claims, wiring),
    })),
    table: wiringTable(wiring),
    findings,
    robots,
    world: bench && robots.length > 0 ? { walls, lines, lineWidth } : undefined,
  };
  return JSON.parse(toJson(view)) as CircuitView;
}

function partView(part: WiredPart, wiring: Wiring, bench: Bench | undefined): PartView {
  const { name, definition, claims } = part;
  const { kind, input, output, looks = {} } = definition;
  const control = bench?.modelOf(name)?.set ? controlOf(part) : undefined;
  return {
    name,
    kind,
    input: input && { kind: input.kind, lane: name, control },
    output: output && { kind: output.kind, lane: outputName(part), moves: "moves" in output && output.moves === true },
    lines: linesOf(claims, wiring),
    // One that is not plain data must not spoil the whole view.
    looks: toJson(looks).startsWith("{") ? looks : {},
  };
}

function controlOf({ definition: { input, looks } }: WiredPart): Control {
  return looks?.pad ? { type: "motion" } : (input?.control ?? { type: "json" });
}

function linesOf(claims: Claims, wiring: Wiring): LineView[] {
  const roles = Object.entries(claims);
  return roles.flatMap(([name, claim]) =>
    connections(roles.length > 1 ? name : "", claim, wiring).map(([role = "", , position, , use = ""]) => {
      const onHeader = position ? HEADER[Number(position) - 1] : undefined;
      const gpio = typeof onHeader === "number" ? onHeader : undefined;
      const chip = claim.chip && chipNameOf(claim.chip, wiring);
      return { role, kind: claim.kind, pin: pinNameOf(claim, wiring), gpio, chip, place: describePlace(claim), use };
    }),
  );
}

function robotsOf({ parts }: Wiring, bench: Bench | undefined): RobotView[] {
  return parts.flatMap(({ name, definition: { placement } }) => {
    if (placement?.at !== "wheels") return [];
    const { wheelRadius, track, radius, topSpeed } = placement.body;
    const sensors = parts.flatMap((part) => {
      const { body, at } = part.definition.placement ?? {};
      return body === placement.body && typeof at === "object" ? { part: part.name, at } : [];
    });
    return {
      name,
      poseLane: bench ? truePoseName(name) : name,
      body: { wheelRadius, track, radius, topSpeed },
      sensors,
    };
  });
}

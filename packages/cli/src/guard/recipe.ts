// Opening a circuit puts it at rest. So what was written while it opened is a recipe for rest: plain data, which
// another process can follow with none of the user's code or drivers.
import { type Board, type Claim, claimsOn, type Eventually, type Ports, whenReady } from "@pinflow/core";
import { now } from "@pinflow/operators";

export type Place = { readonly board: string } | { readonly kind: string; readonly link: object };

export interface Step {
  /** Which of the recipe's claims. */
  readonly line: number;
  readonly method: "write" | "transfer";
  readonly args: readonly unknown[];
  /** How long the driver waited before it, in ms. */
  readonly wait: number;
}

/** For one board, or one chip at the end of a link. */
export interface Recipe {
  readonly place: Place;
  readonly claims: Claim[];
  readonly steps: Step[];
}

const METHODS = {
  digitalOut: "write",
  pwm: "write",
  analogOut: "write",
  message: "write",
  i2c: "transfer",
  spi: "transfer",
} as const;

type Line = Record<Step["method"], (...args: unknown[]) => unknown>;

/** A board that notes all that is written to it until `finish` is called. */
export function recordOpening(board: Board): { board: Board; finish(): Recipe[] } {
  const recipes: Recipe[] = [];
  let isRecording = true;

  const record = (ports: Ports, place: Place): Ports => {
    const recipe: Recipe = { place, claims: [], steps: [] };
    recipes.push(recipe);
    let lastStepAt: number | undefined;
    const recordLine = (line: Line, claim: Claim, method: Step["method"]) => {
      const index = recipe.claims.push({ ...claim, chip: undefined }) - 1;
      return {
        ...line,
        [method](...args: unknown[]) {
          if (!isRecording) return line[method](...args);
          // JSON would make `null` of an argument that was left out.
          const given = structuredClone(args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1));
          recipe.steps.push({ line: index, method, args: given, wait: now() - (lastStepAt ?? now()) });
          const result = line[method](...args);
          lastStepAt = now();
          return result;
        },
      };
    };
    const openers = Object.entries(METHODS).flatMap(([kind, method]) => {
      const open = ports[kind as keyof typeof METHODS] as ((claim: Claim) => Eventually<Line>) | undefined;
      return open ? [[kind, (claim: Claim) => whenReady(open(claim), (line) => recordLine(line, claim, method))]] : [];
    });
    return { ...ports, ...(Object.fromEntries(openers) as Ports) };
  };

  return {
    board: {
      ...board,
      async open(wiring, reporter) {
        const ports = await board.open(wiring, reporter);
        return {
          // `auto` knows which board it is only now.
          ...record(ports, { board: board.name }),
          standIn(chip) {
            const { kind, link } = chip;
            const standIn = ports.standIn?.(chip);
            if (standIn || !link || ports.dialOf?.(chip)) return standIn;
            return whenReady(chip.open({}, reporter, claimsOn(chip, wiring)), (opened) =>
              record(opened, { kind, link }),
            );
          },
        };
      },
    },
    finish() {
      isRecording = false;
      return recipes.filter(({ claims, place }) => claims.length > 0 && !("board" in place && place.board === "sim"));
    },
  };
}

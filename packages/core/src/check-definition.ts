// Learners run with no type checker, and a misspelt `moves` would leave a pump on.
import { badArgument, checkChoice, checkOptions, PinflowError } from "@pinflow/operators";
import { LINE_KINDS, type LineKind, type NeedOf } from "./lines.ts";
import type { OutputSpec, PartDefinition } from "./part.ts";

const NEED_OPTIONS: { [Kind in LineKind]: (keyof NeedOf[Kind])[] } = {
  digitalIn: ["pin", "pull", "timed"],
  openDrain: ["pin", "timed"],
  digitalOut: ["pin", "rest", "shared"],
  pwm: ["pin", "hz", "rest", "use"],
  analogIn: ["pin"],
  analogOut: ["pin"],
  i2c: ["address", "bus", "retry"],
  spi: ["select", "bus", "hz", "mode"],
  message: ["pin"],
  terminal: [],
  file: [],
};
const NEED_CHOICES = { pull: ["up", "down", "none"], rest: [0, 1], use: ["tone", "servo"], mode: [0, 1, 2, 3] };
const OUTPUT_OPTIONS = ["kind", "takes", "accept", "isFarOff", "format"];

export function checkDefinition(definition: PartDefinition): void {
  checkOptions("definePart", definition, ["kind", "needs", "input", "output", "looks", "open", "model"]);
  const { kind, needs, input, output, open } = definition;
  if (typeof kind !== "string") throw badArgument("definePart", "kind", kind, 'a word for the part, such as "fan"');
  if (typeof open !== "function") throw badArgument("definePart", "open", open, "a function that returns the driver");
  if (typeof needs !== "object" || !needs) throw badArgument("definePart", "needs", needs, "an object, if only {}");
  for (const need of Object.values(needs)) {
    if (!need) continue;
    checkChoice("definePart", "need's kind", need.kind, LINE_KINDS);
    checkOptions("definePart", need, ["kind", ...NEED_OPTIONS[need.kind]]);
    for (const [option, choices] of Object.entries(NEED_CHOICES)) {
      const value: unknown = Reflect.get(need, option);
      if (value !== undefined) checkChoice("definePart", `need's ${option}`, value, choices);
    }
  }
  if (!input && !output) throw badArgument("definePart", "definition", definition, "an input, an output or both");
  if (input) {
    checkChoice("definePart", "input's kind", input.kind, ["state", "samples", "events"]);
    checkOptions("definePart", input, ["kind", "control", "format"]);
  }
  if (output) checkOutput(kind, output);
}

function checkOutput(kind: string, output: OutputSpec<unknown, unknown>): void {
  checkChoice("definePart", "output's kind", output.kind, ["state", "events"]);
  checkOptions("definePart", output, [
    ...OUTPUT_OPTIONS,
    ...(output.kind === "state" ? ["rest", "moves", "stops", "keep"] : []),
  ]);
  if (typeof output.accept !== "function") throw badArgument("definePart", "accept", output.accept, "a function");
  if (output.kind === "events") return;
  if (output.rest === undefined) throw badArgument("definePart", "rest", undefined, "the value that means off");
  if (output.keep && output.moves) {
    throw new PinflowError("BAD_ARGUMENT", `${kind}() cannot both move and be kept on at the end.`, "Leave out keep.");
  }
  if (output.rest !== true && isPredicate((value) => output.accept(value), output.rest)) {
    throw new PinflowError(
      "BAD_ARGUMENT",
      `The accept of ${kind}() says yes or no, so every value would turn it on.`,
      'Return the value itself, or undefined to refuse it: (value) => (typeof value === "boolean" ? value : undefined)',
    );
  }
}

function isPredicate(accept: (value: unknown) => unknown, good: unknown): boolean {
  try {
    return accept(good) === true && accept(undefined) === false;
  } catch {
    return false;
  }
}

// A robot's speaker and light take just what the breadboard parts take, so they borrow those parts' terms.
import { definePart, definitionOf, type OutputSpec, type Part, type Takes } from "@pinflow/core";
import type { Pitch } from "@pinflow/operators";
import { rgbLed, speaker } from "@pinflow/parts";

export type Colour = Takes<ReturnType<typeof rgbLed>>;
export type Levels = readonly [red: number, green: number, blue: number];

export interface Terms<Given, Held> {
  readonly kind: string;
  readonly output: OutputSpec<Given, Held>;
}

export function speakerTerms(): Terms<Pitch, number | null> {
  return { kind: "speaker", output: definitionOf(speaker(0))?.output as OutputSpec<Pitch, number | null> };
}

export function lightTerms(): Terms<Colour, Levels> {
  const lamp = rgbLed({ red: 0, green: 0, blue: 0 });
  return { kind: "light", output: definitionOf(lamp)?.output as OutputSpec<Colour, Levels> };
}

/** Stands in for what a robot lacks, so that the same program still runs on it. */
export function lacking<Given, Held>(terms: Terms<Given, Held>, why: string): Part<never, Given> {
  return definePart({
    ...terms,
    needs: {},
    open(_, { name, warn }) {
      warn(`${why}, so "${name}" does nothing.`);
      return { write: () => undefined };
    },
  });
}

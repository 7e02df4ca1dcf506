import type { PartView, Row, Value } from "../../src/protocol.ts";
import { heldValue } from "../hands/holds.ts";
import { settingOf } from "../hands/settings.ts";
import { store } from "../state/store.ts";

/** A part as it is now. */
export interface Shown {
  readonly part: PartView;
  /** The latest rows of its input and of its output. */
  readonly given: Row | undefined;
  readonly taken: Row | undefined;
  /** Where a hand has put it, or else what it gives. */
  readonly position: Value | undefined;
}

export function shownOf(part: PartView): Shown {
  const [given, taken] = [part.input, part.output].map((side) => side && store.history.latest(side.lane));
  // A switch that is not latched may still be worked by another page, or by a wall.
  const setting = settingOf(part.name) === false ? undefined : settingOf(part.name);
  return { part, given, taken, position: heldValue(part.name) ?? (setting === undefined ? given?.value : setting) };
}

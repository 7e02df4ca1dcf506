import type { Row } from "../../src/protocol.ts";
import { SERIES } from "../colours.ts";
import { membersOf } from "../values.ts";

const MOST_ROWS = 10_000;
/** Of text, in all its rows, so that a lane of large values keeps fewer. */
const MOST_CHARACTERS = 400_000;

/** The recent rows of one stream. When it is full, its oldest tenth goes. */
export class Lane {
  readonly rows: Row[] = [];
  /** It has had a number, or a few together, such as a colour or a pose. */
  hasLevels = false;
  /** It has had a number that is not whole, so it is a level and not a count. */
  hasFractions = false;
  /** How many rows it has ever had. */
  count = 0;
  #characters = 0;

  constructor(readonly name: string) {}

  add(row: Row): void {
    this.rows.push(row);
    this.count++;
    this.#characters += row.text.length;
    this.hasLevels ||= isLevel(row);
    this.hasFractions ||= typeof row.value === "number" && !Number.isInteger(row.value);
    while (this.rows.length > MOST_ROWS || (this.#characters > MOST_CHARACTERS && this.rows.length > 1)) {
      for (const { text } of this.rows.splice(0, Math.ceil(this.rows.length / 10))) this.#characters -= text.length;
    }
  }

  /** The row in force at `time`. */
  at(time: number): Row | undefined {
    return this.rows[this.#countUpTo(time) - 1];
  }

  /** The rows up to `to`, beginning with the one in force at `from`. */
  between(from: number, to: number): Row[] {
    return this.rows.slice(Math.max(0, this.#countUpTo(from) - 1), this.#countUpTo(to));
  }

  #countUpTo(time: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.rows[middle] as Row).time <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function isLevel({ value }: Row): boolean {
  const members = membersOf(value);
  return members.length > 0 && members.length <= SERIES && members.every((member) => typeof member === "number");
}

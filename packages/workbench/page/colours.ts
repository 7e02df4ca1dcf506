/** How many `--series-N` colours the style sheet has. */
export const SERIES = 5;
const COLOURS = ["red", "green", "yellow", "blue", "orange", "purple", "white"];

/** The colour that is a word of a part's name: `green`, `greenLamp`, `walk_green`. */
export function colourOf(name: string): string | undefined {
  const words = name.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/);
  return words.map((word) => word.toLowerCase().replace("amber", "yellow")).find((word) => COLOURS.includes(word));
}

/** The style that tells one curve or robot from the next. */
export const seriesStyle = (index: number) => `color: var(--series-${index % SERIES})`;

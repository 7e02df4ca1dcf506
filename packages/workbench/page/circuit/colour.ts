const COLOURS = ["red", "green", "yellow", "blue", "orange", "purple", "white"];

/** The colour that is a word of a part's name: `green`, `greenLamp`, `walk_green`. */
export function colourOf(name: string): string | undefined {
  const words = name.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/);
  return words.map((word) => word.toLowerCase().replace("amber", "yellow")).find((word) => COLOURS.includes(word));
}

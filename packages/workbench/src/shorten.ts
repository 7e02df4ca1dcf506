const LONGEST_TEXT = 1000;

export function shorten(text: string): string {
  // Made anew, as a slice would keep the whole of a huge string alive.
  return text.length > LONGEST_TEXT ? [...text.slice(0, LONGEST_TEXT), "…"].join("") : text;
}

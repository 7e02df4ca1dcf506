export const WIDTH = 800;
export const FONT = { title: 18, label: 14, tick: 12 };
export const INK = "#1f2328";
export const SOFT_INK = "#57606a";
export const GRID = "#dfe3e8";
export const PAPER = "#fff";

/** Okabe and Ito's colours, which the colour-blind can tell apart, less their yellow, which is lost on white. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"];
const DASHES = [undefined, "8 5", "1 5"];

export function strokeOf(index: number): { stroke?: string; strokeDasharray?: string; strokeWidth: number } {
  return {
    stroke: COLOURS[index % COLOURS.length],
    strokeDasharray: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
    strokeWidth: 2,
  };
}

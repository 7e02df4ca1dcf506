/** The charting library is large, so this is the one way to it. What it gives is synchronous, and returns SVG. */
export function loadCharts(): Promise<typeof import("./draw.ts")> {
  return import("./draw.ts");
}

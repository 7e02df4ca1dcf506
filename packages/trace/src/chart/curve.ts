import type { Markish } from "@observablehq/plot";
import { isDrawn, type Point, type Series } from "./chart.ts";
import { Plot } from "./library.ts";
import { label } from "./panel.ts";
import { FONT, SOFT_INK, strokeOf } from "./style.ts";

/** Where a point goes in its panel. */
export type Project = (point: Point) => Point;

/** A few points are measurements, and each gets a dot. */
const MOST_DOTS = 40;
const MOST_IN_A_THICK_LINE = 500;

export function curve({ points, steps }: Series, index: number, project: Project): Markish {
  const style = strokeOf(index);
  const placed = (steps ? heldToGaps(points) : points).map((point) => (isDrawn(point) ? project(point) : [NaN, NaN]));
  const strokeWidth = points.length > MOST_IN_A_THICK_LINE ? 1.25 : style.strokeWidth;
  const hasDots = points.length <= (steps ? 1 : MOST_DOTS);
  return [
    Plot.line(placed, { ...style, strokeWidth, curve: steps ? "step-after" : "linear" }),
    hasDots ? Plot.dot(placed, { r: 3.5, fill: style.stroke }) : null,
  ];
}

/** Says so in the middle of a chart that has nothing on it. */
export function noteIfEmpty(series: readonly Series[]): Markish {
  const isEmpty = !series.some(({ points }) => points.some(isDrawn));
  return isEmpty ? label("No points", { frameAnchor: "middle", fontSize: FONT.label, fill: SOFT_INK }) : null;
}

/** A value holds until its gap starts. */
export function heldToGaps(points: readonly Point[]): Point[] {
  return points.flatMap((point, index) => {
    const held = [point[0] ?? NaN, ...(points[index - 1]?.slice(1) ?? [NaN])];
    return !isDrawn(point) && isDrawn(held) ? [held, point] : [point];
  });
}

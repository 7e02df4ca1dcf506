import type { Markish } from "@observablehq/plot";
import { axisOver, halfSpan, type Range, rangeOf, roundAxis, twoLevelAxis, widened } from "./axis.ts";
import type { Chart, Point } from "./chart.ts";
import { curve, heldToGaps, noteIfEmpty, type Project } from "./curve.ts";
import { acrossAxis, framed, widestTick } from "./frame.ts";
import type { Panel } from "./panel.ts";
import { WIDTH } from "./style.ts";

/** More to draw than the curves. */
export interface Scenery {
  /** What it covers, which the axes must too. */
  readonly lines: readonly (readonly Point[])[];
  under(project: Project): Markish;
  over(project: Project): Markish;
}

const HEIGHT = 380;
const TO_SCALE = { left: 110, right: 50, leastHeight: 240, mostHeight: 640, room: 1.08 };

export function flatPanel(chart: Chart, scenery?: Scenery): Panel {
  const curves = chart.series.map(({ points, steps }) => (steps ? heldToGaps(points) : points));
  const all = [...curves, ...(scenery?.lines ?? [])];
  const [across, up] = [rangeOf(all, 0), rangeOf(all, 1)];
  const isOnOff = chart.series.length > 0 && chart.series.every((series) => series.isOnOff);
  const layout = chart.equalScales ? toScale(across, up) : toFit(across, up, isOnOff);
  return framed({ ...layout, top: 12, xLabel: chart.x ?? "", yLabel: chart.y ?? "" }, (project) => [
    scenery?.under(project),
    chart.series.map((series, index) => curve(series, index, project)),
    scenery ? scenery.over(project) : noteIfEmpty(chart.series),
  ]);
}

function toFit(across: Range, up: Range, isOnOff: boolean) {
  const y = isOnOff ? twoLevelAxis(true) : roundAxis(up, 7);
  const left = Math.round(widestTick(y)) + 52;
  const x = acrossAxis((count) => roundAxis(across, count), WIDTH - left - 60);
  return { x, y, left, right: Math.round(widestTick(x) / 2) + 20, height: HEIGHT, inset: 8 };
}

function toScale(across: Range, up: Range) {
  const { left, right, leastHeight, mostHeight, room } = TO_SCALE;
  const width = WIDTH - left - right;
  const height = Math.round(Math.max(leastHeight, Math.min(width * (halfSpan(up) / halfSpan(across)), mostHeight)));
  const halfPerPixel = Math.max(halfSpan(across) / width, halfSpan(up) / height) * room;
  const x = acrossAxis((count) => axisOver(widened(across, halfPerPixel * width), count), width);
  // The same number of ticks to a pixel makes the grid square.
  const [first, second] = x.ticks;
  const spacing = first && second ? (second.at - first.at) * width : width;
  return { x, y: axisOver(widened(up, halfPerPixel * height), height / spacing), left, right, height, inset: 0 };
}

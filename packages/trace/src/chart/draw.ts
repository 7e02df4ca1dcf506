import type { Chart, FloorPlan, Series } from "./chart.ts";
import { figure } from "./figure.ts";
import { flatPanel } from "./flat.ts";
import { floorMarks } from "./floor.ts";
import { lanePanels } from "./lanes.ts";
import { loadLibrary } from "./library.ts";
import { solidPanel } from "./solid.ts";
import { thinned } from "./thinning.ts";

/** Curves that share their axes, in 2D or 3D. */
export function drawChart(given: Chart): string {
  loadLibrary();
  const chart = { ...given, series: thin(given.series) };
  return figure(chart.title, chart.series, [chart.z === undefined ? flatPanel(chart) : solidPanel(chart)]);
}

/** One lane for each series, with a scale of its own, over one x axis. */
export function drawLanes({ title, x, series }: Pick<Chart, "title" | "x" | "series">): string {
  loadLibrary();
  return figure(title, [], lanePanels(thin(series), x));
}

/** Robots' paths among walls and along tracks, to scale. A ring marks where each starts, and a dot where it ends. */
export function drawFloor(plan: FloorPlan): string {
  loadLibrary();
  const series = thin(plan.paths);
  const chart = { x: "x (m)", y: "y (m)", series, equalScales: true };
  return figure(plan.title, series, [flatPanel(chart, floorMarks({ ...plan, paths: series }))]);
}

function thin(series: readonly Series[]): Series[] {
  return series.map((each) => ({ ...each, points: thinned(each.points) }));
}

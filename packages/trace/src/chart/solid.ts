// The library has no 3D, so a box is projected here, and drawn with its flat marks.
import type { LineOptions, Markish } from "@observablehq/plot";
import { type Axis, rangeOf, roundAxis } from "./axis.ts";
import { type Chart, isDrawn, type Point } from "./chart.ts";
import { curve, noteIfEmpty } from "./curve.ts";
import { widestTick } from "./frame.ts";
import { Plot } from "./library.ts";
import { label, type Panel, pixelPanel } from "./panel.ts";
import { FONT, GRID, SOFT_INK, strokeOf } from "./style.ts";
import { fitted } from "./text.ts";

const HEIGHT = 545;
/** In pixels: the box's lowest corner on all three axes, and where each leads from there. Right-handed, with z up. */
const ORIGIN = [150, 390] as const;
const [X, Y, Z] = [
  [320, 100],
  [225, -143],
  [0, -235],
] as const;
const TICK = 6;

/** From fractions of the three axes to pixels. */
const onPage = ([x = 0, y = 0, z = 0]: Point): Point =>
  ([0, 1] as const).map((i) => ORIGIN[i] + x * X[i] + y * Y[i] + z * Z[i]);

const stroke = (corners: Point[], options: LineOptions) => Plot.line(corners.map(onPage), options);

export function solidPanel({ series, ...labels }: Chart): Panel {
  const curves = series.map(({ points }) => points);
  const [x, y, z] = [0, 1, 2].map((coordinate) => roundAxis(rangeOf(curves, coordinate), 5)) as [Axis, Axis, Axis];
  const inBox = ([a = 0, b = 0, c = 0]: Point) => [x.place(a), y.place(b), z.place(c)];
  const shadowOf = (point: Point) => (isDrawn(point) ? onPage(inBox(point).slice(0, 2)) : [NaN, NaN]);
  return pixelPanel(HEIGHT, [
    walls(x, y, z),
    edge(x, labels.x, (at) => [at, 0, 0], X),
    edge(y, labels.y, (at) => [1, at, 0], Y),
    edge(z, labels.z, (at) => [0, 0, at], Z),
    // A flat picture has no depth without a shadow on the floor.
    curves.map((points, index) => Plot.line(points.map(shadowOf), { ...strokeOf(index), strokeOpacity: 0.22 })),
    series.map((each, index) => curve({ ...each, steps: false }, index, (point) => onPage(inBox(point)))),
    noteIfEmpty(series),
  ]);
}

/** The floor and the two far walls, with their grids. */
function walls(x: Axis, y: Axis, z: Axis): Markish {
  // prettier-ignore
  const outline = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1], [0, 1, 1], [0, 0, 1], [0, 0, 0]];
  // prettier-ignore
  const gridLines = [
    ...x.ticks.map(({ at }) => [[at, 0, 0], [at, 1, 0], [at, 1, 1]]),
    ...y.ticks.map(({ at }) => [[1, at, 0], [0, at, 0], [0, at, 1]]),
    ...z.ticks.map(({ at }) => [[0, 0, at], [0, 1, at], [1, 1, at]]),
  ];
  // prettier-ignore
  const creases = [[0, 0, 0], [1, 1, 0], [0, 1, 1]].map((end) => [[0, 1, 0], end]);
  return [
    stroke(outline, { fill: "#f8f9fb" }),
    gridLines.map((line) => stroke(line, { stroke: GRID, strokeWidth: 1 })),
    [outline, ...creases].map((line) => stroke(line, { stroke: SOFT_INK, strokeOpacity: 0.6, strokeWidth: 1 })),
  ];
}

/** An axis's ticks and label, outside one edge of the box. */
function edge(axis: Axis, text = "", along: (at: number) => Point, [dx, dy]: readonly [number, number]): Markish {
  const length = Math.hypot(dx, dy);
  const side = dx === 0 ? -1 : 1;
  const [outX, outY] = [(-dy / length) * side, (dx / length) * side];
  const outside = (at: number, distance: number) => {
    const [left = 0, top = 0] = onPage(along(at));
    return [left + outX * distance, top + outY * distance];
  };
  const textAnchor = outX > 0 ? "start" : "end";
  const clearance = TICK + (dx === 0 ? 24 : 36) + widestTick(axis) * Math.abs(outX);
  const rotate = (Math.atan2(dy, dx) * 180) / Math.PI;
  return [
    axis.ticks.map(({ at, label: value }) => [
      Plot.line([outside(at, 0), outside(at, TICK)], { stroke: SOFT_INK, strokeWidth: 1 }),
      label(value, { fill: SOFT_INK, textAnchor }, outside(at, TICK + (dx === 0 ? 4 : 9))),
    ]),
    label(fitted(text, FONT.label, length + 80), { fontSize: FONT.label, rotate }, outside(0.5, clearance)),
  ];
}

// What surrounds a 2D panel: its grid, ticks and labels.
import type { Markish } from "@observablehq/plot";
import type { Axis } from "./axis.ts";
import type { Project } from "./curve.ts";
import { Plot } from "./library.ts";
import { label, type Panel, panel } from "./panel.ts";
import { FONT, GRID, SOFT_INK, WIDTH } from "./style.ts";
import { fitted, widthOf } from "./text.ts";

export interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  /** In pixels. `height` is that of the area inside the axes. */
  readonly height: number;
  /** Room above and below the y axis, which keeps a curve off the frame. */
  readonly inset: number;
  readonly top: number;
  readonly left: number;
  readonly right: number;
  /** `undefined` for a lane that leaves its x axis to the one below. */
  readonly xLabel: string | undefined;
  readonly yLabel: string;
}

const BELOW = { bare: 6, ticks: 36, ticksAndLabel: 60 };

export const widestTick = ({ ticks }: Axis): number => Math.max(...ticks.map(({ label }) => widthOf(label, FONT.tick)));

/** An x axis with as many ticks as their labels leave room for. */
export function acrossAxis(make: (count: number) => Axis, width: number): Axis {
  for (let count = Math.round(width / 80); ; count--) {
    const axis = make(count);
    if (count <= 2 || (widestTick(axis) + 16) * (axis.ticks.length - 1) <= width) return axis;
  }
}

export function framed(frame: Frame, marks: (project: Project) => Markish): Panel {
  const { x, y, height, inset, top, left, right, xLabel, yLabel } = frame;
  const below = xLabel === undefined ? BELOW.bare : xLabel ? BELOW.ticksAndLabel : BELOW.ticks;
  const places = ({ ticks }: Axis) => ticks.map(({ at }) => at);
  const ticksOf = (axis: Axis) => ({
    text: axis.ticks.map(({ label }) => label),
    label: null,
    color: SOFT_INK,
    tickSize: 5,
  });
  const grid = { stroke: GRID, strokeOpacity: 1 };
  const fontSize = FONT.label;
  return panel({
    height: top + height + below,
    marginTop: top,
    marginBottom: below,
    marginLeft: left,
    marginRight: right,
    x: { domain: [0, 1], axis: null },
    y: { domain: [0, 1], axis: null, inset },
    marks: [
      Plot.gridX(places(x), grid),
      Plot.gridY(places(y), grid),
      Plot.frame({ stroke: SOFT_INK, strokeOpacity: 0.6 }),
      xLabel === undefined ? null : Plot.axisX(places(x), ticksOf(x)),
      Plot.axisY(places(y), ticksOf(y)),
      label(fitted(xLabel ?? "", fontSize, WIDTH - left), { fontSize, frameAnchor: "bottom", dy: 44 }),
      label(fitted(yLabel, fontSize, height), {
        fontSize,
        frameAnchor: "left",
        textAnchor: "middle",
        rotate: -90,
        dx: -widestTick(y) - 28,
      }),
      marks(([across = 0, up = 0]) => [x.place(across), y.place(up)]),
    ],
  });
}

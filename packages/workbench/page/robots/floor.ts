// The robots' world from above. It is drawn in metres, with y up.
import { html, svg } from "lit";
import { guard } from "lit/directives/guard.js";
import type { RobotView, WorldView } from "../../src/protocol.ts";
import { seriesStyle } from "../colours.ts";
import { store } from "../state/store.ts";
import { multiples, roundStep } from "../values.ts";
import { poseOf, rover } from "./rover.ts";

type Path = readonly (readonly number[])[];

const NO_WORLD: WorldView = { walls: [], lines: [], lineWidth: 0 };
/** The view's edges move in steps of this many metres, and only outwards, so that it keeps still. */
const VIEW_STEP = 0.25;
const SMALLEST_VIEW = { left: -0.5, right: 0.75, bottom: -0.5, top: 0.5 };

const views = new WeakMap<object, typeof SMALLEST_VIEW>();

const pathOf = (points: Path) =>
  points.map(([x = 0, y = 0], index) => `${index === 0 ? "M" : "L"}${x.toFixed(3)} ${y.toFixed(3)}`).join("");

export function floor() {
  const { robots = [], world = NO_WORLD } = store.circuit ?? {};
  const { left, right, bottom, top } = viewOf(world, robots);
  const span = Math.max(right - left, top - bottom);
  const square = roundStep(span, 16);
  // The grid runs on past the view, to fill a box of any shape.
  const grid = () => [
    ...multiples(left - 2 * span, right + 2 * span, square).map((x) => `M${x} ${bottom - 2 * span}v${5 * span}`),
    ...multiples(bottom - 2 * span, top + 2 * span, square).map((y) => `M${left - 2 * span} ${y}h${5 * span}`),
  ];
  const scenery = () => svg`
    <path class="grid" d=${grid().join("")} />
    <path class="tape" stroke-width=${world.lineWidth} d=${world.lines.map(pathOf).join("")} />
    <path class="walls" d=${world.walls.map(pathOf).join("")} />`;
  return html`<figure class="floor">
    <svg viewBox="${left} ${-top} ${right - left} ${top - bottom}" role="img" aria-label="The floor, from above">
      <g transform="scale(1 -1)">
        ${guard([world, left, right, bottom, top], scenery)}
        ${robots.map((robot, index) => svg`<g style=${seriesStyle(index)}>${trail(robot)}${rover(robot)}</g>`)}
      </g>
    </svg>
    <figcaption>
      ${robots.map(({ name }, index) => html`<span><i style=${seriesStyle(index)}></i>${name}</span>`)}
      <span>One square is ${square < 1 ? `${Math.round(square * 100)} cm` : `${square} m`}</span>
      ${store.isSimulated ? "" : html`<span>As reckoned from the wheels</span>`}
    </figcaption>
  </figure>`;
}

function trail({ poseLane }: RobotView) {
  const points = store.history.trail(poseLane)?.points ?? [];
  return guard([points.at(-1)], () => svg`<path class="trail" d=${pathOf(points)} />`);
}

function viewOf(world: WorldView, robots: readonly RobotView[]) {
  const view = views.get(store.history) ?? { ...SMALLEST_VIEW };
  const takeIn = ([x = 0, y = 0]: readonly number[], margin: number) => {
    view.left = Math.min(view.left, Math.floor((x - margin) / VIEW_STEP) * VIEW_STEP);
    view.right = Math.max(view.right, Math.ceil((x + margin) / VIEW_STEP) * VIEW_STEP);
    view.bottom = Math.min(view.bottom, Math.floor((y - margin) / VIEW_STEP) * VIEW_STEP);
    view.top = Math.max(view.top, Math.ceil((y + margin) / VIEW_STEP) * VIEW_STEP);
  };
  for (const path of [...world.walls, ...world.lines]) for (const point of path) takeIn(point, 0.1);
  for (const robot of robots) {
    const { x, y } = poseOf(robot);
    takeIn([x, y], 1.5 * robot.body.radius);
  }
  views.set(store.history, view);
  return view;
}

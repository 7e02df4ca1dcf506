// One robot, drawn about the middle of its axle, facing +x.
import { nothing, svg } from "lit";
import type { Pose, RobotView } from "../../src/protocol.ts";
import { store } from "../state/store.ts";
import { fieldsOf, numberOf } from "../values.ts";

/** How far the beam is drawn when there is nothing to see. */
const FAINT_BEAM_METRES = 0.5;
/** Of half an HC-SR04's beam. */
const BEAM_SLOPE = Math.tan((7.5 * Math.PI) / 180);

export function poseOf({ poseLane }: RobotView): Pose {
  const { x, y } = fieldsOf(store.history.latest(poseLane)?.value);
  return { x: numberOf(x), y: numberOf(y), heading: store.history.trail(poseLane)?.heading ?? 0 };
}

const placing = ({ x, y, heading }: Pose) => `translate(${x} ${y}) rotate(${heading})`;

export function rover(robot: RobotView) {
  const { wheelRadius, track, radius } = robot.body;
  const tyre = 0.7 * wheelRadius;
  const wheel = (y: number) =>
    svg`<rect class="tyre" x=${-wheelRadius} y=${y - tyre / 2} width=${2 * wheelRadius} height=${tyre} rx=${tyre / 3} />`;
  const { x, y, heading } = poseOf(robot);
  return svg`<g class="rover" style="translate: ${x}px ${y}px; rotate: ${heading}deg">
    <circle class="shell" r=${radius} />
    ${wheel(track / 2)}${wheel(-track / 2)}
    <path class="nose" d="M.55 0-.3.38-.1 0-.3-.38z" transform="scale(${radius})" />
    ${robot.sensors.map(({ part, at }) => sensor(part, at, radius))}
  </g>`;
}

function sensor(name: string, at: Pose, radius: number) {
  const part = store.parts.find((each) => each.name === name);
  if (!part?.input) return nothing;
  const value = store.history.latest(part.input.lane)?.value;
  const state = value === true ? "on" : "";
  if (part.kind === "distanceSensor") {
    const metres = numberOf(value, FAINT_BEAM_METRES);
    return svg`<path class="beam ${typeof value === "number" ? "on" : ""}" transform=${placing(at)}
      d="M0 0L${metres} ${metres * BEAM_SLOPE}V${-metres * BEAM_SLOPE}z" />`;
  }
  if (part.kind === "button") {
    return svg`<path class="bumper ${state}" d="M.7-.85A1.1 1.1 0 0 1 .7.85" transform="rotate(${at.heading}) scale(${radius})" />`;
  }
  return svg`<circle class="eye ${state}" cx=${at.x} cy=${at.y} r=${radius / 8} />`;
}

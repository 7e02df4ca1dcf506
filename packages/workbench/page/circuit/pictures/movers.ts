import "@wokwi/elements/dist/esm/servo-element.js";
import "@wokwi/elements/dist/esm/stepper-motor-element.js";
import { html, nothing, svg } from "lit";
import { store } from "../../state/store.ts";
import { clamp, fieldsOf, numberOf } from "../../values.ts";
import type { Shown } from "../shown.ts";
import { spin } from "./spin.ts";

/** A 28BYJ-48's. */
const STEPS_IN_A_TURN = 2048;

export function motor({ taken }: Shown) {
  const speed = numberOf(taken?.value);
  const blades = [0, 120, 240].map(
    (angle) => svg`<path d="M0 0C-17-10-17-40 0-41C15-41 14-16 0 0" transform="rotate(${angle})" />`,
  );
  return html`<svg class="motor" width="108" height="108" viewBox="-54 -54 108 108" aria-hidden="true">
    <circle r="49" class="dial" />
    ${speed === 0 ? nothing : sweep(speed)}
    <path d="M-18-20h36a27 27 0 0 1 0 40h-36a27 27 0 0 1 0-40" fill="#b9bec6" stroke="#8b919b" />
    <circle cx="-19" r="2.5" fill="#6b717b" />
    <circle cx="19" r="2.5" fill="#6b717b" />
    <g class="rotor" ${spin(speed)}>${blades}</g>
    <circle r="6" fill="#f4f5f7" stroke="#8b919b" />
  </svg>`;
}

/** An arrow round the dial, which tells speed and direction even where nothing is animated. */
function sweep(speed: number) {
  const degrees = 340 * Math.abs(speed);
  return svg`<g class="sweep" transform="scale(${Math.sign(speed)} 1) rotate(-90)">
    <circle r="49" pathLength="360" stroke-dasharray="${degrees} 360" />
    <path d="M44 0h10l-5 8z" transform="rotate(${degrees})" />
  </g>`;
}

/** One that is let go stays where it last was. */
export function servo({ part }: Shown) {
  const last = store.history.lane(part.output?.lane)?.rows.findLast(({ value }) => typeof value === "number");
  return html`<wokwi-servo inert .angle=${numberOf(last?.value)} .hornColor=${"#f59f00"}></wokwi-servo>`;
}

export function stepper({ part, given }: Shown) {
  const angle = (360 * numberOf(given?.value)) / (part.looks.stepsPerTurn ?? STEPS_IN_A_TURN);
  return html`<wokwi-stepper-motor inert .size=${14} .arrow=${"#f08c00"} .angle=${angle}></wokwi-stepper-motor>`;
}

export function relay({ taken }: Shown) {
  const isOn = taken?.value === true;
  return html`<svg width="104" height="80" aria-hidden="true">
    <path d="M20 66v12M36 66v12M68 66v12M84 66v12" stroke="#a9adb3" stroke-width="3" stroke-linecap="round" />
    <rect x="4" y="6" width="96" height="62" rx="6" fill="#1f66c9" />
    <g fill="none" stroke="#fff" stroke-width="2.5" stroke-linecap="round">
      <path d="M14 34h16M74 34h16" />
      <path class="armature" d="M30 34h44" style="rotate: ${isOn ? 0 : -24}deg" />
      <path
        d="M24 56h8a5 7 0 0 1 10 0a5 7 0 0 1 10 0a5 7 0 0 1 10 0a5 7 0 0 1 10 0h8"
        stroke=${isOn ? "#ffd43b" : "#8fb8f0"}
      />
    </g>
    <circle cx="30" cy="34" r="4" fill="#fff" />
    <circle cx="74" cy="34" r="4" fill="#fff" />
    <circle cx="89" cy="17" r="4" fill=${isOn ? "#7dff8a" : "#17457d"} />
  </svg>`;
}

/** Each wheel turns as fast as it has been told to. */
export function wheels({ part, taken }: Shown) {
  const body = store.circuit?.robots.find(({ name }) => name === part.name)?.body;
  if (!body) return undefined;
  const { speed, turn } = fieldsOf(taken?.value);
  const swing = (((numberOf(turn) * Math.PI) / 180) * body.track) / 2;
  const wheel = (side: string, rim: number) =>
    html`<span>
      <svg width="60" height="60" viewBox="-30 -30 60 60" aria-hidden="true">
        <circle r="25" fill="none" stroke="#23262b" stroke-width="8" />
        <g ${spin(clamp(rim / body.topSpeed, -1, 1))} fill="none" stroke="#f2b705" stroke-width="4">
          <circle r="20" />
          <path d="M0 0v-20M0 0l17.3 10M0 0l-17.3 10" />
        </g>
      </svg>
      <small>${side}</small>
    </span>`;
  return html`<div class="wheel-pair">
    ${wheel("left", numberOf(speed) - swing)}${wheel("right", numberOf(speed) + swing)}
  </div>`;
}

import { html } from "lit";
import type { PartView } from "../../src/protocol.ts";
import { icon } from "../frame/icons.ts";
import { store } from "../state/store.ts";
import { clamp } from "../values.ts";
import { centre, push, stickOf } from "./driving.ts";

/** Nearer an axis than this counts as on it, so that a thumb can drive straight. */
const DEAD_ZONE = 0.15;
/** The share of the pad's width at which the stick is full over. */
const REACH = 0.35;

export function pad({ name }: PartView) {
  const onPointer = (event: PointerEvent) => {
    const element = event.currentTarget as HTMLElement;
    const isStart = event.type === "pointerdown" && event.button === 0 && store.isRunning;
    if (isStart) element.setPointerCapture(event.pointerId);
    else if (!element.hasPointerCapture(event.pointerId) || !stickOf(name)) return;
    const { x, y, width } = element.getBoundingClientRect();
    const tilt = (pixels: number) => {
      const share = clamp(pixels / (REACH * width), -1, 1);
      return Math.abs(share) < DEAD_ZONE ? 0 : share;
    };
    push({ part: name, right: tilt(event.x - x - width / 2), up: tilt(y + width / 2 - event.y) });
  };
  const { right = 0, up = 0 } = stickOf(name) ?? {};
  const length = Math.max(1, Math.hypot(right, up));
  return html`<div class="pad-holder">
    <div
      class="pad"
      role="application"
      tabindex="0"
      aria-label="Drive with ${name}"
      aria-keyshortcuts="ArrowUp ArrowDown ArrowLeft ArrowRight"
      data-drives=${name}
      @pointerdown=${onPointer}
      @pointermove=${onPointer}
      @pointercancel=${centre}
      @lostpointercapture=${centre}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      ${[0, 90, 180, 270].map((angle) => html`<span style="rotate: ${angle}deg">${icon("chevron")}</span>`)}
      <i style="--right: ${right / length}; --up: ${up / length}"></i>
    </div>
    <p class="keyboard-only"><kbd>←</kbd><kbd>↑</kbd><kbd>↓</kbd><kbd>→</kbd></p>
  </div>`;
}

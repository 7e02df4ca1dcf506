import "@wokwi/elements/dist/esm/buzzer-element.js";
import { html } from "lit";
import type { Shown } from "../shown.ts";

export const speaker = ({ taken }: Shown) =>
  html`<span class="speaker ${taken?.value ? "sounding" : ""}">
    <wokwi-buzzer inert></wokwi-buzzer>
    <svg width="140" height="80" aria-hidden="true">
      <path d="M110 27a26 26 0 0 1 0 26M30 27a26 26 0 0 0 0 26" />
      <path d="M119 20a40 40 0 0 1 0 40M21 20a40 40 0 0 0 0 40" />
    </svg>
  </span>`;

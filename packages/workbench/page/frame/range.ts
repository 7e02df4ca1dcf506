import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { act } from "../redraw.ts";

interface Range {
  readonly label: string;
  readonly value: number;
  /** The value, as it is read aloud. */
  readonly text?: string;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

export function range({ label, value, text, min = 0, max = 1, step = 0.01 }: Range, onSlide: (value: number) => void) {
  return html`<input
    type="range"
    aria-label=${label}
    aria-valuetext=${text ?? nothing}
    min=${min}
    max=${max}
    step=${step}
    style="--filled: ${(value - min) / (max - min || 1)}"
    .value=${live(String(value))}
    @input=${act(({ target }: Event) => onSlide((target as HTMLInputElement).valueAsNumber))}
  />`;
}

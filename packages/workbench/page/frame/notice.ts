// A passing message at the foot of the page.
import { html, nothing } from "lit";
import { redraw } from "../redraw.ts";

const SHOWN_MS = 7000;

let message: string | undefined;
let timer: number | undefined;

export function notify(text: string): void {
  message = text;
  clearTimeout(timer);
  timer = setTimeout(() => ((message = undefined), redraw()), SHOWN_MS);
  redraw();
}

export const notice = () =>
  html`<div class="notice" aria-live="polite">${message ? html`<p>${message}</p>` : nothing}</div>`;

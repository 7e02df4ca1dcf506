import { html } from "lit";

const PATHS = {
  restart: "M4.5 10a5.5 5.5 0 1 0 1.8-4.1L4 8M4 4v4h4",
  stop: "M5.5 5.5h9v9h-9z",
  play: "M6.5 4.5v11l9-5.5z",
  pause: "M7 5v10M13 5v10",
  save: "M10 3.5v9m-3.5-3 3.5 3.5 3.5-3.5M4 16.5h12",
  sound: "M3.5 8v4h3l3.5 3V5L6.5 8zM13 7.5a3.5 3.5 0 0 1 0 5M15.2 5.2a6.8 6.8 0 0 1 0 9.6",
  muted: "M3.5 8v4h3l3.5 3V5L6.5 8zM13.5 8l4 4m0-4-4 4",
  examples: "M4 4h4.5v4.5H4zM11.5 4H16v4.5h-4.5zM4 11.5h4.5V16H4zM11.5 11.5H16V16h-4.5z",
  warning: "M10 3.5 2.8 16h14.4zM10 8.5v3.3m0 2.1v.1",
  arrow: "M3 10h14m-5-5 5 5-5 5",
  chevron: "m5.5 12.5 4.5-5 4.5 5",
};

export const icon = (name: keyof typeof PATHS) =>
  html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;

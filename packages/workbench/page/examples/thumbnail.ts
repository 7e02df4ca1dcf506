// A few of an example's parts, small and still.
import "@wokwi/elements/dist/esm/membrane-keypad-element.js";
import { html } from "lit";
import type { Example, LineView, Row, Value } from "../../src/protocol.ts";
import { pictureOf } from "../circuit/pictures/index.ts";

type Part = Example["parts"][number];

const MOST_PARTS = 3;
const LINE: LineView = { role: "", kind: "i2c", place: "", use: "" };

/** What each output is shown doing. */
const POSED = new Map<string, Value>([
  ["led", true],
  ["pwmLed", 0.6],
  ["digitalOutput", true],
  ["pwmOutput", 0.6],
  ["ledBar", [true, false, true, true, false, true, false, false, true, true]],
  ["rgbLed", [0.2, 0.1, 1]],
  ["light", [0.2, 0.1, 1]],
  ["lcd", ["Hello!"]],
]);

/** For the parts whose own pictures are controls, or need a running program. */
const SKETCHES = new Map<string, unknown>(
  Object.entries({
    keypad: html`<wokwi-membrane-keypad inert></wokwi-membrane-keypad>`,
    keyLadder: html`<svg width="120" height="88">
      <rect width="120" height="88" rx="7" fill="#1d2025" />
      <path d="M5 10h26v73H5zM33 10h26v73H33zM61 10h26v73H61zM89 10h26v73H89z" fill="#fdfdfb" />
      <path d="M32 9v42M60 9v42" stroke="#1d2025" stroke-width="14" />
    </svg>`,
    terminal: html`<svg width="104" height="80">
      <rect width="104" height="80" rx="9" fill="#171a1f" />
      <path d="m16 20 13 11-13 11M38 44h22" fill="none" stroke="#dfe3e9" stroke-width="4" stroke-linecap="round" />
    </svg>`,
    chart: html`<svg width="104" height="80" fill="none" stroke-width="4" stroke-linecap="round">
      <path d="M4 4v72h96" stroke="var(--edge)" />
      <path d="M14 62C30 0 44 20 54 42S80 60 96 12" stroke="var(--output)" />
    </svg>`,
    fiveInput: html`<svg width="88" height="84">
      <path d="M20 62v20M36 62v20M52 62v20M68 62v20" stroke="#a9adb3" stroke-width="4" />
      <rect width="88" height="66" rx="7" fill="#1f5fae" />
      <rect x="29" y="16" width="30" height="30" rx="3" fill="#23262b" stroke="#c9cdd3" stroke-width="2" />
    </svg>`,
    wheels: html`<svg width="100" height="100" viewBox="-50 -50 100 100">
      <circle r="44" fill="var(--card)" stroke="var(--output)" stroke-width="3" />
      <path d="M-13-31h26M-13 31h26" stroke="var(--text)" stroke-width="12" stroke-linecap="round" />
      <path d="M24 0-13 17-4 0-13-17z" fill="var(--output)" />
    </svg>`,
  }),
);

export function thumbnail(parts: readonly Part[]) {
  const picturesOf = (some: readonly Part[]) => some.flatMap((part) => SKETCHES.get(part.kind) ?? posed(part) ?? []);
  const all = picturesOf(parts);
  const oneOfEach = [...new Map(parts.map((part) => [part.kind, part])).values()];
  const few = all.length > MOST_PARTS ? picturesOf(oneOfEach).slice(0, MOST_PARTS) : all;
  return html`<span class="thumbnail output" aria-hidden="true">${few}</span>`;
}

function posed({ name, kind, lines }: Part): unknown {
  const value = POSED.get(kind);
  const taken: Row | undefined =
    value === undefined ? undefined : { time: 0, lane: name, of: "output", value, text: "" };
  const part = { name, kind, lines: Array.from({ length: lines }, () => LINE), looks: {} };
  return pictureOf({ part, taken, given: undefined, position: undefined });
}

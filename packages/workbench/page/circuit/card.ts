import { html, nothing } from "lit";
import type { PartView } from "../../src/protocol.ts";
import { pad } from "../robots/pad.ts";
import { store } from "../state/store.ts";
import { wordsOf } from "../words.ts";
import { jsonField, lineField } from "./controls/fields.ts";
import { keys } from "./controls/keys.ts";
import { knocker } from "./controls/knocker.ts";
import { pushSwitch } from "./controls/push-switch.ts";
import { slider, weatherSliders } from "./controls/sliders.ts";
import { pictureOf } from "./pictures/index.ts";
import { type Shown, shownOf } from "./shown.ts";

/** Their pictures already say all that they are doing. */
const SELF_EVIDENT = ["terminal", "chart"];

export function card(part: PartView) {
  const shown = shownOf(part);
  const readings = SELF_EVIDENT.includes(part.kind) ? [] : [part.output && shown.taken, part.input && shown.given];
  const words = readings.flatMap((row) => (row ? wordsOf(row, part.kind) : []));
  const isBlank = words.length === 0 && !SELF_EVIDENT.includes(part.kind);
  return html`<fieldset class="card" data-kind=${part.kind} aria-label=${part.name} ?disabled=${!store.isRunning}>
    <header>
      <h3 title=${part.name}>${part.name}</h3>
      <p title=${part.lines.map(({ place }) => place).join("\n")}>
        ${[part.kind, placeOf(part)].filter(Boolean).join(" · ")}
      </p>
    </header>
    ${body(shown)} ${(isBlank ? ["–"] : words).map((text) => html`<p class="reading" title=${text}>${text}</p>`)}
  </fieldset>`;
}

function body(shown: Shown) {
  const { input, kind } = shown.part;
  const picture = pictureOf(shown);
  const stage = picture === undefined ? nothing : html`<div class="stage">${picture}</div>`;
  const control = input?.control;
  switch (control?.type) {
    case undefined:
      return stage;
    case "switch":
      return pushSwitch(shown, picture);
    case "number":
      return input?.kind === "events" ? knocker(shown, picture) : html`${stage}${slider(shown, control)}`;
    case "choice":
      return html`<div class="stage">${keys(shown)}</div>`;
    case "text":
      return html`${stage}${lineField(shown)}`;
    case "motion":
      return html`<div class="stage">${pad(shown.part)}</div>`;
    case "json":
      return html`${stage}${kind === "dht11" || kind === "dht22" ? weatherSliders(shown) : jsonField(shown)}`;
  }
}

function placeOf({ lines }: PartView): string | undefined {
  const bus = lines.find(({ kind }) => kind === "i2c" || kind === "spi");
  const pins = lines.flatMap(({ pin }) => pin?.split(".").at(-1) ?? []);
  return bus?.kind.toUpperCase() ?? (pins.length > 1 ? `${pins.length} pins` : pins[0]);
}

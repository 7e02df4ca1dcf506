import { html, nothing } from "lit";
import { circuit } from "../circuit/circuit.ts";
import { examples } from "../examples/examples.ts";
import { act } from "../redraw.ts";
import { store } from "../state/store.ts";
import { timeline } from "../timeline/timeline.ts";
import { gpioView } from "../wiring/gpio-view.ts";
import { wiring } from "../wiring/wiring.ts";
import { banner } from "./banner.ts";
import { bar } from "./bar.ts";
import { icon } from "./icons.ts";
import { log } from "./log.ts";
import { notice } from "./notice.ts";
import { problem } from "./problem.ts";
import { view } from "./view.ts";

export function app() {
  return html`${bar()}
    <main tabindex="-1" class=${store.link === "open" ? "" : "offline"}>${banner()}${content()}</main>
    ${notice()}`;
}

function content() {
  const { mode, status } = store;
  if (mode === undefined) return nothing;
  if (mode === "gpio") return gpioView();
  if (status.state === "idle" || view.isChoosing) return examples();
  return html`${status.state === "error" ? problem(status.error) : nothing}
  ${store.circuit ? html`${bench()}${timeline()}` : beforeCircuit()} ${printed()}`;
}

function beforeCircuit() {
  const { status } = store;
  if (status.state === "error") return nothing;
  return html`<p class="aside waiting">${status.state === "ended" ? status.message : "Loading the program…"}</p>`;
}

function bench() {
  const warnings = store.circuit?.findings.length ?? 0;
  const tab = (name: typeof view.tab, label: unknown) =>
    html`<button aria-pressed=${view.tab === name} @click=${act(() => (view.tab = name))}>${label}</button>`;
  const badge = html`<span class="badge" role="img" aria-label="${warnings} to check"
    >${icon("warning")}${warnings}</span
  >`;
  return html`<section class="panel" aria-label="Bench">
    <header>
      <div class="segments tabs">
        ${tab("circuit", "Circuit")}${tab("wiring", html`Wiring ${warnings > 0 ? badge : nothing}`)}
      </div>
      <p class="aside">${hint()}</p>
    </header>
    ${view.tab === "circuit" ? circuit() : wiring()}
  </section>`;
}

function hint() {
  const { status, mode, examples, run } = store;
  if (status.state === "ended")
    return html`<b>${status.message}</b>
      ${mode === "dev" && store.link === "open" ? "Restart it to run it again." : ""}`;
  if (!store.isSimulated) return "This is a real board: the page shows its inputs, and cannot work them.";
  const summary = examples.find(({ id }) => id === run?.example)?.summary;
  return summary ?? (mode === "dev" ? "Each time you save the file, the program starts again." : "");
}

function printed() {
  const lines = store.history.printed;
  if (lines.length === 0) return nothing;
  return html`<section class="panel console" aria-label="Console">
    <header><h2>Console</h2></header>
    ${log("Console output", [lines], () => lines.map(({ text, stream }) => ({ text, sort: stream })))}
  </section>`;
}

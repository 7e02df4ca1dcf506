import { html, nothing } from "lit";
import { send } from "../connection.ts";
import { act } from "../redraw.ts";
import { isSoundOn, soundingParts, toggleSound } from "../sound.ts";
import { store } from "../state/store.ts";
import { icon } from "./icons.ts";
import { view } from "./view.ts";

const STATE_WORDS = { idle: "Ready", starting: "Starting", running: "Running", error: "Error" };
const ENDING_WORDS = { completed: "Finished", stopped: "Stopped", exited: "Exited" };

export function bar() {
  const { mode, run, status, link } = store;
  const [, folder, file] = /^(.*[\\/])?(.*)$/s.exec(mode === "gpio" ? "GPIO header" : (run?.file ?? "")) ?? [];
  const board = store.isSimulated ? "Simulator" : `Real board: ${store.board}`;
  return html`<header class="bar">
    <div class="title">
      <img src="icon.svg" alt="" width="26" height="26" />
      <span class="brand">Pinflow</span>
      <h1 title=${run?.file ?? nothing}>
        ${file ? html`<span>${folder}</span><b>${file}</b>` : html`<b>Workbench</b>`}
      </h1>
    </div>
    <div class="state">
      <span role="status" class="status ${link === "open" ? status.state : "away"}">${statusWord()}</span>
      ${mode ? html`<span class="board ${store.isSimulated ? "" : "real"}">${board}</span>` : nothing}
    </div>
    ${mode && status.state !== "idle" ? actions() : nothing}
  </header>`;
}

function statusWord(): string {
  const { link, status, mode } = store;
  if (link !== "open") return link === "connecting" ? "Connecting" : "Not connected";
  if (mode === "gpio" && status.state === "running") return "Live";
  return status.state === "ended" ? ENDING_WORDS[status.reason] : STATE_WORDS[status.state];
}

function actions() {
  const { mode, status, examples } = store;
  const isLive = store.link === "open";
  const canStop = mode === "gpio" || status.state === "running" || status.state === "starting";
  const choose = html`<button
    class="button quiet"
    aria-pressed=${view.isChoosing}
    @click=${act(() => (view.isChoosing = !view.isChoosing))}
  >
    ${icon("examples")}<span>Examples</span>
  </button>`;
  const mute = html`<button class="button quiet" @click=${act(toggleSound)}>
    ${icon(isSoundOn() ? "sound" : "muted")}<span>${isSoundOn() ? "Mute" : "Unmute"}</span>
  </button>`;
  const restart = html`<button
    class="button ${canStop ? "" : "primary"}"
    ?disabled=${!isLive}
    @click=${() => send({ type: "restart" })}
  >
    ${icon("restart")}<span>Restart</span>
  </button>`;
  return html`<div class="actions">
    ${examples.length > 0 ? choose : nothing} ${soundingParts().length > 0 ? mute : nothing}
    ${mode === "dev" ? restart : nothing}
    <button
      class="button stop ${store.isSimulated ? "" : "urgent"}"
      ?disabled=${!isLive || !canStop}
      @click=${() => send({ type: "stop" })}
    >
      ${icon("stop")}${mode === "gpio" ? "All off" : "Stop"}
    </button>
  </div>`;
}

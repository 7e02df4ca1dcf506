// Why nothing is moving: the server has gone, or the program has ended.
import { html, nothing } from "lit";
import { LIMITS } from "../../src/protocol.ts";
import { store } from "../state/store.ts";
import { icon } from "./icons.ts";
import { view } from "./view.ts";

const LOSSES = {
  lost: [
    "The server is not answering.",
    "Trying again. If you have started the command anew, open the address that it printed.",
  ],
  ended: ["The command has ended.", "Run it again, and open the address that it prints."],
  tooManyPages: [`${LIMITS.pages} pages are open already.`, "Close one, and reload this."],
  tooFast: ["This page sent too much at once.", "Reload it."],
};

export function banner() {
  const { link, status } = store;
  if (link !== "open" && link !== "connecting") {
    const [what, remedy] = LOSSES[link];
    const mayBeRunning = link !== "ended" && store.mode !== undefined && !store.isSimulated;
    return html`<p class="banner warn" role="alert">
      ${icon("warning")}
      <span>
        <b>${what}</b> ${link === "ended" && status.state === "ended" ? status.message : nothing} ${remedy}
        ${mayBeRunning ? html`<b>The board may still be running, and this page cannot stop it.</b>` : nothing}
      </span>
    </p>`;
  }
  if (status.state !== "ended" || view.isChoosing) return nothing;
  const next = store.mode === "dev" ? "Restart it, or save its file, to run it again." : "";
  return html`<p class="banner">
    <span><b>${status.message}</b> ${next}</span>
  </p>`;
}

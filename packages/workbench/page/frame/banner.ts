// Says that the server has gone, and what to do.
import { html, nothing } from "lit";
import { LIMITS } from "../../src/protocol.ts";
import { store } from "../state/store.ts";
import { icon } from "./icons.ts";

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
  if (link === "open" || link === "connecting") return nothing;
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

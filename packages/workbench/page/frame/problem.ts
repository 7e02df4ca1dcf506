import { html, nothing } from "lit";
import type { Problem } from "../../src/protocol.ts";
import { store } from "../state/store.ts";

export function problem({ code, message, file, line, excerpt = [] }: Problem) {
  const [what, ...remedy] = message.split("\n");
  const source = excerpt.map(
    (each) =>
      html`<div aria-current=${each.line === line}>
        <span class="number">${each.line}</span><code>${each.text}</code>
      </div>`,
  );
  return html`<section class="panel problem" role="alert">
    <p class="code">${code}</p>
    <h2>${what}</h2>
    ${remedy.length > 0 ? html`<p class="remedy">${remedy.join("\n")}</p>` : nothing}
    ${
      file
        ? html`<figure>
            <figcaption>${file}${line === undefined ? "" : `, line ${line}`}</figcaption>
            ${source.length > 0 ? html`<div class="source">${source}</div>` : nothing}
          </figure>`
        : nothing
    }
    ${store.mode === "dev" ? html`<p class="aside">Mend the file and save it, and the program starts again.</p>` : nothing}
  </section>`;
}

import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";

const NEAR_THE_END_PX = 24;

/** Lines of text that follow their end, unless they have been scrolled back. They are read again when `keys` change. */
export function log(label: string, keys: unknown[], read: () => readonly { text: string; sort: string }[]) {
  return guard(
    keys,
    () =>
      html`<div class="log" role="log" aria-label=${label} tabindex="0" ${ref((box) => box && followEnd(box))}>
        ${read().map(({ text, sort }) => html`<p class=${sort}>${text}</p>`)}
      </div>`,
  );
}

/** It is called before the new lines are put in. */
function followEnd(box: Element): void {
  if (box.scrollHeight - box.scrollTop - box.clientHeight > NEAR_THE_END_PX) return;
  queueMicrotask(() => (box.scrollTop = box.scrollHeight));
}

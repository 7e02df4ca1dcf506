import { isSameValue } from "@pinflow/operators";
import type { WiredPart } from "../circuit/wiring.ts";
import type { Eventually } from "../eventually.ts";

/** Told what a running circuit does. Traces and views are made from this. */
export interface Watcher {
  /** A part has changed, or a probe has seen a value. */
  changed?(name: string, value: unknown): void;
  /** Every part is open and at rest. The first turn waits for this. */
  opened?(): Eventually<void>;
  /** Every output has been sent to rest, and the parts are about to close, which may take a while. */
  closing?(): void;
  warned?(message: string): void;
}

/** What an output is called in a trace. A part that is also an input keeps its plain name for that. */
export function outputName({ name, definition }: WiredPart): string {
  return definition.input && definition.output ? `${name}.out` : name;
}

/** Passes on every event, and each change of anything else. With nobody watching it is `undefined`, and costs nothing. */
export function reporterOf(watcher: Watcher, name: string, kind: string): ((value: unknown) => void) | undefined {
  if (!watcher.changed) return undefined;
  let last: { value: unknown } | undefined;
  return (value) => {
    if (kind !== "events" && last && isSameValue(last.value, value)) return;
    last = { value };
    watcher.changed?.(name, value);
  };
}

import { outputName, type Wiring } from "@pinflow/core";
import { truePoseName } from "@pinflow/sim";
import type { Row } from "@pinflow/trace";

const WINDOW_MS = 500;
/** More changes than this in a window are a curve, and not a list of things that happened. */
const MOST_CHANGES = 3;

/** For a table that a person reads: passes rows on in order, with a moving robot's cut down to two a second. */
export function thinRobotRows({ parts }: Wiring, pass: (row: Row) => void): { row(row: Row): void; flush(): void } {
  const wheels = parts.filter(({ definition }) => definition.placement?.at === "wheels");
  const eyes = parts.filter(({ definition }) => definition.placement && definition.input?.kind === "samples");
  const names = new Set([
    ...wheels.flatMap((part) => [part.name, outputName(part), truePoseName(part.name)]),
    ...eyes.map(({ name }) => name),
  ]);
  if (wheels.length === 0) return { row: pass, flush: () => undefined };

  let window: Row[] = [];
  let busy = new Set<string>();
  const flush = () => {
    const rows = window;
    const wasBusy = busy;
    [window, busy] = [[], new Set()];
    const dropped = new Set<Row>();
    for (const name of names) {
      const own = rows.filter(({ part }) => part === name);
      if (own.length <= MOST_CHANGES) continue;
      busy.add(name);
      for (const row of own.slice(wasBusy.has(name) ? 0 : 1, -1)) dropped.add(row);
    }
    for (const row of rows) if (!dropped.has(row)) pass(row);
  };
  const windowOf = ({ time }: Row) => Math.ceil(time / WINDOW_MS);
  return {
    flush,
    row(row) {
      if (window[0] && windowOf(window[0]) !== windowOf(row)) flush();
      window.push(row);
    },
  };
}

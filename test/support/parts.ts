import { definePart, probe, program } from "pinflow";
import { simulate } from "pinflow/testing";
import { ignoreElements } from "rxjs";
import { expect } from "vitest";

export const withCode = (code, ...words) =>
  expect.objectContaining({
    code,
    message: expect.toSatisfy(
      (message) => words.every((word) => message.includes(word)),
      `to mention ${words.join(", ")}`,
    ),
  });

/** An output with no pins, whose driver is `write`. */
export const customOutput = (write, spec = {}) =>
  definePart({
    kind: "gadget",
    needs: {},
    output: {
      kind: "state",
      takes: "anything",
      accept: (value) => value,
      ...(spec.kind !== "events" && { rest: 0 }),
      ...spec,
    },
    open: () => ({ write }),
  });

/** Simulates one output, called "it", that is driven by `stream`. */
export const drive = (part, stream, options = {}) =>
  simulate(
    program({ it: part }, () => ({ it: stream })),
    { for: "2s", ...options },
  );

/** The `[time, value]` pairs that one input, called "it", gives a subscriber. */
export async function listen(part, scenario, options = {}) {
  const listener = program({ it: part, sink: customOutput(() => undefined) }, ({ it }) => ({
    sink: it.pipe(probe("heard"), ignoreElements()),
  }));
  return (await simulate(listener, { scenario, ...options })).changes("heard");
}

/** Each state that a group of pins passes through, write by write. */
export function statesOf(run, pins) {
  const state = pins.map(() => undefined);
  return run.rows.flatMap(({ time, part, value }) => {
    const index = pins.findIndex((pin) => part === `GPIO${pin}`);
    if (index < 0) return [];
    state[index] = value;
    return [{ time, levels: [...state] }];
  });
}

export const pulses = (duty, hz = 200) => ({ hz: expect.closeTo(hz, 2), duty: expect.closeTo(duty, 9) });

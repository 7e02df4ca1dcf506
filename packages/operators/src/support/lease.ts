// A stream that is unsubscribed from can say no last word. So a steering loop that is cut short would leave its last
// command on the motors, with nothing left to correct it. A leased value lapses then, and an output that holds it rests.
import { defer, type MonoTypeOperatorFunction, tap } from "rxjs";
import { pipelineListeners } from "./listeners.ts";

const leases = new WeakMap<object, { hasLapsed: boolean }>();

/** Passes each value on. All of them lapse when the subscription ends: one who shares it may have left before that. */
export function leased<T extends object>(): MonoTypeOperatorFunction<T> {
  return (source) =>
    defer(() => {
      const lease = { hasLapsed: false };
      const lapse = () => {
        lease.hasLapsed = true;
        for (const listener of pipelineListeners) listener.lapsed();
      };
      return source.pipe(tap({ next: (value) => leases.set(value, lease), finalize: lapse }));
    });
}

export function hasLapsed(value: unknown): boolean {
  return typeof value === "object" && value !== null && leases.get(value)?.hasLapsed === true;
}

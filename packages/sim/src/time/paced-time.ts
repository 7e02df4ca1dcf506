import { roundTime } from "@pinflow/trace";
import { VirtualClock } from "./virtual-clock.ts";
import { useVirtualTime } from "./virtual-time.ts";

const LONGEST_NAP_MS = 4;
/** What a stall loses beyond this is not made up, so that a laptop does not wake to an hour in fast motion. */
const MOST_LAG_MS = 500;

/**
 * Virtual time that keeps pace with real time, for the rest of the process. Node's timers are a millisecond or more
 * out, which is 17 cm to a distance sensor and garbles a DHT22. Here a timer may fire late, but the program and the
 * models see it fire on time, and in order.
 */
export function usePacedTime(): void {
  const clock = new VirtualClock();
  useVirtualTime(clock);
  let origin = performance.now();

  const step = () => {
    origin = Math.max(origin, performance.now() - clock.now - MOST_LAG_MS);
    const present = roundTime(performance.now() - origin);
    if (clock.nextTime <= present) {
      // One timer at a time, so that promises settle in between. The next step comes even if this one throws.
      setImmediate(step);
      return clock.fireNext();
    }
    clock.now = Math.max(clock.now, present);
    setTimeout(step, Math.min(clock.nextTime - present, LONGEST_NAP_MS));
  };
  step();
}

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import example from "./turntable.ts";

test.each([false, true])(
  "key 1 is 205 steps on the coils, 0 is home again, and # is nothing (noise: %s)",
  async (noise) => {
    const run = await simulate(example, { scenario: new URL("turntable.csv", import.meta.url), noise });
    const coilsAt = (time) => [17, 18, 27, 22].map((pin) => run.at(time, pin)).join("");
    expect([99, 1499, 3999].map((time) => [run.at(time, "table"), coilsAt(time)])).toEqual([
      [0, "0000"],
      [205, "0110"],
      [0, "1100"],
    ]);
  },
);

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import { expectLaps } from "../../test/support/roaming.ts";
import example from "./line-follower.ts";

test("it laps its track", () => expectLaps(1, 1));

test("the wheel on the side that sees the line is the slower", async () => {
  const scenario = [[1000, "GPIO17", 1], [2000, "GPIO17", 0], [2000, "GPIO27", 1]]; // prettier-ignore
  const run = await simulate(example, { scenario, for: "3s" });
  const duty = (time, pin) => run.at(time, pin).duty ?? 0;
  expect([999, 1999, 2999].map((time) => Math.sign(duty(time, 12) - duty(time, 13)))).toEqual([0, -1, 1]);
});

import { resolveWiring } from "@pinflow/core";
import { led } from "pinflow";
import { chassis } from "pinflow/robots";
import { expect, test } from "vitest";
import { CHASSIS } from "../../../test/support/robots.ts";
import { thinRobotRows } from "./robot-rows.ts";

test("a moving robot's rows are cut to its first and two a second, in order; no other row is dropped", () => {
  const passed = [];
  const { wiring } = resolveWiring({ wheels: chassis(CHASSIS).wheels(), lamp: led(4) });
  const { row, flush } = thinRobotRows(wiring, ({ time, part }) => passed.push(`${time} ${part}`));
  for (let time = 100; time <= 1300; time += 100) {
    row({ time, part: "wheels", value: time });
    if (time <= 400) row({ time, part: "lamp", value: time });
    if (time === 600 || time === 700) row({ time, part: "wheels.out", value: time });
  }
  flush();
  expect(passed.join(", ")).toBe(
    "100 wheels, 100 lamp, 200 lamp, 300 lamp, 400 lamp, 500 wheels, 600 wheels.out, 700 wheels.out, 1000 wheels, " +
      "1100 wheels, 1200 wheels, 1300 wheels",
  );
});

import { simulate } from "pinflow/testing";
import { expect, test } from "vitest";
import example from "./dancing-robot.ts";

test.each([false, true])("it goes forward and back, spins both ways, and stops (noise: %s)", async (noise) => {
  const run = await simulate(example, { noise });
  const pinsAt = (time, pins) => pins.map((position) => run.at(time, `BOARD${position}`));
  const inputs = [1400, 2900, 4900, 6900, 7000].map((time) => pinsAt(time, [8, 10, 24, 26]).join(""));
  expect(inputs).toEqual(["1010", "0101", "0110", "1001", "0000"]);
  expect(pinsAt(1400, [12, 22]).map(({ duty }) => duty > 0)).toEqual([true, true]);
  expect([run.ended, run.endedAt, ...pinsAt(7000, [12, 22])]).toEqual(["completed", 7000, 0, 0]);
});

test("it is warned of the UART's and SPI's pins", async () => {
  const { warnings } = await simulate(example, { for: 1 });
  expect(warnings.map((warning) => /UART|SPI/.exec(warning)[0])).toEqual(["UART", "UART", "SPI", "SPI"]);
});

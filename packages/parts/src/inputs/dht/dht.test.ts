import { dht11, dht22, led, program } from "pinflow";
import { simulate } from "pinflow/testing";
import { map, repeat, take } from "rxjs";
import { expect, test } from "vitest";
import { listen, withCode } from "../../../../../test/support/parts.ts";

/** The edges of an answer, with the datasheets' usual widths in µs unless told. */
function answer(hex, { from = 25, low = 50, zero = 26, one = 70, skip = 0 } = {}) {
  const bits = [...BigInt(`0x${hex}`).toString(2).padStart(4 * hex.length, "0")]; // prettier-ignore
  const widths = [0, 80, 80, ...bits.flatMap((bit) => [low, bit === "1" ? one : zero]), low];
  let micros = 0;
  return widths.map((width, index) => [from + (micros += width) / 1000, "GPIO4", index % 2]).slice(skip);
}
const readings = async (part, scenario, ms = 100) =>
  (await listen(part, scenario, { for: ms })).map(([, climate]) => climate);

// The worked examples of the datasheets.
test.each([
  [dht22, "028C015FEE", { celsius: 35.1, humidity: 0.652 }],
  [dht22, "0292010DA2", { celsius: 26.9, humidity: 0.658 }],
  [dht22, "028C806573", { celsius: -10.1, humidity: 0.652 }],
  [dht22, "028CFF9B28", { celsius: -10.1, humidity: 0.652 }],
  [dht11, "350018004D", { celsius: 24, humidity: 0.53 }],
  [dht11, "3500180451", { celsius: 24.4, humidity: 0.53 }],
])("%o reads %s", async (part, hex, climate) => {
  expect(await readings(part(4), answer(hex))).toEqual([climate]);
});

test.each([{ low: 48, zero: 22, one: 68 }, { low: 68, zero: 30, one: 75 }, { skip: 2 }])(
  "it reads an answer with %j",
  async (trait) => {
    expect(await readings(dht22(4), answer("028C015FEE", trait))).toEqual([{ celsius: 35.1, humidity: 0.652 }]);
  },
);

test.each([
  ["a wrong sum", answer("028C015FEF")],
  ["a byte missing", answer("028C015F")],
  ["all zeros", answer("0000000000")],
  ["a DHT11's answer", answer("350018004D")],
  ["a lost pulse", answer("028C015FEE").toSpliced(41, 2)],
])("%s is no reading, and it asks again", async (_, first) => {
  const scenario = [...first, ...answer("0292010DA2", { from: 2020 })];
  expect(await readings(dht22(4), scenario, 2100)).toEqual([{ celsius: 26.9, humidity: 0.658 }]);
});

test("a sensor that is not there is an error on its stream, within 7 s", async () => {
  await expect(readings(dht22(4), [[0, "GPIO4", 1]], 7000)).rejects.toEqual(
    withCode("NO_ANSWER", "does not answer", "GPIO4 (header pin 7)"),
  );
});

test.each([dht11, dht22])("%o follows a scenario through its model", async (part) => {
  const scenario = [[0, "it", { celsius: -3.5, humidity: 0.8 }], [1000, "it", { celsius: 21.3 }]]; // prettier-ignore
  expect(await readings(part(4), scenario, 2500)).toEqual([
    { celsius: -3.5, humidity: 0.8 },
    { celsius: 21.3, humidity: 0.8 },
  ]);
});

test("subscribing again and again never asks it too soon, which its model would refuse", async () => {
  const eager = program({ air: dht22(4), lamp: led(17) }, ({ air }) => ({
    lamp: air.pipe(
      take(1),
      repeat(3),
      map(() => true),
    ),
  }));
  const run = await simulate(eager);
  expect([run.ended, Math.floor(run.endedAt / 1000)]).toEqual(["completed", 4]);
});

test("a scenario's humidity that is a percentage is refused, with its row", async () => {
  const scenario = [[0, "it", { celsius: 20 }], [50, "it", { humidity: 40 }]]; // prettier-ignore
  await expect(readings(dht22(4), scenario, 100)).rejects.toEqual(withCode("BAD_SCENARIO", "2", '"humidity": 0.4'));
});

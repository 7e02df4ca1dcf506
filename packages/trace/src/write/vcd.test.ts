import { expect, test } from "vitest";
import { withCode } from "../../../../test/support/parts.ts";
import { readJson, readTrace, VcdWriter } from "../index.ts";

function vcdOf(rows, end) {
  const writer = new VcdWriter(new Set(["GPIO18"]));
  for (const [time, part, value] of rows) writer.add({ time, part, value });
  return [...writer.lines(end)].join("\n");
}
const readBack = (text) =>
  readTrace(Buffer.from(text), "out.vcd").rows.map(({ time, part, value }) => [time, part, readJson(value)]);

test("PWM is drawn pulse by pulse, and a new duty waits for the next period", () => {
  const signals = [
    [0, 0],
    [0, { hz: 50, duty: 0.05 }],
    [20.5, { hz: 50, duty: 0.1 }],
    [50, 0],
  ];
  const edges = readBack(
    vcdOf(
      signals.map(([time, signal]) => [time, "GPIO18", signal]),
      100,
    ),
  );
  expect(edges.map(([time, , level]) => [time, level])).toEqual([
    [0, 1],
    [1, 0],
    [20, 1],
    [21, 0],
    [40, 1],
    [42, 0],
  ]);
});

test("parts are wires, reals or strings, and read back", () => {
  const rows = [
    [0, "arm", null],
    [1, "arm", 22.5],
    [2, "my $log", "a b\\n $end é"],
    [3, "my $log", "12"],
    [4, "bar", [true, false]],
  ];
  const text = vcdOf([...rows, [5, "key", true]], 9);
  expect(text).toMatch(/\$var real 64 \S+ arm \$end\n\$var string 1 [^]*\$var wire 1 \S+ key \$end/);
  expect(readBack(text)).toEqual([...rows, [5, "key", 1]]);
});

test("too many edges are refused before any is drawn", () => {
  expect(() => vcdOf([[0, "GPIO18", { hz: 20_000, duty: 0.5 }]], 3_600_000)).toThrow(
    withCode("TRACE_TOO_LONG", "--for"),
  );
});

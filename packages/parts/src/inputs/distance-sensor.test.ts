import { arduino, blink, distanceSensor, led, motor, program } from "pinflow";
import { simulate } from "pinflow/testing";
import { catchError, map, of, retry } from "rxjs";
import { expect, test } from "vitest";
import { listen, withCode } from "../../../../test/support/parts.ts";

const sensor = (options?) => distanceSensor({ trigger: 23, echo: 24 }, options);
const echo = (from, ms) => [[from, "GPIO24", 1], [from + ms, "GPIO24", 0]]; // prettier-ignore
const UNPLUGGED = [[0, "GPIO24", 0]];

test("an echo's length is the sound's way there and back, at 343.26 m/s", async () => {
  const heard = await listen(sensor(), [...echo(1, 10), ...echo(61, 0.583), ...echo(121, 38)], { for: 170 });
  expect(heard.map(([, metres]) => metres)).toEqual([1.7163, 0.1001, Infinity]);
});

test("it pings every 60 ms, and the model answers", async () => {
  const heard = await listen(sensor(), [[0, "it", 0.5], [100, "it", "none"], [170, "it", 4.5]], { for: 240 }); // prettier-ignore
  expect(heard.map(([time, metres]) => [Math.floor(time / 60), metres])).toEqual([[0, 0.5], [1, 0.5], [2, Infinity], [3, Infinity]]); // prettier-ignore
});

test("an echo that was already high is no distance", async () => {
  const heard = await listen(sensor(), [[0, "GPIO24", 1], [3, "GPIO24", 0], ...echo(61, 10)], { for: 100 }); // prettier-ignore
  expect(heard).toEqual([[71, 1.7163]]);
});

test.each([0, 1])("a sensor whose echo stays at %i is an error within a second, never a distance", async (level) => {
  const robot = program({ eye: sensor(), wheel: motor({ forward: 5, backward: 6 }) }, ({ eye }) => ({ wheel: eye }));
  await expect(simulate(robot, { for: "1s", scenario: [[0, "GPIO24", level]] })).rejects.toEqual(
    withCode("NO_ANSWER", '"eye"', "GPIO23", "GPIO24 (header pin 18)"),
  );
});

test("if the program catches that, other streams go on", async () => {
  const robot = program({ eye: sensor(), alarm: led(4), lamp: led(17) }, ({ eye }) => ({
    alarm: eye.pipe(
      map(() => false),
      catchError(() => of(true)),
    ),
    lamp: blink({ repeat: true }),
  }));
  const run = await simulate(robot, { for: "3s", scenario: UNPLUGGED });
  expect(run.changes("eye")).toEqual([]);
  expect([run.at(999, 4), run.at(2000, 17), run.at(2500, 17)]).toEqual([1, 1, 0]);
});

test("retry finds it again once it is plugged back in", async () => {
  const robot = program({ eye: sensor(), near: led(4) }, ({ eye }) => ({
    near: eye.pipe(
      retry(),
      map((metres) => metres < 2),
    ),
  }));
  const run = await simulate(robot, { for: 2100, scenario: [...UNPLUGGED, ...echo(2000, 10)] });
  expect(run.at(2010, 4)).toBe(1);
});

test("it is refused on pins whose edges are not timed", async () => {
  const uno = arduino();
  await expect(listen(distanceSensor({ trigger: uno.pin(2), echo: uno.pin(3) }), [])).rejects.toEqual(
    withCode("UNMET_NEED", "microseconds", "pin 3 of the arduino"),
  );
});

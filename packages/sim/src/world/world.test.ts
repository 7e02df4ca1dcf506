import { button, distanceSensor, led, lineSensor, probe, program } from "pinflow";
import { chassis } from "pinflow/robots";
import { simulate } from "pinflow/testing";
import { concat, ignoreElements, merge, NEVER, of } from "rxjs";
import { expect, test } from "vitest";
import { withCode } from "../../../../test/support/parts.ts";
import { CHASSIS, truePose } from "../../../../test/support/robots.ts";

/** The circle that holds the test chassis. */
const RADIUS = 0.0945;
const hold = (motion) => concat(of(motion), NEVER);
const wallAt = (x) => [[x, -1], [x, 1]]; // prettier-ignore

function drive(motion, world, { sensor = button(16), at = {}, options = {}, ms = 4000 } = {}) {
  const robot = chassis({ ...CHASSIS, acceleration: 1000, ...options });
  const circuit = { wheels: robot.wheels(), sensor: robot.mount(sensor, at) };
  const behaviour = ({ sensor }) => ({ wheels: merge(hold(motion), sensor.pipe(probe("seen"), ignoreElements())) });
  return simulate(program(circuit, behaviour), { for: ms, world });
}

test("a motor lags, so after a while the robot is one lag's travel behind", async () => {
  const run = await drive({ speed: 0.2 }, { robots: { wheels: { lag: 150 } } });
  expect(truePose(run).x).toBeCloseTo(0.2 * (4 - 0.15), 4);
});

test("it goes by the pins: a duty inside the motors' real dead zone moves nothing, whatever was asked", async () => {
  const run = await drive({ speed: 0.05 }, { robots: { wheels: { deadZone: 0.3 } } });
  expect([truePose(run).x, run.at(4000, "wheels").x]).toEqual([0, expect.closeTo(0.2, 2)]);
});

test("a robot starts where the world says, though its own pose starts at the origin", async () => {
  const run = await drive({ speed: 0.25 }, { robots: { wheels: { x: 1, y: 2, heading: 90, lag: 0.01 } } });
  expect(truePose(run)).toEqual({ x: 1, y: 3, heading: 90 });
  expect(run.at(3990, "wheels")).toEqual({ x: 0.995, y: 0, heading: 0 });
});

test.each([
  [0.2, {}, true],
  [-0.2, {}, false],
  [-0.2, { heading: 180 }, true],
])("at %d m/s a wall stops it, and a bumper at %j is pressed: %s", async (speed, at, isPressed) => {
  const run = await drive({ speed }, { walls: [wallAt(0.5), wallAt(-0.5)] }, { at });
  expect(Math.abs(truePose(run).x)).toBeCloseTo(0.5 - RADIUS, 2);
  expect([run.at(1000, "sensor"), run.at(3999, "sensor")]).toEqual([false, isPressed]);
});

test.each([
  [{}, 2 - RADIUS],
  [{ x: 0, heading: 180 }, 0.5],
  [{ x: 0, y: 0, heading: 90 }, Infinity],
])("a distance sensor at %j pings its way to %d m", async (at, metres) => {
  const sensor = distanceSensor({ trigger: 23, echo: 24 });
  const run = await drive(null, { walls: [wallAt(2), wallAt(-0.5)] }, { sensor, at, ms: 100 });
  expect(run.at(99, "seen")).toBe(metres);
});

test("a line sensor is on for as long as it is over the tape", async () => {
  const world = { lines: [wallAt(0.3)], lineWidth: 0.04, robots: { wheels: { lag: 0.01 } } };
  const run = await drive({ speed: 0.1 }, world, { sensor: lineSensor(17, { debounce: 0 }), at: { x: 0.1005 } });
  expect(run.changes("sensor")).toEqual([[0, false], [1800, true], [2200, false]]); // prettier-ignore
});

test("robots see each other, and stop each other", async () => {
  const [one, other] = [
    chassis(CHASSIS),
    chassis({ ...CHASSIS, left: { forward: 4, backward: 17 }, right: { forward: 22, backward: 27 } }),
  ];
  const circuit = { a: one.wheels(), b: other.wheels(), eye: one.mount(distanceSensor({ trigger: 23, echo: 24 })) };
  const pair = program(circuit, ({ eye }) => ({ a: merge(hold({ speed: 0.3 }), eye.pipe(ignoreElements())) }));
  const run = await simulate(pair, { for: "4s", world: { robots: { b: { x: 1, y: 0 } } } });
  expect(run.changes("eye")[0][1]).toBeCloseTo(1 - 2 * RADIUS, 3);
  expect(truePose(run, 4000, "a").x).toBeCloseTo(1 - 2 * RADIUS, 2);
});

test.each([
  [{ wall: [] }, "walls"],
  [{ walls: [[0, 0], [1, 1]] }, "a list of paths"], // prettier-ignore
  [{ lines: [[[0, 0], [NaN, 1]]] }, "a list of paths"], // prettier-ignore
  [{ robots: { weels: {} } }, '"wheels"'],
  [{ robots: { wheels: { left: 90 } } }, "0 to 2"],
  [{ walls: [Array(10_001).fill([0, 0])] }, "10000 points"],
])("a wrong world is refused (%#)", (world, words) =>
  expect(drive(null, world)).rejects.toEqual(withCode("BAD_ARGUMENT", words)),
);

test("only a sensor that the world can work may be mounted", () => {
  expect(() => chassis(CHASSIS).mount(led(4))).toThrow(withCode("BAD_ARGUMENT", "distanceSensor"));
});

import { pcf8591, potentiometer, program, sequence } from "pinflow";
import { linkbot, rotate, travel } from "pinflow/robots";
import { simulate } from "pinflow/testing";
import { concat, map, NEVER, of } from "rxjs";
import { describe, expect, test } from "vitest";
import { withCode } from "../../../../test/support/parts.ts";

const near = (value, within) => expect.toSatisfy((got) => Math.abs(got - value) <= within, `${value} ± ${within}`);
const hold = (value) => concat(of(value), NEVER);
const lastPose = (run, name = "wheels") => run.changes(`${name}.world`).at(-1)[1];
const driving = (options, route, duration = "20s") =>
  simulate(
    program({ wheels: linkbot("zrg6", options).wheels() }, ({ wheels }) => ({ wheels: route(wheels) })),
    { for: duration },
  );

describe.each(["A", "B"])("generation %s", (generation) => {
  test("the program starts at time 0, and the buzzer and the light follow it, and rest", async () => {
    const robot = linkbot("ZRG6", { generation });
    const run = await simulate(
      program({ horn: robot.speaker(), lamp: robot.light() }, () => ({
        horn: sequence([
          ["A4", 100],
          [880, 100],
        ]),
        lamp: hold("#ff8000"),
      })),
      { for: 300 },
    );
    expect(run.changes("linkbot.tone")).toEqual([
      [0, null],
      [0, 440],
      [115, 880],
      [215, null],
    ]);
    expect(run.changes("linkbot.light")).toEqual([
      [0, "#000000"],
      [0, "#ff8000"],
      [315, "#000000"],
    ]);
  });

  test("a route ends within 2 mm and 1° of its goal, and the robot knows where it is", async () => {
    const run = await driving({ generation }, (pose) =>
      concat(travel(pose, 0.2), rotate(pose, 90), travel(pose, -0.1)),
    );
    const goal = { x: near(0.2, 0.002), y: near(-0.1, 0.002), heading: near(90, 1) };
    expect(run.ended).toBe("completed");
    expect(lastPose(run)).toEqual(goal);
    expect(run.changes("wheels").at(-1)[1]).toEqual(goal);
  });
});

// Wheels of radius 1.75 in at 200 °/s make 0.155 m/s. One wheel at 0.1 m/s, 3.69 in from the other, turns 61.1 °/s.
test.each([
  ["forwards, for longer than one move lasts", { speed: 0.1 }, { x: 0.15, y: 0, heading: 0 }],
  ["backwards", { speed: -0.1 }, { x: -0.15, y: 0, heading: 0 }],
  ["no faster than it can", { speed: 5 }, { x: 0.233, y: 0, heading: 0 }],
  ["to the left", { turn: 60 }, { x: 0, y: 0, heading: 90 }],
  ["to the right", { turn: -60 }, { x: 0, y: 0, heading: -90 }],
  ["about a wheel that stands still", { speed: 0.05, turn: 61.131 }, { x: 0.047, y: 0.048, heading: 91.7 }],
])("it goes %s", async (_, motion, { x, y, heading }) => {
  const run = await driving({}, () => hold(motion), 1500);
  expect(lastPose(run)).toEqual({ x: near(x, 0.005), y: near(y, 0.005), heading: near(heading, 2) });
});

test("other wheels change its top speed", async () => {
  const run = await driving({ wheelRadius: 0.0254, track: 0.1 }, () => hold({ speed: 5 }), 1000);
  expect(lastPose(run).x).toEqual(near(0.0887, 0.003));
});

test("it keeps up with a pot that changes 50 times a second", async () => {
  const circuit = { pot: potentiometer(pcf8591().channel(0)), wheels: linkbot("ZRG6").wheels() };
  const scenario = Array.from({ length: 100 }, (_, step) => [20 * step, "pot", 0.5 + step / 200]);
  const run = await simulate(
    program(circuit, ({ pot }) => ({ wheels: pot.pipe(map((level) => ({ speed: 0.2 * level - 0.05 }))) })),
    { scenario: [...scenario, [2000, "pot", 0]], for: 2500 },
  );
  const [turnedBackAt] = run.changes("wheels.world").reduce((best, each) => (each[1].x > best[1].x ? each : best));
  expect(turnedBackAt).toEqual(near(2100, 100));
});

test("two robots, of different generations, each go their own way", async () => {
  const [one, two] = [linkbot("ZRG6"), linkbot("T552", { generation: "A" })];
  const run = await simulate(
    program({ a: one.wheels(), b: two.wheels(), horn: two.speaker() }, ({ a, b }) => ({
      a: travel(a, 0.1),
      b: rotate(b, -45),
      horn: sequence([[440, 500]]),
    })),
  );
  expect(lastPose(run, "a")).toMatchObject({ x: near(0.1, 0.002), heading: near(0, 1) });
  expect(lastPose(run, "b")).toMatchObject({ x: near(0, 0.002), heading: near(-45, 1) });
  expect([run.at(100, "linkbot.tone"), run.at(100, "linkbot#2.tone")]).toEqual([null, 440]);
});

test("one robot that is made twice is refused", async () => {
  const twice = program({ wheels: linkbot("ZRG6").wheels(), horn: linkbot("zrg6").speaker() }, () => ({}));
  await expect(simulate(twice)).rejects.toEqual(withCode("BOARD_IN_USE", "the Linkbot ZRG6"));
});

test.each([
  [[], "label"],
  [[1234], "as text"],
  [["ZRG66"], "four"],
  [["ZRG6", { url: "localhost:42000" }], "ws://"],
  [["ZRG6", { url: "ws://a b" }], "ws://"],
  [["ZRG6", { generation: 2 }], '"A" or "B"'],
  [["ZRG6", { wheelRadius: 1.75 }], "metres"],
  [["ZRG6", { track: 3.69 }], "metres"],
  [["ZRG6", { host: "pi" }], "no option"],
])("linkbot(...%j) is refused", (args, words) => {
  expect(() => linkbot(...args)).toThrow(withCode("BAD_ARGUMENT", words));
});

import { createJiti } from "jiti";
import * as pinflow from "pinflow";
import * as robots from "pinflow/robots";
import { simulate } from "pinflow/testing";
import * as rxjs from "rxjs";
import { existsSync } from "node:fs";
import { describe } from "vitest";
import { example } from "./command.ts";
import { CHASSIS } from "./robots.ts";

const { chassis, ev3, linkbot, nxt } = robots;
const onPins = ([a, b, c, d, e, f, g, h], light) =>
  chassis({
    ...CHASSIS,
    left: { forward: a, backward: b },
    right: { forward: c, backward: d },
    encoders: { left: e, right: f, edgesPerTurn: 120 },
    speaker: g,
    light: light ? h : undefined,
  });

/** For each kind: the two robots, and where the tones of each and the light of the second can be seen in a trace. */
const KINDS = {
  chassis: {
    make: [() => onPins([5, 6, 20, 21, 16, 19, 12]), () => onPins([22, 23, 24, 25, 26, 27, 13, 17], true)],
    tones: ["GPIO12", "GPIO13"],
    light: "GPIO17",
  },
  linkbot: {
    make: [() => linkbot("ZRG6"), () => linkbot("T552")],
    tones: ["linkbot.tone", "linkbot#2.tone"],
    light: "linkbot#2.light",
  },
  ev3: { make: [ev3, () => ev3({ host: "127.0.0.1" })], tones: ["ev3.tone", "ev3#2.tone"], light: "ev3#2.light" },
  nxt: { make: [nxt, () => nxt({ port: "/dev/rfcomm1" })], tones: ["nxt.tone", "nxt#2.tone"] },
};

/** Runs `tests` on each kind of robot, with nothing changed in the example but the robot that its line makes. */
export function onEveryRobot(name, tests) {
  describe.each(Object.entries(KINDS))("on the %s", (_, { make, tones, light }) => {
    const path = example(`robots/${name}`);
    const scenario = existsSync(`${path}.csv`) ? `${path}.csv` : undefined;
    const run = (options = {}) => {
      const standIn = { ...robots, linkbot: (id) => make[id === "ZRG6" ? 0 : 1]() };
      const virtualModules = { pinflow, rxjs, "pinflow/robots": standIn };
      const program = createJiti(path, { virtualModules, moduleCache: false })(`${path}.ts`).default;
      return simulate(program, { scenario, ...options });
    };
    /** The hertz that a robot sounded from one time to another, with 0 for silence. */
    const heard = (result, from, to, which = 0) =>
      [[from, result.at(from, tones[which])], ...result.changes(tones[which])]
        .filter(([time]) => time >= from && time <= to)
        .map(([, tone]) => Math.round(tone?.hz ?? tone ?? 0));
    tests({ run, heard, light });
  });
}

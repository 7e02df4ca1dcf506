import { expect } from "vitest";

export const INCH = 0.0254;

export const CHASSIS = {
  left: { forward: 5, backward: 6, enable: 12 },
  right: { forward: 20, backward: 21, enable: 13 },
  wheelRadius: 0.033,
  track: 0.13,
};
export const ENCODERS = { left: [16, 19], right: [23, 24], edgesPerTurn: 192 };

/** Where a robot really is at a time; by default, at the end. */
export const truePose = (run, time = run.endedAt, wheels = "wheels") => run.at(time, `${wheels}.world`);

export const between = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** Its real speed in m/s and its turn in °/s over a stretch of time, on a straight line or on the spot. */
export function motionOf(run, from, to, wheels = "wheels") {
  const [start, end] = [from, to].map((time) => run.changes(`${wheels}.world`).findLast(([at]) => at <= time));
  const seconds = (end[0] - start[0]) / 1000 || 1;
  const [a, b] = [start[1], end[1]];
  const radians = (a.heading * Math.PI) / 180;
  const ahead = (b.x - a.x) * Math.cos(radians) + (b.y - a.y) * Math.sin(radians);
  return { speed: ahead / seconds, turn: (b.heading - a.heading) / seconds };
}

/** A Mindstorms's speeds come in steps of 1% of its top speed, which is 5% of a slow one. */
export const near = (wanted, share = 0.06) =>
  expect.toSatisfy((got) => Math.abs(got / wanted - 1) <= share, `within ${100 * share}% of ${wanted}`);

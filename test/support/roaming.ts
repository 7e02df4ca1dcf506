// What it means for the line follower and the obstacle avoider to have done well, judged from where they really went.
import { simulate } from "pinflow/testing";
import { expect } from "vitest";
import follower, { world as track } from "../../examples/robots/line-follower.ts";
import avoider, { world as room } from "../../examples/robots/obstacle-avoider.ts";

const gapTo = ([[ax, ay], [bx, by]], { x, y }) => {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  const along = Math.max(0, Math.min(1, share));
  return Math.hypot(ax + along * (bx - ax) - x, ay + along * (by - ay) - y);
};

/** It goes round the track's middle `laps` times, and never strays 5 cm from the tape. */
export async function expectLaps(laps, seed) {
  const run = await simulate(follower, { for: laps * 45_000, world: track, noise: true, seed });
  const poses = run.changes("wheels.world").map(([, pose]) => pose);
  const [tape] = track.lines;
  const segments = tape.slice(1).map((point, index) => [tape[index], point]);
  const farthest = Math.max(...poses.map((pose) => Math.min(...segments.map((each) => gapTo(each, pose)))));
  const bearings = poses.map(({ x, y }) => Math.atan2(y - 0.91, x));
  const turned = bearings.slice(1).reduce((sum, now, index) => sum + Math.asin(Math.sin(now - bearings[index])), 0);
  expect(farthest).toBeLessThan(0.05);
  expect(turned / (2 * Math.PI)).toBeGreaterThan(laps);
}

/** In every 30 s it gets 40 cm from where it was. Gives how many squares of half a metre it has been in. */
export async function expectRoaming(minutes, seed) {
  const run = await simulate(avoider, { for: `${minutes}min`, world: room, noise: true, seed });
  const poses = run.changes("wheels.world");
  for (let from = 0; from <= minutes * 60_000 - 30_000; from += 10_000) {
    const start = poses.findLast(([time]) => time <= from)[1];
    const later = poses.filter(([time]) => time > from && time <= from + 30_000);
    const reach = Math.max(0, ...later.map(([, { x, y }]) => Math.hypot(x - start.x, y - start.y)));
    expect(reach, `from ${from} ms`).toBeGreaterThan(0.4);
  }
  return new Set(poses.map(([, { x, y }]) => `${Math.floor(2 * x)} ${Math.floor(2 * y)}`)).size;
}

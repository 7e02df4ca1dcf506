// A robot follows a line of black tape round and round a track.
// Wire the motors through a dual H-bridge that has a battery of its own, and join its ground to the Pi's.
// Feed two line sensors from 3.3 V, and wire the left one's output to GPIO17 and the right one's to GPIO27.
// Fit them at the front, 4 cm apart, and start the robot with the line between them.
import { lineSensor, program } from "pinflow";
import { chassis, type World } from "pinflow/robots";
import { combineLatest, map } from "rxjs";
import { bean } from "./support/shapes.ts";

const robot = chassis({
  left: { forward: 5, backward: 6, enable: 12 },
  right: { forward: 20, backward: 21, enable: 13 },
  wheelRadius: 0.033,
  track: 0.13,
});

// The sensor that sees the line says which way it has gone.
function steer([isLeft, isRight]: [boolean, boolean]) {
  if (isLeft === isRight) return { speed: 0.15, turn: 0 };
  return { speed: 0.08, turn: isLeft ? 80 : -80 };
}

export default program(
  {
    left: robot.mount(lineSensor(17), { x: 0.08, y: 0.02 }),
    right: robot.mount(lineSensor(27), { x: 0.08, y: -0.02 }),
    wheels: robot.wheels(),
  },
  ({ left, right }) => ({ wheels: combineLatest([left, right]).pipe(map(steer)) }),
);

// For the simulator: a track that bends both ways.
export const world: World = { lines: [bean(0.7)] };

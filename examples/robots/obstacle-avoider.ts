// A robot roams a room: it cruises, turns away from what it sees, and backs off from what it bumps into.
// Wire the motors through a dual H-bridge that has a battery of its own, and join its ground to the Pi's.
// On an HC-SR04, wire Trig to GPIO23, and Echo through 1 kΩ to GPIO24, with 2 kΩ from there to ground.
// Wire the bumper's switch from GPIO16 to ground.
import { arbitrate, button, distanceSensor, hysteresis, program, sequence } from "pinflow";
import { chassis, type World } from "pinflow/robots";
import { defer, exhaustMap, filter, map, of, repeat, take } from "rxjs";
import { box } from "./support/shapes.ts";

const robot = chassis({
  left: { forward: 5, backward: 6, enable: 12 },
  right: { forward: 20, backward: 21, enable: 13 },
  wheelRadius: 0.033,
  track: 0.13,
});

// It turns for a random time, so that it cannot make the same mistake for ever.
const retreat = defer(() =>
  sequence([
    [{ speed: -0.15 }, 600],
    [{ turn: 120 }, 400 + 1000 * Math.random()],
    [null, 0],
  ]),
);

export default program(
  {
    eye: robot.mount(distanceSensor({ trigger: 23, echo: 24 })),
    bumper: robot.mount(button(16)),
    wheels: robot.wheels(),
  },
  ({ eye, bumper }) => {
    const bumps = bumper.pipe(filter(Boolean));
    const ifStillBumped = () => bumper.pipe(take(1), filter(Boolean));
    const backOff = bumps.pipe(exhaustMap(() => retreat.pipe(repeat({ delay: ifStillBumped }))));
    const avoid = eye.pipe(
      hysteresis(0.2, 0.4),
      map((isClear) => (isClear ? null : { turn: 90 })),
    );
    return { wheels: arbitrate(backOff, avoid, of({ speed: 0.25 })) };
  },
);

// For the simulator: a room of 4 m by 3 m, with a sofa, a box and a table's leg in it.
export const world: World = {
  walls: [box(-1, -1.5, 4, 3), box(1, 0.7, 1.6, 0.8), box(1.2, -0.7, 0.4, 0.4), box(0, -0.8, 0.05, 0.05)],
};

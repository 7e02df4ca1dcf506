import type { Value } from "../../src/protocol.ts";
import { fieldsOf, numberOf } from "../values.ts";

const MOST_POINTS = 1500;
const METRES_APART = 0.01;

/** Where a robot has lately been. */
export class Trail {
  readonly points: [x: number, y: number][] = [];
  /** Its heading, counted on through whole turns, so that a picture which glides never spins the long way round. */
  heading = 0;

  add(pose: Value): void {
    const heading = numberOf(fieldsOf(pose).heading);
    this.heading = heading + 360 * Math.round((this.heading - heading) / 360);
    const [x, y] = [numberOf(fieldsOf(pose).x), numberOf(fieldsOf(pose).y)];
    const last = this.points.at(-1);
    if (last && Math.hypot(x - last[0], y - last[1]) < METRES_APART) return;
    if (this.points.push([x, y]) > MOST_POINTS) this.points.shift();
  }
}

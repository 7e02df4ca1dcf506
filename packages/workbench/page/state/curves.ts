import type { Value } from "../../src/protocol.ts";
import { fieldsOf, isList, listOf, numberOf } from "../values.ts";

const MOST_CURVES = 32;
const MOST_POINTS = 2000;

interface Curve {
  points: number[][];
  seen: number;
  /** One point in so many is kept. */
  stride: number;
}

/** All that a chart has been sent, by the curve's name. A curve that grows too long keeps every other point. */
export class Curves {
  readonly byName = new Map<string, Curve>();
  count = 0;

  add(value: Value): void {
    this.count++;
    for (const [name, point] of Object.entries(isList(value) ? { "": value } : fieldsOf(value))) {
      if (!this.byName.has(name) && this.byName.size === MOST_CURVES) continue;
      const curve = this.byName.get(name) ?? { points: [], seen: 0, stride: 1 };
      this.byName.set(name, curve);
      const coordinates = listOf(point).map((each) => numberOf(each, NaN));
      if (coordinates.some(Number.isNaN) || curve.seen++ % curve.stride !== 0) continue;
      if (curve.points.push(coordinates) <= MOST_POINTS) continue;
      curve.points = curve.points.filter((_, index) => index % 2 === 0);
      curve.stride *= 2;
    }
  }
}

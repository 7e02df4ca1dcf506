import { isDrawn, type Point } from "./chart.ts";

export const MOST_POINTS = 10_000;
/** More than a chart has pixels across. Each keeps up to nine points. */
const SLICES = 1000;

interface Kept {
  readonly point: Point;
  /** How many came before it. */
  readonly index: number;
}

/**
 * A curve that takes any number of points in bounded memory. Past the limit it is cut into slices, and of each it
 * keeps the ends, the extremes on every axis and a gap, so that no spike is lost (M4: Jugel et al., 2014).
 */
export class ThinnedCurve {
  #kept: Kept[] = [];
  #count = 0;
  #lastX = -Infinity;
  #runsRightward = true;

  add(point: Point): void {
    const [x = NaN] = point;
    this.#runsRightward &&= Number.isFinite(x) && x >= this.#lastX;
    this.#lastX = x;
    this.#kept.push({ point, index: this.#count++ });
    if (this.#kept.length > MOST_POINTS) this.#thin();
  }

  get points(): Point[] {
    return this.#kept.map(({ point }) => point);
  }

  #thin(): void {
    const first = this.#kept[0]?.point[0] ?? 0;
    const span = this.#lastX - first;
    // Slices of x keep a long quiet spell between two bursts. A curve that doubles back can only be sliced by count.
    const isSlicedByX = this.#runsRightward && span > 0 && span < Infinity;
    const slices: Kept[][] = [];
    for (const kept of this.#kept) {
      const along = isSlicedByX ? ((kept.point[0] ?? 0) - first) / span : kept.index / this.#count;
      (slices[Math.floor(along * SLICES)] ??= []).push(kept);
    }
    this.#kept = slices.flatMap(outlineOf);
  }
}

export function thinned(points: readonly Point[]): readonly Point[] {
  if (points.length <= MOST_POINTS) return points;
  const curve = new ThinnedCurve();
  for (const point of points) curve.add(point);
  return curve.points;
}

function outlineOf(slice: Kept[]): Kept[] {
  const drawn = slice.filter(({ point }) => isDrawn(point));
  const extremes = (drawn[0]?.point ?? []).flatMap((_, axis) => {
    const at = ({ point }: Kept) => point[axis] ?? 0;
    return [drawn.reduce((a, b) => (at(b) < at(a) ? b : a)), drawn.reduce((a, b) => (at(b) > at(a) ? b : a))];
  });
  const chosen = new Set([slice[0], slice.at(-1), slice.find(({ point }) => !isDrawn(point)), ...extremes]);
  return slice.filter((kept) => chosen.has(kept));
}

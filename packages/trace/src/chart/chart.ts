/** `[x, y]` or `[x, y, z]`. One with a coordinate that is not finite is a gap in its curve. */
export type Point = readonly number[];

export interface Series {
  /** What the legend calls it. */
  readonly name?: string;
  readonly points: readonly Point[];
  /** Each value holds until the next. */
  readonly steps?: boolean;
  /** Its values are 0 for off and 1 for on. */
  readonly isOnOff?: boolean;
}

export interface Chart {
  readonly title?: string;
  /** The axes' labels. With `z`, the chart is 3D. */
  readonly x?: string;
  readonly y?: string;
  readonly z?: string;
  readonly series: readonly Series[];
  /** One unit is as long on one axis as on the other. For 2D only. */
  readonly equalScales?: boolean;
}

/** Paths across a floor, in metres. */
export interface FloorPlan {
  readonly title?: string;
  readonly paths: readonly Series[];
  /** Lines through two or more points each. A closed one ends with its first point. */
  readonly walls?: readonly (readonly Point[])[];
  readonly tracks?: readonly (readonly Point[])[];
}

/** As many as a legend can tell apart. */
export const MOST_SERIES = 20;
export const MOST_LANES = 64;

export const isDrawn = (point: Point): boolean => point.every(Number.isFinite);

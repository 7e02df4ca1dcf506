import { type FloorPlan, isDrawn } from "./chart.ts";
import type { Scenery } from "./flat.ts";
import { Plot } from "./library.ts";
import { INK, PAPER, strokeOf } from "./style.ts";

export function floorMarks({ paths, walls = [], tracks = [] }: FloorPlan): Scenery {
  return {
    lines: [...walls, ...tracks],
    under: (project) => [
      tracks.map((track) => Plot.line(track.map(project), { stroke: "#c4cad1", strokeWidth: 10 })),
      walls.map((wall) => Plot.line(wall.map(project), { stroke: INK, strokeWidth: 4 })),
    ],
    over: (project) =>
      paths.map(({ points }, index) => {
        const [start, end] = [points.find(isDrawn), points.findLast(isDrawn)];
        const { stroke } = strokeOf(index);
        if (!start || !end) return null;
        return [
          Plot.dot([project(start)], { r: 6, stroke, strokeWidth: 2, fill: PAPER }),
          Plot.dot([project(end)], { r: 4.5, fill: stroke }),
        ];
      }),
  };
}

import { axisOver, rangeOf, roundAxis, twoLevelAxis } from "./axis.ts";
import { isDrawn, type Series } from "./chart.ts";
import { curve, heldToGaps } from "./curve.ts";
import { acrossAxis, framed, widestTick } from "./frame.ts";
import { label, type Panel } from "./panel.ts";
import { FONT, WIDTH } from "./style.ts";
import { fitted } from "./text.ts";

const HEIGHT = { twoLevel: 38, few: 200, many: 110 };

export function lanePanels(series: readonly Series[], xLabel = ""): Panel[] {
  const curves = series.map(({ points, steps }) => (steps ? heldToGaps(points) : points));
  const tall = series.length > 2 ? HEIGHT.many : HEIGHT.few;
  const lanes = series.map((each) =>
    each.points.every((point) => point[1] === 0 || point[1] === 1 || !isDrawn(point))
      ? { each, y: twoLevelAxis(each.isOnOff), height: HEIGHT.twoLevel }
      : { each, y: roundAxis(rangeOf([each.points], 1), tall / 36), height: tall },
  );
  const left = Math.round(Math.max(0, ...lanes.map(({ y }) => widestTick(y)))) + 32;
  const x = acrossAxis((count) => axisOver(rangeOf(curves, 0), count), WIDTH - left - 60);
  const right = Math.round(widestTick(x) / 2) + 20;

  return lanes.map(({ each, y, height }, index) => {
    const isLast = index === lanes.length - 1;
    const name = fitted(each.name ?? "", FONT.label, WIDTH - left - right);
    return framed(
      { x, y, height, inset: 6, top: 26, left, right, xLabel: isLast ? xLabel : undefined, yLabel: "" },
      (project) => [
        label(name, { fontSize: FONT.label, frameAnchor: "top-left", lineAnchor: "bottom", dy: -7 }),
        curve(each, 0, project),
      ],
    );
  });
}

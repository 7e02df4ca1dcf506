// Reads a chart back as a person would: by where its curves lie against the labels of its ticks.
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };
const numberIn = (label) => ({ off: 0, on: 1 })[label] ?? Number(label.replaceAll("−", "-"));

/** Each piece of text, and where it is. */
export const labelsOf = (svg) =>
  [...svg.matchAll(/<text [^>]*translate\(([^,]+),([^)]+)\)[^>]*>([^<]*)<\/text>/g)].map(([, x, y, text]) => ({
    text: text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]),
    at: [Number(x), Number(y)],
  }));

export const textsOf = (svg) => labelsOf(svg).map(({ text }) => text);

export const ticksOf = (svg, axis) =>
  labelsOf(new RegExp(`<g aria-label="${axis}-axis tick label".*?</g>`).exec(svg)?.[0] ?? "");

/** Each line's unbroken runs, in pixels. */
export const linesOf = (svg) =>
  [...svg.matchAll(/<path d="(M[^"]*)"/g)].map(([, path]) =>
    path
      .split("M")
      .slice(1)
      .map((run) => run.split("L").map((corner) => corner.replace("Z", "").split(",").map(Number))),
  );

export const panelsOf = (svg) => svg.split(/^<g transform/m).filter((strip) => strip.includes("y-axis"));

/** The curves of a 2D chart, or of one of its lanes, in the units of the axes. */
export function curvesOf(svg, lane = 0) {
  const panel = panelsOf(svg)[lane];
  const readers = [ticksOf(svg, "x"), ticksOf(panel, "y")].map((ticks, axis) => {
    const [first, last] = [ticks[0], ticks.at(-1)];
    const perPixel = (numberIn(last.text) - numberIn(first.text)) / (last.at[axis] - first.at[axis]);
    return (pixel) => Number((numberIn(first.text) + (pixel - first.at[axis]) * perPixel).toFixed(3)) + 0;
  });
  const lines = linesOf((panel.match(/<g aria-label="line".*?<\/g>/g) ?? []).join(""));
  return lines.map((runs) => runs.map((run) => run.map((corner) => corner.map((pixel, axis) => readers[axis](pixel)))));
}

/** Points in few words: "0,1 2,3", with " | " at a gap. */
export const spelt = (runs) => runs.map((run) => [...new Set(run.map(String))].join(" ")).join(" | ");

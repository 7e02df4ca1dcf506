// The library's own title and legend are HTML, so these are drawn with its marks.
import type { Series } from "./chart.ts";
import { Plot } from "./library.ts";
import { label, type Panel, pixelPanel } from "./panel.ts";
import { FONT, INK, PAPER, strokeOf, WIDTH } from "./style.ts";
import { escapeXml } from "./svg-document.ts";
import { fitted, legible, widthOf } from "./text.ts";

const EDGE = 24;
const ROOM = WIDTH - 2 * EDGE;
const KEY = { sample: 28, gap: 8, between: 22, row: 22 };

/** A whole SVG file. It has its own white ground, so it reads the same in a dark viewer. */
export function figure(title: string | undefined, keyed: readonly Series[], body: readonly Panel[]): string {
  let height = 0;
  const strips = [heading(legible(title ?? "")), ...legend(keyed), ...body].map((strip) => {
    const top = height;
    height += strip.height;
    return `<g transform="translate(0,${top})">\n${strip.svg}\n</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img"` +
      ` color="${INK}" fill="${INK}" font-family="system-ui, sans-serif" font-size="${FONT.tick}" text-anchor="middle">`,
    `<title>${escapeXml(legible(title ?? "") || "Chart")}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="${PAPER}"/>`,
    ...strips,
    "</svg>\n",
  ].join("\n");
}

function heading(title: string): Panel {
  const room = ROOM / 1.1; // Bold is wider.
  const fontSize = widthOf(title, FONT.title) > room ? FONT.label : FONT.title;
  const text = label(fitted(title, fontSize, room), { fontSize, fontWeight: "bold" }, [WIDTH / 2, 26]);
  return pixelPanel(title ? 44 : 8, [text]);
}

function legend(series: readonly Series[]): Panel[] {
  const rows: { text: string; index: number; width: number }[][] = [];
  const widthOfRow = (row: { width: number }[]) =>
    row.reduce((sum, key) => sum + KEY.between + key.width, -KEY.between);
  for (const [index, { name }] of series.entries()) {
    if (name === undefined) continue;
    const text = fitted(name, FONT.label, ROOM - KEY.sample - KEY.gap);
    const key = { text, index, width: KEY.sample + KEY.gap + widthOf(text, FONT.label) };
    const row = rows.at(-1);
    if (row && widthOfRow([...row, key]) <= ROOM) row.push(key);
    else rows.push([key]);
  }
  return rows.map((row) => {
    const y = KEY.row / 2;
    const marks = row.map(({ text, index }, position) => {
      const x = (WIDTH - widthOfRow(row)) / 2 + widthOfRow(row.slice(0, position)) + KEY.between;
      const sample = [x, x + KEY.sample].map((end) => [end, y]);
      return [
        Plot.line(sample, { ...strokeOf(index), strokeWidth: 2.5 }),
        label(text, { fontSize: FONT.label, textAnchor: "start" }, [x + KEY.sample + KEY.gap, y]),
      ];
    });
    return pixelPanel(KEY.row, marks);
  });
}

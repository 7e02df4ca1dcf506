import type { Markish, PlotOptions, TextOptions } from "@observablehq/plot";
import { Plot } from "./library.ts";
import { WIDTH } from "./style.ts";
import { svgDocument, type SvgElement } from "./svg-document.ts";

/** A strip of a figure, as wide as the whole. */
export interface Panel {
  readonly height: number;
  readonly svg: string;
}

export function panel(options: PlotOptions & { height: number }): Panel {
  const root = Plot.plot({ ...options, width: WIDTH, document: svgDocument }) as SvgElement;
  // Its style sheet is for a web page.
  return { height: options.height, svg: root.children.filter(({ tagName }) => tagName !== "style").join("\n") };
}

/** A panel whose marks are placed in pixels, from its top left. */
export function pixelPanel(height: number, marks: Markish[]): Panel {
  const scale = { type: "identity", axis: null } as const;
  return panel({ height, margin: 0, x: scale, y: scale, marks });
}

/** The library reads a string option as a field's name, so users' text only ever goes to it as data. */
export function label(text: string, options: TextOptions, at?: readonly number[]): Markish {
  return text === "" ? null : Plot.text([text], { ...options, ...(at && { x: [at[0]], y: [at[1]] }), text: [text] });
}

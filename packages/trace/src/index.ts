export * from "./chart/chart.ts";
export { loadCharts } from "./chart/load.ts";
export { ThinnedCurve } from "./chart/thinning.ts";
export * from "./read/cells.ts";
export { checkRow } from "./read/json-lines.ts";
export * from "./read/read-trace.ts";
export * from "./row.ts";
export * from "./write/formats.ts";
export * from "./write/json.ts";

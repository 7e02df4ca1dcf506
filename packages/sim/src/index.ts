export { Bench } from "./bench/bench.ts";
export { pinNameOf } from "./bench/pin-names.ts";
export { Pcf8591Model } from "./chips/pcf8591.ts";
export { withSeed } from "./random.ts";
export * from "./sim-board.ts";
export * from "./simulation.ts";

export { main } from "./main.ts";
export { runAsProcess } from "./process.ts";

export { main } from "./main.ts";
export { runAsProcess } from "./process.ts";
export { runGuard } from "./guard/watch.ts";

// These load late, or the bundler would put code that the commands share in an entry file, which runs when imported.
export const loadDevProgram = () => import("./workbench/dev-program.ts");
export const loadWorkbenchServer = () => import("./workbench/run-server.ts");

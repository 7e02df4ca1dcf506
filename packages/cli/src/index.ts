export { main } from "./main.ts";
export { runAsProcess } from "./process.ts";
export { runGuard } from "./guard/watch.ts";

// These load late, so that the command and the guard do not wait for them.
export const loadDevProgram = () => import("./workbench/dev-program.ts");
export const loadWorkbenchServer = () => import("./workbench/run-server.ts");

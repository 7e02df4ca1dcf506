export { main } from "./main.ts";
export { runAsProcess } from "./process.ts";
export { runGuard } from "./guard/watch.ts";
export { runDevProgram } from "./workbench/dev-program.ts";
export { runWorkbenchServer } from "./workbench/run-server.ts";

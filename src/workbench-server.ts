import { runWorkbenchServer } from "@pinflow/cli";

void runWorkbenchServer(process.argv.slice(2));

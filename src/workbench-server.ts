import { loadWorkbenchServer } from "@pinflow/cli";

void loadWorkbenchServer().then(({ runWorkbenchServer }) => runWorkbenchServer(process.argv.slice(2)));

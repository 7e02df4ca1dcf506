import { runGuard } from "@pinflow/cli/guard";

void runGuard();

// tsdown's own command tells everyone on Node 20 to upgrade, which they need not: the lock file holds one that works.
import { build } from "tsdown";

await build({ logLevel: "warn" });

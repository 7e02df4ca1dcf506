import { homedir } from "node:os";
import { join } from "node:path";

/** The user's own, never one in /tmp that anyone can write to: what is in it gets run, and on a Pi perhaps as root. */
export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "pinflow");
}

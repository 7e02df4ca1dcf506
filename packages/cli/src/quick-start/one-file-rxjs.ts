import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";

const ENTRY_POINTS = ["operators", "testing", "ajax", "fetch", "webSocket"];

/**
 * Has every import of RxJS in this process get the one-file build that it ships, which loads ten times as fast as its
 * 200 files. Call it before any has. That build hides the hooks that virtual time needs, so it is for real time only.
 */
export function useOneFileRxjs(): void {
  const require = createRequire(import.meta.url);
  const main = require.resolve("rxjs");
  if (require.cache[main]) return;
  const rxjs = require(join(dirname(main), "../bundles/rxjs.umd.min.js")) as Record<string, unknown>;
  const provide = (filename: string, exports: unknown) => {
    require.cache[filename] = Object.assign(new Module(filename), { filename, exports, loaded: true });
  };
  provide(main, rxjs);
  for (const name of ENTRY_POINTS) provide(join(dirname(main), name, "index.js"), rxjs[name]);
}

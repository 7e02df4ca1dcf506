// Compiling Pinflow and its libraries is a third of a start, and Node 20 has no cache for that.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname, join, sep } from "node:path";
import { deserialize, serialize } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { cacheFolder } from "./cache-folder.ts";

type Compile = (this: Module, source: string, file: string, ...rest: unknown[]) => unknown;
/** By file. V8 compares only a source's length, so the stamp says which version of the file the code is of. */
type Cache = Map<string, { stamp: string; code: Buffer }>;

/** These are CommonJS, and make no dynamic import, which a `Script` could not serve. */
const LIBRARIES = /[\\/](rxjs\.umd\.min\.js|jiti[\\/]dist[\\/]jiti\.cjs|commander[\\/]lib[\\/]\w+\.js)$/;

/** Loads the files in `ownFolder`, and their libraries, from V8's compiled code. Returns the way to stop, and save it. */
export function useCodeCache(ownFolder: string): () => void {
  const path = join(cacheFolder(), `code-${process.arch}-${process.versions.v8}`);
  const saved = read(path);
  const used: Cache = new Map();
  const fresh = new Map<string, { stamp: string; script: Script }>();
  const loader = Module.prototype as Module & { _compile: Compile };
  const compile = loader._compile;

  loader._compile = function (source, file, ...rest) {
    const isOwn = file.startsWith(ownFolder + sep) && !/\bimport\(/.test(source) && !source.startsWith("#!");
    if (!isOwn && !LIBRARIES.test(file)) return compile.call(this, source, file, ...rest);
    const { ctimeMs, size } = statSync(file);
    const stamp = `${ctimeMs} ${size}`;
    const code = saved.get(file)?.stamp === stamp ? saved.get(file)?.code : undefined;
    const script = new Script(Module.wrap(source), { filename: file, cachedData: code });
    if (code && !script.cachedDataRejected) used.set(file, { stamp, code });
    else fresh.set(file, { stamp, script });
    const run = script.runInThisContext() as (...values: unknown[]) => unknown;
    return run.call(this.exports, this.exports, createRequire(file), this, file, dirname(file));
  };

  return () => {
    loader._compile = compile;
    if (fresh.size === 0) return;
    // Made now, the code has every function that starting has called.
    for (const [file, { stamp, script }] of fresh) used.set(file, { stamp, code: script.createCachedData() });
    write(path, new Map([...[...saved].filter(([file]) => dirname(file) === ownFolder && exists(file)), ...used]));
  };
}

function exists(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false }) !== undefined;
}

/** V8 runs damaged code unchecked, and a Pi loses its power often: so the cache has a sum. */
function read(path: string): Cache {
  try {
    const bytes = readFileSync(path);
    if (bytes.readUInt32LE() === crc32(bytes.subarray(4))) return deserialize(bytes.subarray(4)) as Cache;
  } catch {
    // It is made afresh.
  }
  return new Map();
}

function write(path: string, cache: Cache): void {
  const bytes = Buffer.concat([Buffer.alloc(4), serialize(cache)]);
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, bytes);
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // On a read-only disk, starts are only slower.
  }
}

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";

/** The user's own, never one in /tmp that anyone can write to: what is in it gets run, and on a Pi perhaps as root. */
export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "pinflow");
}

/** What was kept under `name`, if it is whole. A Pi loses its power often, and damaged code would be run: so it has a sum. */
export function readCached(name: string): unknown {
  try {
    const bytes = readFileSync(join(cacheFolder(), name));
    return bytes.readUInt32LE() === crc32(bytes.subarray(4)) ? deserialize(bytes.subarray(4)) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCached(name: string, value: unknown): void {
  const bytes = Buffer.concat([Buffer.alloc(4), serialize(value)]);
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  try {
    const path = join(cacheFolder(), name);
    mkdirSync(cacheFolder(), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, bytes);
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // On a read-only disk, starts are only slower.
  }
}

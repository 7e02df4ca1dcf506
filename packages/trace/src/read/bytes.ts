import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { messageOf, PinflowError } from "@pinflow/operators";
import { LARGEST_FILE_GIB, LARGEST_PIPE_MIB } from "../limits.ts";
import { badFile } from "../row.ts";

const CHUNK = 65_536;

/** Bytes that can be gone through more than once, without being held. */
export interface Bytes {
  readonly size: number;
  slice(from: number, to: number): Buffer;
}

export function* chunksOf(bytes: Bytes): Generator<Buffer> {
  for (let from = 0; from < bytes.size; from += CHUNK) yield bytes.slice(from, Math.min(from + CHUNK, bytes.size));
}

/** Where the last line end is, or -1. */
export function lastLineEnd(chunk: Buffer): number {
  return Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r"));
}

export function bytesInMemory({ buffer, byteOffset, length }: Uint8Array): Bytes {
  const all = Buffer.from(buffer, byteOffset, length);
  return { size: length, slice: (from, to) => all.subarray(from, to) };
}

/** Its size is fixed now, so a recording that is still growing reads the same each time. */
export function bytesOfFile(path: string): Bytes {
  return withFile(path, (file) => {
    const status = fstatSync(file);
    if (!status.isFile()) return bytesInMemory(readPipe(file, path));
    if (status.size > LARGEST_FILE_GIB * 2 ** 30) throw tooLarge(path, `${LARGEST_FILE_GIB} GiB`);
    const slice = (from: number, to: number) => {
      const chunk = Buffer.allocUnsafe(to - from);
      const count = withFile(path, (again) => readSync(again, chunk, 0, chunk.length, from));
      if (count < chunk.length) throw badFile(path, "changed while it was being read.", "Try again, or use a copy.");
      return chunk;
    };
    return { size: status.size, slice };
  });
}

function readPipe(file: number, path: string): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK);
  for (let count, size = 0; (count = readSync(file, chunk)) > 0;) {
    if ((size += count) > LARGEST_PIPE_MIB * 2 ** 20)
      throw tooLarge(path, `${LARGEST_PIPE_MIB} MiB, the most for a pipe`);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

function withFile<T>(path: string, use: (file: number) => T): T {
  let file: number | undefined;
  try {
    return use((file = openSync(path, "r")));
  } catch (cause) {
    if (cause instanceof PinflowError) throw cause;
    if ((cause as NodeJS.ErrnoException).code === "ENOENT")
      throw new PinflowError(
        "FILE_NOT_FOUND",
        `There is no file ${path}.`,
        "Check its name, and the folder you are in.",
      );
    const problem = `Cannot read ${path} (${messageOf(cause)}).`;
    throw new PinflowError("FILE_UNREADABLE", problem, "Give a file that you may read.", { cause });
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

const tooLarge = (path: string, limit: string) =>
  badFile(path, `is larger than ${limit}.`, "Cut it into shorter traces.");

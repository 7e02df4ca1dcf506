// Loading jiti is a quarter of a start. A program of one file that has not changed needs nothing from it.
import { runInThisContext } from "node:vm";
import { crc32 } from "node:zlib";
import { readCached, writeCached } from "./cache.ts";

/** The modules that Pinflow hands to a program, by the name that it imports. */
export type Provided = Readonly<Record<string, object>>;

interface Known {
  readonly path: string;
  readonly source: string;
  /** As jiti compiled it. */
  readonly code: string;
}

/** Whatever else jiti gives a module. A mention in a comment only costs the time that this would save. */
const NEEDS_JITI = /\b(require|module|import|jiti\w+|__filename|__dirname)\b/;

const nameOf = (path: string) => `program-${crc32(path)}`;

/** Keeps a program's compiled code, if it imports nothing but what is `provided`. */
export function rememberProgram(known: Known, provided: Provided): void {
  const rest = known.code.replace(/\bjitiImport\("([\w/]+)"\)/g, (call, id: string) =>
    Object.hasOwn(provided, id) ? "" : call,
  );
  if (!NEEDS_JITI.test(rest)) writeCached(nameOf(known.path), known);
}

/** Evaluates a program and gives its exports, if this very source has been remembered. */
export function evaluateIfKnown(path: string, source: string, provided: Provided): Promise<object> | undefined {
  const known = readCached(nameOf(path)) as Known | undefined;
  if (known?.path !== path || known.source !== source) return undefined;
  // On the code's first line, so that errors name the lines of the source.
  const wrapped = `(async function (exports, jitiImport) { ${known.code}\n})`;
  const evaluate = runInThisContext(wrapped, { filename: path }) as (...values: unknown[]) => Promise<void>;
  const exports = {};
  return evaluate(exports, (id: string) => provided[id]).then(() => exports);
}

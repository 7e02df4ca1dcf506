// `npm pack` would run the package's prepare script, which an installed copy does not have.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const BLOCK = 512;
const ALWAYS_PACKED = ["package.json", "README.md", "LICENSE"];
const NEVER_PACKED = /(^|\/)(\.|node_modules$)|\.test\.ts$/;

/** The package in `root` as npm would pack it, given the `files` of its manifest. */
export function tarballOf(root: string, files: readonly string[]): Buffer {
  const paths = [...ALWAYS_PACKED, ...files.filter((entry) => !entry.startsWith("!"))];
  const entries = paths
    .flatMap((path) => filesUnder(root, path))
    .flatMap((path) => {
      const content = readFileSync(join(root, path));
      return [header(`package/${path}`, content.length), content, Buffer.alloc(-content.length & (BLOCK - 1))];
    });
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]));
}

function filesUnder(root: string, path: string): string[] {
  const entry = NEVER_PACKED.test(path) ? undefined : statSync(join(root, path), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry?.isFile() ? [path] : [];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesUnder(root, `${path}/${name}`));
}

/** POSIX's ustar header. With no owner and no time in it, the same files always give the same bytes. */
function header(path: string, size: number): Buffer {
  const block = Buffer.alloc(BLOCK);
  const octal = (value: number, offset: number, length: number) =>
    block.write(value.toString(8).padStart(length - 1, "0"), offset);
  const slash = path.lastIndexOf("/");
  block.write(path.slice(slash + 1), 0, 100);
  octal(0o644, 100, 8);
  octal(0, 108, 8); // user
  octal(0, 116, 8); // group
  octal(size, 124, 12);
  octal(0, 136, 12); // time
  block.write(" ".repeat(8), 148); // the checksum counts itself as spaces
  block.write("0", 156); // a plain file
  block.write("ustar\u000000", 257);
  block.write(path.slice(0, slash), 345, 155);
  const checksum = block.reduce((sum, byte) => sum + byte, 0);
  octal(checksum, 148, 8);
  return block;
}

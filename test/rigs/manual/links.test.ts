import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../../support/command.ts";
import { anchorsOf, linksOf, PAGES, readPage } from "./pages.ts";

function brokenLinks(page, root = ROOT) {
  return linksOf(readPage(page, root))
    .filter(({ target }) => !/^[a-z]+:/i.test(target))
    .flatMap(({ target, line }) => {
      const [path, anchor] = decodeURI(target).split("#");
      const file = path ? join(dirname(page), path) : page;
      if (!existsSync(join(root, file))) return [`${page}:${line}: there is no ${file}`];
      const isThere = !anchor || (file.endsWith(".md") && anchorsOf(readPage(file, root)).includes(anchor));
      return isThere ? [] : [`${page}:${line}: ${file} has no heading #${anchor}`];
    });
}

test("every relative link leads to a file, and every anchor to a heading", () => {
  expect(PAGES.flatMap((page) => brokenLinks(page))).toEqual([]);
});

test("a broken link is named by its page and line", () => {
  const root = scratch({
    "b.md": "# The `PCF8591`'s output",
    "docs/a.md": [
      "[good](../b.md#the-pcf8591s-output), [outside](https://example.com) and `[code](none.md)`",
      "![picture](none.png)",
      "| a |\n| - |\n| [cell](../b.md#input) |",
      '<img src="none.svg">',
      "[here](#nowhere)",
    ].join("\n\n"),
  });
  expect(brokenLinks("docs/a.md", root)).toEqual([
    "docs/a.md:3: there is no docs/none.png",
    "docs/a.md:7: b.md has no heading #input",
    "docs/a.md:9: there is no docs/none.svg",
    "docs/a.md:11: docs/a.md has no heading #nowhere",
  ]);
});

// The manual's pages, as a Markdown parser sees them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { ROOT } from "../../support/command.ts";

const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
export const PAGES = ["README.md", "CONTRIBUTING.md", "examples/README.md", ...docs.map((name) => `docs/${name}`)];

export const readPage = (page, root = ROOT) => readFileSync(join(root, page), "utf8");

const tokensOf = (markdown) => new MarkdownIt({ html: true }).parse(markdown, {});

/** Each fenced block. A word after the language, as in "ts robot.ts", is its `file`. Its code starts at `line`. */
export function blocksOf(markdown) {
  return tokensOf(markdown)
    .filter(({ type }) => type === "fence")
    .map(({ info, content, map }) => {
      const [language, file] = info.trim().split(/\s+/);
      return { language, file, code: content, line: map[0] + 2 };
    });
}

/** Where each link and picture points, with the line on which its paragraph or its table's row starts. */
export function linksOf(markdown) {
  let line = 1;
  return tokensOf(markdown).flatMap((token) => {
    if (token.map) line = token.map[0] + 1;
    return [token, ...(token.children ?? [])].flatMap(targetsOf).map((target) => ({ target, line }));
  });
}

function targetsOf(token) {
  if (token.type === "link_open") return [token.attrGet("href")];
  if (token.type === "image") return [token.attrGet("src")];
  if (!token.type.startsWith("html_")) return [];
  return [...token.content.matchAll(/\b(?:href|src)="([^"]*)"/g)].map(([, target]) => target);
}

/** The anchor that GitHub gives each heading. */
export function anchorsOf(markdown) {
  const slugger = new Slugger();
  return tokensOf(markdown)
    .filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join("")));
}

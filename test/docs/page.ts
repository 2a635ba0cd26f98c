import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { ROOT } from "../support/environment.js";

/** What may stand in `<!-- example: … -->` before a block. CONTRIBUTING.md explains each. */
const MARKS = "file output fails terminal keys restart node env needs data by".split(" ");

export interface Block {
  /** As `docs/peaks.md:12`. */
  place: string;
  language: string;
  text: string;
  /** A mark may be given several times. One without a value has `""`. */
  marks: Partial<Record<string, string[]>>;
}

export interface Span {
  place: string;
  text: string;
}

export type Page = ReturnType<typeof parsePage>;

function marksIn(comment: string, place: string): Block["marks"] {
  const marks: Block["marks"] = {};
  for (const [, name, value = ""] of comment.matchAll(/([^\s=]+)(?:=("(?:\\.|[^"\\])*"|\S+))?/g)) {
    if (!MARKS.includes(name)) throw new Error(`${place}: there is no mark "${name}"`);
    (marks[name] ??= []).push(value.startsWith('"') ? JSON.parse(value) : value);
  }
  return marks;
}

export function parsePage(path: string, source: string) {
  const page = {
    path,
    name: basename(path, ".md"),
    blocks: [] as Block[],
    code: [] as Span[],
    links: [] as Span[],
    anchors: [] as string[],
    /** Names in inline code that are not nmrsh's, from `<!-- foreign: … -->`. */
    foreign: [] as string[],
  };
  const slugger = new GithubSlugger();
  const tokens = new MarkdownIt({ html: true }).parse(source, {});
  const comment = (at: number, kind: string) =>
    tokens[at]?.type === "html_block"
      ? new RegExp(`<!--\\s*${kind}:([^]*?)-->`).exec(tokens[at].content)?.[1]
      : undefined;
  let place = path;
  for (const [at, { type, map, info, content, children }] of tokens.entries()) {
    if (map) place = `${path}:${map[0] + 1}`;
    if (type === "fence" || type === "code_block") {
      const marks = marksIn(comment(at - 1, "example") ?? "", place);
      page.blocks.push({ place, language: info.trim(), text: content, marks });
    } else if (comment(at - 1, "example")) throw new Error(`${place}: no block follows the marks`);
    page.foreign.push(...(comment(at, "foreign")?.trim().split(/\s+/) ?? []));
    for (const child of children ?? []) {
      const target = child.attrGet("href") ?? child.attrGet("src");
      if (target !== null) page.links.push({ place, text: decodeURI(String(target)) });
      if (child.type === "code_inline") page.code.push({ place, text: child.content });
    }
    if (tokens[at - 1]?.type === "heading_open")
      page.anchors.push(slugger.slug(children!.map((child) => child.content).join("")));
  }
  return page;
}

export const readPage = (path: string) => parsePage(path, readFileSync(join(ROOT, path), "utf8"));

/** Its examples are those of `?help`, which test/commands/declarations.test.ts runs. */
export const REFERENCE = "docs/commands.md";

export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((path) => path.endsWith(".md"));

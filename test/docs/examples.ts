import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { dataPath, ROOT } from "../support/environment.js";
import type { Block, Page } from "./page.js";
import { Reader } from "./reader.js";

const RUNNABLE = ["nmrsh", "js", "tcl", "sh"];

const isRun = ({ language, marks }: Block) =>
  RUNNABLE.includes(language) && !marks.file && !marks.by;

function faultOf(block: Block, { blocks }: Page): string | undefined {
  const { language, marks, text } = block;
  if (language === "") return "the block has no language";
  if (marks.by) {
    // That test either reads the page, or holds each of the lines.
    const test = marks.by.map((path) => readFileSync(join(ROOT, path), "utf8")).join("\n");
    if (test.includes(`readPage("${block.place.split(":")[0]}")`)) return undefined;
    const lines = text.split("\n").map((line) => line.replace(/(^|\s)#.*/, "").trim());
    const missing = lines.find((line) => !test.includes(line));
    return missing && `${marks.by.join(" or ")} does not run: ${missing}`;
  }
  if (marks.file) {
    const [path] = marks.file;
    const later = blocks.slice(blocks.indexOf(block) + 1);
    const isFoundUnasked = path.startsWith("~/.") || !RUNNABLE.includes(language);
    const isNamed = later.some((other) => other.text.includes(parse(path).name));
    return later.some(isRun) && (isFoundUnasked || isNamed)
      ? undefined
      : `no later example uses ${path}`;
  }
  if (language === "text")
    return /^(nmrsh>|\$ )/m.test(text) && !marks.output
      ? "what is typed belongs in an nmrsh or sh block"
      : undefined;
  return isRun(block) ? undefined : `nothing runs a ${language} block; save it with file=NAME`;
}

/** The blocks that no test would run. */
export function untested(page: Page): string[] {
  return page.blocks.flatMap((block) => {
    const fault = faultOf(block, page);
    return fault ? `${block.place}: ${fault}` : [];
  });
}

/** What this machine lacks to run a block. */
export function lacking({ marks }: Block): string | undefined {
  const isHere = (need: string) =>
    need === "slurm"
      ? process.env.NMRSH_TEST_SLURM_CONF
      : spawnSync("sh", ["-c", `command -v ${need}`]).status === 0;
  if (marks.data && !existsSync(dataPath(""))) return "the reference data in ../shared/data";
  return marks.needs?.find((need) => !isHere(need));
}

/** The first piece of `shown` that is not in `output` after those before it. `…` stands for anything. */
function firstMissing(shown: string, output: string): string | undefined {
  const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
  let rest = squeezed(output);
  return shown
    .split(/\n|…/)
    .map(squeezed)
    .find((piece) => {
      const at = rest.indexOf(piece);
      rest = rest.slice(at + piece.length);
      return at < 0;
    });
}

/** Runs a page from top to bottom, and throws at the first block that does not do as the page says. */
export async function follow(page: Page) {
  const reader = new Reader();
  reader.setUp(page.name);
  let output: string | undefined = "";
  for (const block of page.blocks) {
    const { place, text, marks } = block;
    const fail = (why: string): never => {
      throw new Error(`${place}: ${why}\n\n${text}\n${output?.slice(-3000)}`);
    };
    if (marks.by) continue;
    if (marks.file) reader.save(marks.file[0], text);
    else if (marks.output && output !== undefined) {
      const [file] = marks.output;
      if (file) output = reader.files.read(file);
      const missing = firstMissing(text, output!);
      if (missing !== undefined) fail(`the output lacks "${missing}"`);
    } else if (isRun(block) && lacking(block)) output = undefined;
    else if (isRun(block)) {
      output = "";
      const outcome = await reader.run(block).catch((error) => fail(error.message));
      output = outcome.output;
      if (outcome.hasFailed !== Boolean(marks.fails))
        fail(marks.fails ? "the example should fail" : "the example fails");
      if (marks.fails && firstMissing(marks.fails[0], output) !== undefined)
        fail(`the error lacks "${marks.fails[0]}"`);
    }
  }
}

import { readFileSync } from "node:fs";
import { UsageError } from "../../base/errors.js";
import { ownFile } from "../../base/own-files.js";
import { candidatesAfter, FILES, SHELLS } from "./completion-candidates.js";

const SCRIPTS: Record<(typeof SHELLS)[number], string> = { bash: "nmrsh.bash", zsh: "_nmrsh" };

/**
 * A line for each candidate: `:files`, or a word with any description after a tab. Installed
 * completion scripts rely on this format.
 */
function candidateLines(words: readonly string[]): string {
  // bash makes three words of --flag=value.
  const before = words.slice(0, -1).filter((word) => word !== "=");
  const typed = words.at(-1)?.replace(/^=$/, "") ?? "";
  const lines = candidatesAfter(before, typed).flatMap((candidate) => {
    if (candidate === FILES) return ":files\n";
    return candidate[0].startsWith(typed) ? `${candidate.join("\t")}\n` : [];
  });
  return [...new Set(lines)].join("");
}

/**
 * What `nmrsh completion …` prints: a shell's completion script, or, when that script calls `nmrsh
 * completion words …`, the candidates.
 */
export function completionText([what, ...words]: readonly string[]): string {
  if (what === "words") return candidateLines(words);
  const shell = SHELLS.find((name) => name === what);
  if (!shell || words.length > 0)
    throw new UsageError(
      "completion needs the name of a shell",
      `usage: nmrsh completion ${SHELLS.join("|")}`,
    );
  return readFileSync(ownFile(`completions/${SCRIPTS[shell]}`), "utf8");
}

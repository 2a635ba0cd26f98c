// The macros that come with nmrsh. They are part of the program, like its commands: no log records
// them as inputs, so a log replays wherever nmrsh is installed.
import { basename, extname, join } from "node:path";
import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { once } from "../../base/lazy.js";
import { ownFile } from "../../base/own-files.js";
import { didYouMean } from "../../base/suggest.js";
import { readTextFile } from "../../formats/text-encoding.js";
import { namesInFolder, openFile } from "./disk.js";
import type { FileGate } from "./gate.js";

const ENDINGS = [".js", ".tcl"];
/** A line break inside a sentence. Indented lines and the usage keep their breaks. */
const BREAK_IN_SENTENCE = /(?<=^(?!Usage)\S.*[^.:\n])\n(?!Usage)(?=\S)/gm;

export interface ShippedMacro {
  /** Without the file's extension. */
  readonly name: string;
  readonly path: string;
}

export const shippedMacros = once((): ShippedMacro[] => {
  const folder = ownFile("macros");
  return namesInFolder(folder, folder)
    .filter((file) => ENDINGS.includes(extname(file)))
    .sort()
    .map((file) => ({ name: basename(file, extname(file)), path: join(folder, file) }));
});

/** The shipped macro of this name, with or without its extension. */
export function shippedMacro(word: string): ShippedMacro | undefined {
  return shippedMacros().find(({ name, path }) => word === name || word === basename(path));
}

/** The comment that a macro opens with: what it does, then its usage. */
export function openingComment({ path }: ShippedMacro): string[] {
  const text = readTextFile(openFile(path)).replace(/^#!.*\n| \\\nexec .*/g, "");
  const comment = /^((\/\/|#).*\n)*/.exec(text)?.[0] ?? "";
  return comment
    .replace(/^(\/\/|#) ?/gm, "")
    .trim()
    .replace(BREAK_IN_SENTENCE, " ")
    .split("\n");
}

/** Opens a macro. The extension may be left out, and the user's own file comes before a shipped one. */
export function findMacro(files: FileGate, word: string): InputFile {
  const endings = ENDINGS.includes(extname(word)) ? [""] : ["", ...ENDINGS];
  const own = endings
    .map((ending) => word + ending)
    .find((path) => files.exists(path) && files.kindOf(path) === "file");
  if (own !== undefined || word.includes("/")) return files.read(own ?? word);
  const shipped = shippedMacro(word);
  if (shipped) return { ...openFile(shipped.path), path: basename(shipped.path) };
  try {
    return files.read(word);
  } catch (error) {
    const names = shippedMacros().map(({ name }) => name);
    if (error instanceof UserError)
      error.hint ??=
        didYouMean(basename(word, extname(word)), names) ??
        "help macros lists those that come with nmrsh";
    throw error;
  }
}

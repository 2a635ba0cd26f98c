// A line that names no command is read as JavaScript, so a mistyped command gives a JavaScript
// error. This file turns such errors into messages and hints about what was probably meant.
import { didYouMean } from "../../base/suggest.js";
import { quoted } from "../../base/text.js";
import { shippedMacro } from "../../session/files/shipped-macros.js";
import type { ScriptError } from "./script-error.js";

const KEYWORD =
  /^(const|let|var|function|class|if|else|for|while|do|new|typeof|import|export|return|throw|try|switch|delete|void|async|await)$/;
/** Looks like a command line: a word, and then the start of an option or another argument. */
const COMMAND_LINE = /^\s*([A-Za-z]\w*)[ \t]+(-[A-Za-z-]|[\w"{$~/.])/;
/**
 * A macro's name typed as a command. It may have dashes and an extension, so JavaScript's error
 * names only its first part.
 */
const MACRO_LINE = /^\s*(([A-Za-z]\w*)[\w.-]*)(?:\s*\((.*)\)[\s;]*|(\s.*)?)$/s;
const TCL_IN_PARENTHESES = /^\s*(expr\s*\(|(if|while)\s*\([^)]*\$[A-Za-z])/;
/**
 * Unix commands typed out of habit. They are caught first, since "did you mean" would match their
 * short names to many commands.
 */
const PROGRAM_LINE = /^\s*(ls|cat|less|more|head|tail|grep|cp|mv|rm|mkdir|vi|vim|nano)(\s|$)/;
const ARRAY_METHOD =
  /(?<!rows\(\)\s*)\.(map|filter|forEach|find|some|every|reduce|slice|sort|at)\(/;

export interface KnownNames {
  readonly commands: ReadonlySet<string>;
  readonly variables: readonly string[];
}

/**
 * Rewrites the error's message or hint in place. `source` is the typed line or the macro that
 * failed.
 */
export function explainScriptError(
  error: ScriptError,
  source: string,
  isTyped: boolean,
  { commands, variables }: KnownNames,
): void {
  const line = isTyped ? source : "";
  const known = [...commands, ...variables, "set", "puts", "print"];
  const undefinedName = /^ReferenceError: '?([\w$]+)'? is not defined/.exec(error.message)?.[1];
  const failsAt = (word: string): boolean =>
    undefinedName === word || error.message.startsWith("SyntaxError");
  const [, macro = "", start = "", listed, words = ""] = MACRO_LINE.exec(line) ?? [];
  const firstWord = COMMAND_LINE.exec(line)?.[1] ?? "";
  const program = PROGRAM_LINE.exec(line)?.[1];
  const method = ARRAY_METHOD.exec(source)?.[1];
  if (program && failsAt(program) && !known.includes(program)) {
    error.message = `there is no command or variable called ${quoted(program)}`;
    error.hint = `to run the program, type !${line.trim()}`;
  } else if (failsAt(start) && !variables.includes(start) && shippedMacro(macro)) {
    const args = listed?.trim() ? `, ${listed}` : "";
    error.message = `${macro} is a macro, not a command`;
    error.hint = `run it with: source${listed === undefined ? ` ${macro}${words.trimEnd()}` : `("${macro}"${args})`}`;
  } else if (
    firstWord &&
    failsAt(firstWord) &&
    !KEYWORD.test(firstWord) &&
    !known.includes(firstWord)
  ) {
    error.message = `there is no command or variable called ${quoted(firstWord)}`;
    error.hint = didYouMean(firstWord, known) ?? "help lists the commands; !LINE runs a program";
  } else if (TCL_IN_PARENTHESES.test(line) && /^(Reference|Syntax)Error/.test(error.message))
    error.hint =
      "with ( after its first word a line is JavaScript; for Tcl put the expression in braces";
  else if (variables.includes(firstWord) && commands.has(firstWord))
    error.hint = `your variable ${firstWord} hides the command; unset ${firstWord} brings it back`;
  else if (undefinedName === "require")
    error.hint = 'there are no modules of Node here; import { f } from "./file.js" loads a file';
  else if (method && error.message === "TypeError: not a function")
    error.hint = `if ${method} was called on a table, write TABLE.rows().${method}(…)`;
  else if (undefinedName !== undefined) error.hint = didYouMean(undefinedName, known);
  else if (error.message === "InternalError: stack overflow")
    error.message = "JavaScript calls are nested too deeply (stack overflow)";
}

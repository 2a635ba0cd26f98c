// A macro's functions outlive it, and can shadow a command or a built-in. So once a macro has run,
// a typed line is sandboxed too, unless it can call nothing but one of nmrsh's own commands.
import { COMMANDS } from "../commands/built-in.js";
import type { Entry } from "./entries.js";
import type { TclInterpreter } from "./tcl/interpreter.js";

const ONE_COMMAND = /^\s*(\w+)(?:[ \t][^[;\n]*)?$/;
/** Quoted text, the start of a template, a Tcl word in braces, or a bare word. */
const WORD = /"([^"]*)"|'([^']*)'|`([^`$]*)|\{([^{}"'`]*)\}|((?:\\ |[^\s"'`{}[\](),;$])+)/g;

/** Whether an entry cannot reach a macro's code: no JavaScript, no `[…]` or `;`, and no proc. */
export function callsOnlyNmrsh({ kind, text }: Entry, tcl: TclInterpreter): boolean {
  if (kind !== "command") return kind !== "javascript";
  const name = ONE_COMMAND.exec(text)?.[1] ?? "";
  return COMMANDS.has(name) && !tcl.commands.binding(name).proc;
}

/** The words of a line that may be paths, to which its sandbox grants access. */
export function pathsIn(text: string): string[] {
  return [...text.matchAll(WORD)]
    .map((match) => (match.slice(1).find(Boolean) ?? "").replaceAll("\\ ", " "))
    .filter((word) => /[./~]/.test(word) && /[^/]/.test(word));
}

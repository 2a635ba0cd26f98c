// Tcl's `unknown` handler: auto-loading from tclIndex files, and messages for commands that are not
// supported.
import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { readTextFile } from "../../formats/text-encoding.js";
import { WHAT_IS_SUPPORTED } from "./errors.js";
import { CallFrame, Scope } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { itemsOf, NOTHING, toText, type TclValue } from "./values.js";
import { TclVariable } from "./variables.js";

const words = (text: string): Set<string> => new Set(text.split(" "));

/**
 * Tk commands with which NMRDraw's picking scripts show a progress banner; they are accepted and do
 * nothing.
 */
const BANNER = words("message pack update");
const TK = words(
  "bell bind bindtags button canvas checkbutton clipboard destroy entry event focus font frame grab " +
    "grid image label labelframe listbox lower menu menubutton option panedwindow place radiobutton " +
    "raise scale scrollbar selection send spinbox text tk tkwait toplevel winfo wm",
);
const NMRWISH_BINARY = words(
  "rdFDATA rdFDATAU getParm getParmI getParmStr setParm updateOrig buildHdr getQuadSize rdJCAMP " +
    "rdProcPar sysMalloc sysFree incrPtr setPtrVal getPtrVal vMin vMax vPeek vGetSize vsSet " +
    "sysOpen sysRead sysWrite sysClose",
);
const NMRWISH_VECTOR = /^(vsMult|vvAdd|vNeg)(Int|Double)?$/;
const OTHER_TCL = words(
  "auto_execok auto_load auto_mkindex binary case cd chan coroutine encoding fblocked fcopy " +
    "fileevent history interp load socket tailcall throw trace try vwait",
);

const ALSO_JAVASCRIPT = words("case throw try");
const FOR_NMRWISH = "docs/from-nmrwish.md lists what does not work";

/** Why there is no such command, and a hint. */
function whyUnsupported(name: string): [cause: string, hint: string] | undefined {
  if (TK.has(name) || /^(tk_|ttk::|\.[a-z])/.test(name))
    return ["Tk is not supported", FOR_NMRWISH];
  if (NMRWISH_BINARY.has(name) || NMRWISH_VECTOR.test(name))
    return ["NMRWish's pointer, vector and binary commands are not supported", FOR_NMRWISH];
  return OTHER_TCL.has(name) ? ["this Tcl command is not supported", WHAT_IS_SUPPORTED] : undefined;
}

/** Whether a line that starts with this word can only be meant as Tcl that is not supported. */
export function isUnsupported(word: string): boolean {
  return !ALSO_JAVASCRIPT.has(word) && (BANNER.has(word) || whyUnsupported(word) !== undefined);
}

function libraryFolders({ variables }: TclInterpreter): string[] {
  return itemsOf(variables.variable("auto_path").value ?? "")
    .map(toText)
    .filter(Boolean);
}

function hintFor(name: string, tcl: TclInterpreter): string | undefined {
  if (/[(=]/.test(name)) return "JavaScript needs a line of its own";
  const closed = libraryFolders(tcl).find((folder) => !tcl.session.files.exists(folder));
  const hints = [
    didYouMean(name, tcl.commands.names()),
    closed && `${closed} on auto_path is missing, or needs --allow-read ${closed}`,
  ];
  return hints.filter(Boolean).join(" ") || undefined;
}

/** Reads the `tclIndex` of each folder of `auto_path`, and runs the script that they give for the name. */
function autoLoad(name: string, tcl: TclInterpreter): boolean {
  const { variables, session } = tcl;
  // The first folder wins, so it is read last.
  for (const folder of libraryFolders(tcl).reverse()) {
    const path = `${folder}/tclIndex`;
    if (tcl.indexesRead.has(path) || !session.files.exists(path)) continue;
    tcl.indexesRead.add(path);
    const frame = new CallFrame(
      new Scope(variables.scope.namespace),
      [],
      variables,
      "auto_load",
      [],
    );
    frame.bind("dir", new TclVariable(folder));
    frame.bind("auto_index", variables.variable("auto_index"));
    const index = readTextFile(session.files.read(path));
    session.files.sandboxed({ file: path }, () => tcl.runFile(index, path, frame));
  }
  const script = variables.find(`auto_index(${name})`)?.value;
  if (script !== undefined) tcl.run(toText(script), variables);
  return tcl.commands.has(name);
}

export function invokeUnknown(
  name: string,
  args: TclValue[],
  frame: CallFrame,
  tcl: TclInterpreter,
): TclValue | undefined {
  if (autoLoad(name, tcl)) return tcl.invoke([name, ...args], frame);
  if (BANNER.has(name)) return name === "message" ? (args[0] ?? "") : NOTHING;
  if (tcl.commands.binding("unknown").proc) return tcl.invoke(["unknown", name, ...args], frame);
  const [cause, hint] = whyUnsupported(name) ?? [];
  if (cause !== undefined) throw new UserError(`${name}: ${cause}`, hint);
  throw new UserError(`invalid command name "${name}"`, hintFor(name, tcl));
}

import { ExitRequest } from "../../base/errors.js";
import { UNDO_STEPS } from "../../session/session.js";
import { command, optional, required, withDefault, type Command, type Family } from "../command.js";
import * as is from "../types.js";
import { doctor, help } from "./help-commands.js";

function historyCommand(
  name: string,
  direction: "undo" | "redo",
  summary: string,
  example: string,
): Command {
  return command({
    name,
    aliases: [direction],
    summary,
    details: `The last ${UNDO_STEPS} changes to spectra, views, peaks and settings are kept. Variables and files on disk are not affected.`,
    params: {},
    example,
    movesInHistory: true,
    run: (_, session) =>
      session.report.note(
        `${direction === "undo" ? "undid" : "redid"} ${session.undoOrRedo(direction)}`,
      ),
  });
}

const source = command({
  name: "source",
  summary: "Run a macro here, so that its variables and functions remain",
  details:
    "A .tcl file is Tcl, as is one that starts nmrWish or tclsh, or that a Tcl script sources; any other is JavaScript, or a log. " +
    "The macro runs in the sandbox, counts as one step for ud, " +
    "and leaves the spectra as they were if it fails. The result is its last value.",
  params: {
    file: required(is.macro, "the macro, or the name of one that help macros lists"),
    args: withDefault(
      { ...is.many({ ...is.text, placeholder: "ARG", completions: "paths" }), words: "verbatim" },
      [],
      "what the macro gets as args, or in Tcl as argv",
    ),
    language: optional(
      is.choice("tcl", "javascript"),
      "its language, whatever its name; give it before the file",
    ),
  },
  returns: "unknown",
  example: 'writeText("count.js", "pa().length")\nsource count.js',
  run: ({ file, args, language }, _, shell) => shell.runMacro(file, args, language),
});

const exit = command({
  name: "exit",
  aliases: ["quit"],
  summary: "Leave nmrsh",
  params: { status: withDefault(is.integer({ min: 0, max: 255 }), 0, "the exit status") },
  example: "exit",
  run({ status }) {
    throw new ExitRequest(status);
  },
});

export const sessionCommands: Family = {
  title: "Session",
  commands: [
    historyCommand("ud", "undo", "Undo the last change", "zi\nud"),
    historyCommand("rd", "redo", "Redo what was undone", "zi\nud\nrd"),
    source,
    help,
    doctor,
    exit,
  ],
};

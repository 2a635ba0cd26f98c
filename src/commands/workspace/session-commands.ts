import { ExitRequest, toError, UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { printable, quoted, wrap } from "../../base/text.js";
import { canvasBackEnd } from "../../render/canvas.js";
import { PROTOCOLS } from "../../render/terminal/inline.js";
import { UNDO_STEPS } from "../../session/session.js";
import {
  command,
  namesOf,
  optional,
  required,
  withDefault,
  type Command,
  type Family,
} from "../command.js";
import { commandHelp, familyHelp, overview, textWidth, twoColumns } from "../help-text.js";
import { macroHelp } from "./macro-help.js";
import * as is from "../types.js";

function travel(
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
        `${direction === "undo" ? "undid" : "redid"} ${session.travel(direction)}`,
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

const ABOUT_TCL =
  "Command lines and .tcl files are Tcl. source FILE runs a script here, and nmrWish FILE from the Unix shell. " +
  "?NAME gives the arguments of a command such as lsort. help regions and help tables list NMRWish's commands. " +
  "docs/tcl.md describes the language, and docs/from-nmrwish.md what differs from NMRWish.";

function tclHelp(name: string, usage: string | undefined, width: number): string | undefined {
  if (usage === undefined) return undefined;
  const about = `${name} is a command of Tcl. docs/tcl.md lists them, and what differs from tclsh.`;
  return `${[...wrap(`${name} ${usage}`.trim(), width), "", ...wrap(about, width)].join("\n")}\n`;
}

const help = command({
  name: "help",
  summary: "List the commands, or explain one",
  params: {
    topic: optional(
      { ...is.text, placeholder: "WORD", completions: "commands" },
      "a command, a group, or a word to search for",
    ),
  },
  example: "help zz",
  run({ topic }, session, shell) {
    const [families, tcl] = [shell.families(), shell.tcl];
    const [width, useColour] = [textWidth(session), session.host.screen()?.useColour ?? false];
    if (topic === undefined) return session.report.show(overview(families, width, useColour));
    const word = topic.toLowerCase();
    const commands = families.flatMap((family) => family.commands);
    const aboutMacros = macroHelp(topic, width);
    if (aboutMacros) return session.report.show(aboutMacros);
    if (word === "tcl" || word === "nmrwish")
      return session.report.show(`${wrap(ABOUT_TCL, width).join("\n")}\n`);
    const exact = commands.find((known) =>
      namesOf(known).some((name) => name.toLowerCase() === word),
    );
    if (exact) return session.report.show(commandHelp(exact, width, useColour));
    const related =
      families.find(({ title }) => title.toLowerCase() === word)?.commands ??
      families.flatMap(({ title, commands }) =>
        commands.filter(({ name, summary, details }) =>
          `${title} ${name} ${summary} ${details ?? ""}`.toLowerCase().includes(word),
        ),
      );
    const sections = [
      tclHelp(topic, tcl.builtinUsage(topic), width),
      related.length > 0 ? familyHelp(related, width) : undefined,
    ].filter((section) => section !== undefined);
    if (sections.length === 0)
      throw new UserError(
        `there is no help on ${quoted(topic)}`,
        didYouMean(topic, commands.flatMap(namesOf)) ?? "help lists all commands",
      );
    return session.report.show(sections.join("\n"));
  },
});

function describeCanvas(): string {
  try {
    return canvasBackEnd().name;
  } catch (error) {
    return toError(error).message;
  }
}

const doctor = command({
  name: "doctor",
  summary: "Say what the terminal can show, how that was found, and how to override it",
  params: {},
  example: "doctor",
  run(_, session) {
    const { graphics, findings } = session.host.terminal();
    const rows: (readonly [string, string])[] = [
      ...findings,
      ["pictures", `${graphics.protocol}${graphics.passthrough ? ", passed through tmux" : ""}`],
      ["canvas", describeCanvas()],
      ["node", process.version],
      ["to override", `start nmrsh with --graphics ${PROTOCOLS.join("|")}, or set NMRSH_GRAPHICS`],
    ];
    session.report.show(
      `${twoColumns(
        rows.map(([topic, finding]) => [topic, printable(finding)]),
        textWidth(session),
      ).join("\n")}\n`,
    );
  },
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
    travel("ud", "undo", "Undo the last change", "zi\nud"),
    travel("rd", "redo", "Redo what was undone", "zi\nud\nrd"),
    source,
    help,
    doctor,
    exit,
  ],
};

import { toError, UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { printable, quoted, wrap } from "../../base/text.js";
import { canvasBackEnd } from "../../render/canvas.js";
import { PROTOCOLS } from "../../render/terminal/inline.js";
import { command, namesOf, optional } from "../command.js";
import { commandHelp, familyHelp, overview, textWidth, twoColumns } from "../help-text.js";
import * as is from "../types.js";
import { macroHelp } from "./macro-help.js";

const ABOUT_TCL =
  "Command lines and .tcl files are Tcl. source FILE runs a script here, and nmrWish FILE from the Unix shell. " +
  "?NAME gives the arguments of a command such as lsort. help regions and help tables list NMRWish's commands. " +
  "docs/tcl.md describes the language, and docs/from-nmrwish.md what differs from NMRWish.";

function tclHelp(name: string, usage: string | undefined, width: number): string | undefined {
  if (usage === undefined) return undefined;
  const about = `${name} is a command of Tcl. docs/tcl.md lists them, and what differs from tclsh.`;
  return `${[...wrap(`${name} ${usage}`.trim(), width), "", ...wrap(about, width)].join("\n")}\n`;
}

export const help = command({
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

/** The name of the canvas package in use, or the reason why none loads. */
function describeCanvas(): string {
  try {
    return canvasBackEnd().name;
  } catch (error) {
    return toError(error).message;
  }
}

export const doctor = command({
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

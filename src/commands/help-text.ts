// The text of `help` and `?NAME`, generated from the declarations.
import { pad, wrap } from "../base/text.js";
import { screenOf } from "../session/figures.js";
import { styled } from "../session/reporter.js";
import type { Session } from "../session/session.js";
import type { Command, Family, Param } from "./command.js";

/** The width in columns to which help is wrapped. */
export const textWidth = (session: Session): number => Math.min(100, screenOf(session).columns);

function optionForm(key: string, { type }: Param<unknown>): string {
  return type.words === "switch" ? `-${key}` : `-${key} ${type.placeholder}`;
}

function usageWords({ name, params }: Command): string[] {
  const forms = Object.entries(params).map(([key, param], index) => {
    if (param.isRequired) return param.type.placeholder;
    const isPositional =
      param.type.words === "verbatim" || (index === 0 && param.type.completions === "spectra");
    return `[${isPositional ? param.type.placeholder : optionForm(key, param)}]`;
  });
  return [name, ...forms];
}

export function usageLine(command: Command): string {
  return usageWords(command).join(" ");
}

/** What a parameter is for, with its unit, default and other names. */
export function describeParam({ about, type, fallback, aliases }: Param<unknown>): string {
  const shown = Array.isArray(fallback)
    ? fallback.join(" ")
    : (JSON.stringify(fallback) as string | undefined)?.replaceAll('"', "");
  const notes = [
    type.unit,
    shown && `default ${shown}`,
    aliases.length > 0 && `also ${aliases.join(", ")}`,
  ].filter(Boolean);
  return notes.length > 0 ? `${about} (${notes.join("; ")})` : about;
}

/** Lays out a definition list: terms on the left, their wrapped descriptions on the right. */
export function twoColumns(rows: readonly (readonly [string, string])[], width: number): string[] {
  const left = Math.min(26, Math.max(...rows.map(([term]) => term.length))) + 2;
  return rows.flatMap(([term, text]) => {
    const lines = wrap(text, Math.max(20, width - left - 2));
    const terms = term.length + 2 > left ? [term, ""] : [term];
    return [...terms.slice(1), ...lines].map((line, index) =>
      `  ${pad(terms.at(index) ?? "", left)}${line}`.trimEnd(),
    );
  });
}

export function commandHelp(command: Command, width: number, useColour: boolean): string {
  const params = Object.entries(command.params).map(
    ([key, param]) => [optionForm(key, param), describeParam(param)] as const,
  );
  // NUL stands in for the blanks inside an option, so that wrapping does not split it.
  const usage = usageWords(command)
    .map((word) => word.replaceAll(" ", "\0"))
    .join(" ");
  const sections = [
    wrap(usage, width - 4).map((line, index) =>
      styled(`${index > 0 ? "    " : ""}${line.replaceAll("\0", " ")}`, "bold", useColour),
    ),
    wrap(`${command.summary}. ${command.details ?? ""}`.trim(), width),
    params.length > 0 ? twoColumns(params, width) : [],
    [
      ...(command.aliases ? [`Also called: ${command.aliases.join(", ")}`] : []),
      ...(command.returns ? [`Returns: ${command.returns}`] : []),
      "Example:",
      ...command.example.split("\n").map((line) => `  ${line}`),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

/** A line for each command, with its summary. */
export function familyHelp(commands: readonly Command[], width: number): string {
  return `${twoColumns(
    commands.map(({ name, summary }) => [name, summary]),
    width,
  ).join("\n")}\n`;
}

/** What `help` prints without a topic. */
export function overview(families: readonly Family[], width: number, useColour: boolean): string {
  const spellings = [
    ["ct -clevel 12", "ct({clevel: 12})"],
    ["set peaks [pa]", "const peaks = pa()"],
  ] as const;
  const lines = [
    styled("Commands", "bold", useColour),
    ...twoColumns(
      families.map(({ title, commands }) => [
        title.toLowerCase(),
        commands.map(({ name }) => name).join(" "),
      ]),
      width,
    ),
    "",
    styled("Each has two spellings: a command line, and JavaScript", "bold", useColour),
    ...twoColumns(spellings, width),
    "",
    ...wrap(
      "?NAME explains a command; help WORD lists a group or searches, and help macros lists the ready-made workflows. Tab completes, Ctrl-R searches the history, Ctrl-C stops a line, and !LINE runs a program.",
      width,
    ),
  ];
  return `${lines.join("\n")}\n`;
}

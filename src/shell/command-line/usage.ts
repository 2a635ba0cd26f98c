// What `nmrsh --help` prints.
import { twoColumns } from "../../commands/help-text.js";
import { FLAGS } from "./options.js";

/** The executable's subcommands: first words that are neither nmrsh commands nor files. */
export const FORM_WORDS = {
  run: "Run a macro",
  replay: "Repeat a session from its log",
  demo: "Tour nmrsh on simulated data",
  completion: "Print the completion script for a shell",
} as const;

const FORMS = [
  ["nmrsh [SPECTRUM...]", "the console; without a terminal, runs the lines of standard input"],
  ["nmrsh WORKSPACE", "the same, on what ws has saved"],
  [
    "nmrsh run MACRO [ARG...]",
    "a .js or .tcl file, or one that nmrsh help macros lists; run may be left out",
  ],
  ["nmrWish SCRIPT [-- ARG...]", "a Tcl script, as NMRWish starts it"],
  ["nmrsh -c LINES", "lines as typed at the console"],
  ["nmrsh COMMAND [ARG...]", "any one command; nmrsh help lists them"],
  ["nmrsh replay LOG", "repeat a session; with --verify, a changed input or result is an error"],
  ["  --step, --until LINE", "replay into the console, a line at each Enter"],
  ["  --overwrite", "replace files that differ from what the log writes"],
  ["nmrsh demo", "a tour on simulated data; with --console, an HSQC at the prompt"],
  ["nmrsh completion bash|zsh", "the script that completes all this in that shell"],
] as const;

export function usage(): string {
  const flags = [...FLAGS].map(
    ([name, { placeholder, about }]) => [`${name} ${placeholder ?? ""}`.trim(), about] as const,
  );
  return [
    "nmrsh: a scriptable shell for NMR spectra",
    "",
    ...twoColumns(FORMS, 80),
    "",
    "Flags, before any of these:",
    ...twoColumns(flags, 80),
    "",
  ].join("\n");
}

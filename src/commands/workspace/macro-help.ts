import { wrap } from "../../base/text.js";
import { openingComment, shippedMacro, shippedMacros } from "../../session/files/shipped-macros.js";
import { twoColumns } from "../help-text.js";

function listOfMacros(width: number): string[] {
  const rows = shippedMacros().map((macro) => [macro.name, openingComment(macro)[0]] as const);
  const advice =
    "Run one with source NAME [ARG...], or from the shell with nmrsh run NAME [ARG...]. help NAME explains it.";
  return [...twoColumns(rows, width), "", ...wrap(advice, width)];
}

/** Undefined unless the topic is `macros` or a shipped macro. */
export function macroHelp(topic: string, width: number): string | undefined {
  if (/^macros$/i.test(topic)) return `${listOfMacros(width).join("\n")}\n`;
  const macro = shippedMacro(topic);
  if (!macro) return undefined;
  const lines = openingComment(macro).flatMap((line) => {
    if (line.length <= width) return line;
    // What is left over goes under the last of a line's columns.
    const lead = /^ +(\S.*? {2,})?/.exec(line)?.[0] ?? "";
    return wrap(line.slice(lead.length), Math.max(20, width - lead.length)).map(
      (part, at) => (at === 0 ? lead : " ".repeat(lead.length)) + part,
    );
  });
  return `${[...lines, "", `To adapt it, copy ${macro.path}`].join("\n")}\n`;
}

// Warnings and errors as the user reads them.
import { Halt, messageWithHint, UserError } from "../base/errors.js";
import { printable, printableLines } from "../base/text.js";
import { styled } from "../session/reporter.js";

/** The text of a warning without its "warning: " prefix; undefined for any other message. */
export function warningIn(message: string): string | undefined {
  return /^warning: (.*)\n$/s.exec(message)?.[1];
}

/**
 * Formats an error: its place, cause, callers and hint. nmrsh's own stack trace needs
 * `isDebugging`.
 */
export function errorText(error: Error, useColour: boolean, isDebugging: boolean): string {
  const isUsers = error instanceof UserError;
  const [place, ...callers] = isUsers ? error.places : [];
  const hint = isUsers ? error.hint : "this is a fault in nmrsh; --debug shows where";
  const cause = `${place === undefined ? "" : `${printable(place)}: `}${printableLines(error.message)}`;
  const lines = [
    `${styled(error instanceof Halt && !hint ? "stopped:" : "error:", "red", useColour)} ${cause}`,
    ...callers.map((caller) => `  called from ${printable(caller)}`),
    ...(hint === undefined ? [] : [`  ${printable(hint)}`]),
    ...(isDebugging ? [printableLines(error.stack ?? "")] : []),
  ];
  return `${lines.join("\n")}\n`;
}

/** An error's place, cause and hint in one line, for a list of failures. */
export function failureText(error: Error): string {
  if (!(error instanceof UserError)) return `${error.message} (this is a fault in nmrsh)`;
  const place = error.places.length > 0 ? `${error.places[0]}: ` : "";
  return place + messageWithHint(error);
}

import { Refusal, UserError } from "../../base/errors.js";
import { isList, isRecord, toJson, type Value } from "../../session/value.js";

/** The file names given to code that is in no file. Errors do not show their line numbers. */
export const CONSOLE_FILE = "<console>";
export const INTERNAL_FILE = "<nmrsh>";

const MAX_PLACES = 8;

/** An error from JavaScript itself or thrown by a script, as opposed to one from a command. */
export class ScriptError extends UserError {}

/** The `file:line` of each frame of a QuickJS stack trace that lies in a macro. */
function placesIn(stack: string): string[] {
  const places = stack.split("\n").flatMap((frame) => {
    const [, inFunction, bare, line] =
      /^\s*at (?:(?:\S+ )+?\((.+?)|(.+?))(?:#\d+)?:(\d+)(?::\d+)?\)?$/.exec(frame) ?? [];
    const file = inFunction ?? bare;
    return file === undefined || file.startsWith("<") ? [] : [`${file}:${line}`];
  });
  return [...new Set(places)];
}

/** Rebuilds a QuickJS exception on the host, from the result of `Guest.describeError`. */
export function errorFromGuest(description: Value): UserError {
  const { name, message, stack, hint, flag, places, ...other } = isRecord(description)
    ? description
    : {};
  const text = (value: Value): string | undefined =>
    typeof value === "string" ? value : undefined;
  if ("thrown" in other)
    return new ScriptError(text(other.thrown) ?? `uncaught ${toJson(other.thrown)}`);
  const kind = name === "Error" ? "" : `${text(name) ?? "Error"}: `;
  const error = !isList(places)
    ? new ScriptError(kind + (text(message) ?? ""))
    : typeof flag === "string"
      ? new Refusal(text(message) ?? "", flag)
      : new UserError(text(message) ?? "", text(hint));
  const inner = isList(places) ? places.filter((place) => typeof place === "string") : [];
  error.places.push(
    ...[...new Set([...inner, ...placesIn(text(stack) ?? "")])].slice(0, MAX_PLACES),
  );
  return error;
}

import { UsageError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { didYouMean } from "../base/suggest.js";
import { foldName, quoted, truncate } from "../base/text.js";
import type { Handles } from "../gdb/handles.js";
import { Table } from "../gdb/table.js";
import { isRecord, toJson, type Value } from "../session/value.js";
import type { Arguments, Command, Param, Params } from "./command.js";
import { usageLine } from "./help-text.js";
import { toBoolean } from "./types.js";

/** A call before it is checked against the declaration. */
export interface Call {
  readonly positional: readonly Value[];
  readonly named: readonly (readonly [name: string, value: Value])[];
}

/** `-0.5` is a value, not an option. */
const OPTION = /^--?([A-Za-z][\w.-]*)(?:=(.*))?$/s;

function misuse(command: Command, problem: string, hint?: string): UsageError {
  return new UsageError(`${command.name}: ${problem}`, hint ?? `usage: ${usageLine(command)}`);
}

/** Names match without regard to case, `-`, `_` and `.`. */
export function findParam(command: Command, name: string): [string, Param<unknown>] | undefined {
  const wanted = foldName(name);
  return Object.entries(command.params).find(([key, param]) =>
    [key, ...param.aliases].some((known) => foldName(known) === wanted),
  );
}

function paramNamed(command: Command, name: string): [string, Param<unknown>] {
  const found = findParam(command, name);
  if (!found)
    throw misuse(
      command,
      `there is no option ${quoted(name)}`,
      didYouMean(name, Object.keys(command.params), "-"),
    );
  return found;
}

const isOption = (word: Value): boolean => typeof word === "string" && OPTION.test(word);
const isNumber = (word: Value): boolean =>
  typeof word === "number" || (typeof word === "string" && parseDecimal(word) !== undefined);

/** How many of the words after an option belong to it. */
function wordsTaken({ type }: Param<unknown>, following: readonly Value[]): number {
  const leading = (test: (word: Value) => boolean): number =>
    [...following.map(test), false].indexOf(false);
  if (type.words === "switch") return toBoolean(following[0]) === undefined ? 0 : 1;
  if (type.words === "many" || type.words === "verbatim") return leading((word) => !isOption(word));
  const isValue = following.length > 0 && !isOption(following[0]);
  return Math.max(Number(isValue), type.words === "numbers" ? leading(isNumber) : 0);
}

/** From the words after a command's name on a command line. */
export function callFromWords(command: Command, words: readonly Value[]): Call {
  const positional: Value[] = [];
  const named: [string, Value][] = [];
  const verbatimFrom = Object.values(command.params).findIndex(
    ({ type }) => type.words === "verbatim",
  );
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const isVerbatim = verbatimFrom >= 0 && positional.length >= verbatimFrom;
    if (isVerbatim || word === "--")
      return { positional: [...positional, ...words.slice(isVerbatim ? at : at + 1)], named };
    const option = typeof word === "string" ? OPTION.exec(word) : null;
    if (!option) {
      positional.push(word);
      continue;
    }
    const [key, param] = paramNamed(command, option[1]);
    const attached = option.at(2);
    const taken =
      attached === undefined
        ? words.slice(at + 1, at + 1 + wordsTaken(param, words.slice(at + 1)))
        : [];
    if (attached === undefined && taken.length === 0 && param.type.words !== "switch") {
      throw misuse(command, `-${key} needs a value: ${param.type.expectation}`);
    }
    named.push([
      key,
      attached ?? (taken.length > 1 ? taken : taken.length === 1 ? taken[0] : true),
    ]);
    at += taken.length;
  }
  return { positional, named };
}

/** From a function's arguments: a last plain object holds the named ones. */
export function callFromValues(values: readonly Value[]): Call {
  const last = values.at(-1);
  return isRecord(last)
    ? { positional: values.slice(0, -1), named: Object.entries(last) }
    : { positional: values, named: [] };
}

function describe(value: Value): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof Table) return "a table";
  return typeof value === "number" ? String(value) : truncate(toJson(value).slice(0, 200), 60);
}

/** As in R, named arguments are matched first, and positions fill the parameters that are left. */
export function bindArguments(command: Command, call: Call, handles: Handles): Arguments<Params> {
  const values = new Map<string, Value>();
  for (const [name, value] of call.named) {
    const [key] = paramNamed(command, name);
    if (values.has(key)) throw misuse(command, `${key} is given twice`);
    values.set(key, value);
  }
  const unused = [...call.positional];
  for (const [key, { type }] of Object.entries(command.params)) {
    if (values.has(key) || unused.length === 0) continue;
    const takesAll = type.words === "many" || type.words === "verbatim";
    values.set(key, takesAll && unused.length > 1 ? unused.splice(0) : unused.shift());
  }
  if (unused.length > 0) throw misuse(command, `${describe(unused[0])} is one argument too many`);

  const bind = ([key, param]: [string, Param<unknown>]): [string, unknown] => {
    const value = values.get(key);
    if (value === undefined || value === null) {
      if (param.isRequired) throw misuse(command, `${key} is missing`);
      return [key, param.fallback];
    }
    const converted = param.type.convert(value, handles);
    if (converted === undefined)
      throw misuse(command, `${key} must be ${param.type.expectation}, not ${describe(value)}`);
    return [key, converted];
  };
  return Object.fromEntries(Object.entries(command.params).map(bind));
}

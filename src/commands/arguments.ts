// Argument parsing: from command-line words or JavaScript values to a command's checked arguments.
import { UsageError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { didYouMean } from "../base/suggest.js";
import { foldName, listOf, quoted, truncate } from "../base/text.js";
import type { Handles } from "../gdb/handles.js";
import { Table } from "../gdb/table.js";
import { isList, isRecord, toJson, type Value, type ValueRecord } from "../session/value.js";
import type { Arguments, Command, Param, Params } from "./command.js";
import { usageLine } from "./help-text.js";
import { withCommonSpellings, type NamedParam } from "./spellings.js";
import { takesAllPositions, toBoolean } from "./types.js";

/** A call before it is checked against the declaration. */
export interface Call {
  readonly positional: readonly Value[];
  readonly named: readonly (readonly [name: string, value: Value])[];
  /** A Tcl list's string form, which is tried when a parameter does not accept the list. */
  readonly textOf?: (list: Value) => string;
}

/** Matches `-name`, `--name` and `-name=value`. `-0.5` is a value, not an option. */
export const OPTION = /^--?([A-Za-z][\w.-]*)(?:=(.*))?$/s;

/** In characters. A longer usage line would bury the error, so the hint points to `help`. */
const MAX_USAGE_LENGTH = 150;

function usageError(command: Command, problem: string, hint?: string): UsageError {
  const usage = usageLine(command);
  return new UsageError(
    `${command.name}: ${problem}`,
    hint ??
      (usage.length > MAX_USAGE_LENGTH
        ? `help ${command.name} lists its options`
        : `usage: ${usage}`),
  );
}

/** A declaration's parameters indexed by name. Cached, since a loop may make millions of calls. */
interface Signature {
  readonly params: readonly NamedParam[];
  /** By folded name (see `foldName`): only the names and aliases in the declaration. */
  readonly declared: ReadonlyMap<string, NamedParam>;
  /** The same, plus the synonyms and spellings of spellings.ts. */
  readonly byFoldedName: ReadonlyMap<string, NamedParam>;
  /** The position of the parameter that takes all remaining words unparsed, or −1. */
  readonly verbatimFrom: number;
}

const signatures = new WeakMap<Command, Signature>();

function signatureOf(command: Command): Signature {
  let signature = signatures.get(command);
  if (!signature) {
    const params = Object.entries(command.params);
    const declared = new Map(
      params
        .flatMap((named) =>
          [named[0], ...named[1].aliases].map((name) => [foldName(name), named] as const),
        )
        .reverse(),
    );
    signature = {
      params,
      declared,
      byFoldedName: withCommonSpellings(declared),
      verbatimFrom: params.findIndex(([, { type }]) => type.words === "verbatim"),
    };
    signatures.set(command, signature);
  }
  return signature;
}

/** Names match without regard to case, `-`, `_` and `.`. */
export function findParam(command: Command, name: string): NamedParam | undefined {
  return signatureOf(command).byFoldedName.get(foldName(name));
}

function paramNamed(command: Command, name: string): NamedParam {
  const found = findParam(command, name);
  if (!found)
    throw usageError(
      command,
      `there is no option ${quoted(name)}`,
      didYouMean(name, Object.keys(command.params), "-"),
    );
  return found;
}

/** Like `paramNamed`, but a command with `takesPrefixes` also accepts a unique prefix. */
function optionNamed(command: Command, name: string): NamedParam {
  if (!command.takesPrefixes || findParam(command, name)) return paramNamed(command, name);
  const matches = new Set(
    [...signatureOf(command).declared]
      .filter(([known]) => known.startsWith(foldName(name)))
      .map(([, named]) => named),
  );
  if (matches.size > 1) {
    const options = [...matches].map(([key]) => `-${key}`).sort();
    throw usageError(command, `-${name} could be ${listOf(options, "or")}`);
  }
  return [...matches].at(0) ?? paramNamed(command, name);
}

const startsWithDash = (word: Value): word is string => typeof word === "string" && word[0] === "-";
const isOption = (word: Value): boolean => startsWithDash(word) && OPTION.test(word);
const isNumber = (word: Value): boolean =>
  typeof word === "number" || (typeof word === "string" && parseDecimal(word) !== undefined);

/** How many of the words after an option belong to it. */
function wordsTaken({ type }: Param<unknown>, following: readonly Value[]): number {
  const leading = (test: (word: Value) => boolean): number =>
    [...following.map(test), false].indexOf(false);
  if (type.words === "switch") return toBoolean(following[0]) === undefined ? 0 : 1;
  if (type.words === "many" || type.words === "verbatim") return leading((word) => !isOption(word));
  const isValue = following.length > 0 && (type.words === "any" || !isOption(following[0]));
  return Math.max(Number(isValue), type.words === "numbers" ? leading(isNumber) : 0);
}

/** Splits the words after a command's name into positional arguments and options. */
export function callFromWords(
  command: Command,
  words: readonly Value[],
  textOf?: Call["textOf"],
): Call {
  const positional: Value[] = [];
  const named: [string, Value][] = [];
  if (!words.some(startsWithDash)) return { positional: words, named, textOf };
  const { verbatimFrom } = signatureOf(command);
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const isVerbatim = verbatimFrom >= 0 && positional.length >= verbatimFrom;
    if (isVerbatim || word === "--") {
      const rest = words.slice(isVerbatim ? at : at + 1);
      return { positional: [...positional, ...rest], named, textOf };
    }
    const option = startsWithDash(word) ? OPTION.exec(word) : null;
    if (!option) {
      positional.push(word);
      continue;
    }
    const [key, param] = optionNamed(command, option[1]);
    const attached = option.at(2);
    const taken =
      attached === undefined
        ? words.slice(at + 1, at + 1 + wordsTaken(param, words.slice(at + 1)))
        : [];
    const needsWord = param.type.words !== "switch" && !param.type.mayStandAlone;
    if (attached === undefined && taken.length === 0 && needsWord) {
      throw usageError(command, `-${key} needs a value: ${param.type.expectation}`);
    }
    named.push([
      key,
      attached ?? (taken.length > 1 ? taken : taken.length === 1 ? taken[0] : true),
    ]);
    at += taken.length;
  }
  return { positional, named, textOf };
}

/** Whether a record is what `ed` returns, or an entry of `fileFolder`. */
const isSpectrumData = (record: ValueRecord): boolean =>
  "file.par" in record || ("data" in record && "shape" in record && "w2" in record);

/**
 * Splits a JavaScript call's arguments: a last plain object holds the named ones, unless it is a
 * spectrum's data.
 */
export function callFromValues(values: readonly Value[]): Call {
  const last = values.at(-1);
  return isRecord(last) && !isSpectrumData(last)
    ? { positional: values.slice(0, -1), named: Object.entries(last) }
    : { positional: values, named: [] };
}

function describeValue(value: Value): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof Table) return "a table";
  return typeof value === "number" ? String(value) : truncate(toJson(value).slice(0, 200), 60);
}

function namedValues(command: Command, { named }: Call): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [name, value] of named) {
    const key = Object.hasOwn(command.params, name) ? name : paramNamed(command, name)[0];
    if (values.has(key)) throw usageError(command, `${key} is given twice`);
    values.set(key, value);
  }
  return values;
}

function checkConflicts(command: Command, args: Arguments<Params>): void {
  const isGiven = (key: string): boolean => args[key] !== undefined && args[key] !== false;
  const pair = command.conflicts?.find((keys) => keys.every(isGiven));
  if (pair) throw usageError(command, `give -${pair[0]} or -${pair[1]}, not both`);
}

/**
 * Matches a call to the parameters, converts the values and fills in the defaults. As in R, named
 * arguments are matched first, and positions fill the parameters that are left.
 */
export function bindArguments(command: Command, call: Call, handles: Handles): Arguments<Params> {
  const { params } = signatureOf(command);
  const { positional, textOf } = call;
  const named = call.named.length > 0 ? namedValues(command, call) : undefined;
  let used = 0;
  const values = params.map(([key, { type }], at): Value => {
    if (named?.has(key) || used === positional.length) return named?.get(key);
    if (!takesAllPositions(type) || used === positional.length - 1) return positional[used++];
    const rest = positional.slice(used);
    // As in regionMax(fileName, FALSE), where a switch follows the list.
    const precedesSwitch = params.at(at + 1)?.[1].type.words === "switch";
    const switchAt = precedesSwitch ? rest.findIndex((value) => typeof value === "boolean") : -1;
    const taken = switchAt > 0 ? rest.slice(0, switchAt) : rest;
    used += taken.length;
    return taken.length === 1 ? taken[0] : taken;
  });
  if (used < positional.length)
    throw usageError(command, `${describeValue(positional[used])} is one argument too many`);

  const args: Record<string, unknown> = {};
  for (let at = 0; at < params.length; at++) {
    const [key, { type, isRequired, fallback }] = params[at];
    const value = values[at];
    if (value === undefined || value === null) {
      if (isRequired) throw usageError(command, `${key} is missing`);
      args[key] = fallback;
      continue;
    }
    const converted =
      type.convert(value, handles) ??
      (textOf && isList(value) ? type.convert(textOf(value), handles) : undefined);
    if (converted === undefined)
      throw usageError(command, `${key} must be ${type.expectation}, not ${describeValue(value)}`);
    args[key] = converted;
  }
  checkConflicts(command, args);
  return args;
}

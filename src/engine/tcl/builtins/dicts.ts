// The `dict` command.
import { UserError } from "../../../base/errors.js";
import { builtin, compiled, ensemble, wrongArgs, type Builtin, type Builtins } from "../builtin.js";
import { CODE } from "../completion.js";
import { dictToChange, TclDict, toDict } from "../dict.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matchesGlob } from "../matching.js";
import { toTclBoolean } from "../numbers.js";
import { chooseKeyword } from "../options.js";
import { itemsOf, toText, type TclValue } from "../values.js";
import { compileForeach } from "./loops.js";
import { append, updatingCommand, incr, lappend, type VariableUpdate } from "./variables.js";

function member(dict: TclValue, key: TclValue): TclValue {
  const value = toDict(dict).get(toText(key));
  if (value === undefined) throw new UserError(`key "${toText(key)}" not known in dictionary`);
  return value;
}

function get(args: TclValue[]): TclValue {
  let value = args.length === 1 ? toDict(args[0]) : args[0];
  for (let at = 1; at < args.length; at++) value = member(value, args[at]);
  return value;
}

function exists(args: TclValue[]): TclValue {
  let value: TclValue | undefined = args[0];
  try {
    for (let at = 1; at < args.length && value !== undefined; at++)
      value = toDict(value).get(toText(args[at]));
  } catch (error) {
    // A value that is not a dictionary has no keys.
    if (error instanceof UserError) return 0;
    throw error;
  }
  return value === undefined ? 0 : 1;
}

/**
 * `dict set`: `words` from `depth` on are a path of keys through nested dictionaries, and then the
 * new value.
 */
function withValue(old: TclValue | undefined, words: readonly TclValue[], depth = 0): TclValue {
  if (depth === words.length - 1) return words[depth];
  const [dict, key] = [dictToChange(old), toText(words[depth])];
  return dict.with(key, withValue(dict.get(key), words, depth + 1));
}

function withoutKey(old: TclValue | undefined, keys: readonly TclValue[]): TclValue {
  const [dict, key] = [dictToChange(old), toText(keys[0])];
  if (keys.length === 1) return dict.without(key);
  return dict.with(key, withoutKey(member(dict, key), keys.slice(1)));
}

/** A subcommand that applies a variable update (append, lappend or incr) to the value of one key. */
function changingMember(usage: string, change: VariableUpdate): Builtin {
  return updatingCommand(usage, (old, values) => {
    const [dict, key] = [dictToChange(old), toText(values[0])];
    return dict.with(key, change(dict.get(key), values.slice(1)) ?? "");
  });
}

function withPairs(dict: TclDict, pairs: readonly TclValue[]): TclDict {
  let result = dict;
  for (let at = 0; at < pairs.length; at += 2)
    result = result.with(toText(pairs[at]), pairs[at + 1]);
  return result;
}

/** `side` is 0 for the keys and 1 for the values. */
function listing(side: 0 | 1): Builtin {
  return builtin("dictionary ?pattern?", ([dict, pattern], _, { limits }) => {
    const isWanted = (item: TclValue): boolean =>
      pattern === undefined || matchesGlob(toText(pattern), toText(item), limits);
    return new TclList(toDict(dict).items.filter((item, at) => at % 2 === side && isWanted(item)));
  });
}

function twoNames(list: TclValue): string[] {
  const names = itemsOf(list).map(toText);
  if (names.length !== 2) throw new UserError("must have exactly two variable names");
  return names;
}

const pairsOf = (dict: TclValue): TclList => new TclList(toDict(dict).items.slice());

/**
 * `dict for`, or with `gathers` `dict map`, which stores each result under the key variable's value
 * after the body.
 */
function dictLoop(gathers: boolean): Builtin {
  return compiled("{keyVarName valueVarName} dictionary script", (args, compiler) => {
    const [variables, dict, script] = compiler.substituted(args);
    const written = compiler.known(variables);
    if (written === undefined) return undefined;
    const names = twoNames(written);
    const walks = [{ names, list: compiler.store`${pairsOf}(${compiler.value(dict)})` }];
    if (!gathers) return compileForeach(walks, script, compiler);
    const pairs = compiler.store`[]`;
    compileForeach(walks, script, compiler, (result) => {
      compiler.emit`${pairs}.push(frame.get(${names[0]}), ${result});`;
    });
    return compiler.store`${TclDict}.of(${pairs})`;
  });
}

function filter(
  [dict, type, ...rest]: TclValue[],
  frame: CallFrame,
  tcl: TclInterpreter,
): TclValue | undefined {
  const kind = chooseKeyword(type, ["key", "script", "value"], "filterType");
  if (kind !== "script") {
    const matches = (item: TclValue): boolean =>
      rest.some((pattern) => matchesGlob(toText(pattern), toText(item), tcl.limits));
    return TclDict.of(
      toDict(dict)
        .entries()
        .filter((entry) => matches(entry[kind === "key" ? 0 : 1]))
        .flat(),
    );
  }
  if (rest.length !== 2)
    throw wrongArgs("dict filter", "dictionary script {keyVarName valueVarName} filterScript");
  const names = twoNames(rest[0]);
  const kept: TclValue[] = [];
  for (const entry of toDict(dict).entries()) {
    names.forEach((name, at) => frame.set(name, entry[at]));
    const verdict = tcl.run(toText(rest[1]), frame);
    if (verdict === undefined && tcl.completion.code === CODE.break) break;
    if (verdict === undefined && tcl.completion.code !== CODE.continue) return undefined;
    if (verdict !== undefined && toTclBoolean(verdict)) kept.push(...entry);
  }
  return TclDict.of(kept);
}

/**
 * `dict with` and `dict update`: runs a script with the dictionary's values in variables, then
 * writes them back.
 */
function withVariables(
  [name, ...path]: readonly TclValue[],
  variablesOf: (dict: TclDict) => (readonly [key: string, variable: string])[],
  script: TclValue,
  frame: CallFrame,
  tcl: TclInterpreter,
): TclValue | undefined {
  const innermost = (): TclValue => path.reduce(member, frame.get(toText(name)));
  const dict = toDict(innermost());
  const variables = variablesOf(dict);
  for (const [key, variable] of variables) {
    const value = dict.get(key);
    if (value === undefined) frame.unset(variable);
    else frame.set(variable, value);
  }
  try {
    return tcl.run(toText(script), frame);
  } finally {
    const outermost = frame.find(toText(name));
    if (outermost?.value !== undefined) {
      let changed = dictToChange(innermost());
      for (const [key, variable] of variables) {
        const value = frame.find(variable)?.value;
        changed = value === undefined ? changed.without(key) : changed.with(key, value);
      }
      outermost.value = withValue(outermost.value, [...path, changed]);
    }
  }
}

const UPDATE_USAGE = "dictVarName key varName ?key varName ...? script";

const DICT: Builtins = {
  create: builtin("?key value ...?", (args) => {
    if (args.length % 2 === 1) throw wrongArgs("dict create", "?key value ...?");
    return TclDict.of(args);
  }),
  get: builtin("dictionary ?key ...?", get),
  exists: builtin("dictionary key ?key ...?", exists),
  size: builtin("dictionary", (args) => toDict(args[0]).size),
  keys: listing(0),
  values: listing(1),
  set: updatingCommand("dictVarName key ?key ...? value", (old, words) => withValue(old, words)),
  unset: updatingCommand("dictVarName key ?key ...?", withoutKey),
  append: changingMember("dictVarName key ?value ...?", append),
  lappend: changingMember("dictVarName key ?value ...?", lappend),
  incr: changingMember("dictVarName key ?increment?", incr),
  replace: builtin("dictionary ?key value ...?", ([dict, ...pairs]) => {
    if (pairs.length % 2 === 1) throw wrongArgs("dict replace", "dictionary ?key value ...?");
    return withPairs(dictToChange(dict), pairs);
  }),
  remove: builtin("dictionary ?key ...?", ([dict, ...keys]) =>
    keys.reduce<TclDict>((rest, key) => rest.without(toText(key)), dictToChange(dict)),
  ),
  merge: builtin("?dictionary ...?", ([first, ...others]) =>
    others.reduce<TclDict>((all, dict) => withPairs(all, toDict(dict).items), dictToChange(first)),
  ),
  for: dictLoop(false),
  map: dictLoop(true),
  filter: builtin("dictionary filterType ?arg ...?", filter),
  with: builtin("dictVarName ?key ...? script", (args, frame, tcl) =>
    withVariables(
      args.slice(0, -1),
      (dict) => dict.entries().map(([key]) => [key, key]),
      args[args.length - 1],
      frame,
      tcl,
    ),
  ),
  update: builtin(UPDATE_USAGE, (args, frame, tcl) => {
    if (args.length % 2 === 1) throw wrongArgs("dict update", UPDATE_USAGE);
    const words = args.slice(1, -1).map(toText);
    const variables = words.flatMap((key, at) =>
      at % 2 === 0 ? [[key, words[at + 1]] as const] : [],
    );
    return withVariables([args[0]], () => variables, args[args.length - 1], frame, tcl);
  }),
};

export const DICTS: Builtins = { dict: ensemble("dict", DICT, ["info"]) };

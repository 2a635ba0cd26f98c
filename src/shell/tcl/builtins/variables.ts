// Commands that set, change or remove variables and arrays.
import { UserError } from "../../../base/errors.js";
import { add } from "../arithmetic.js";
import {
  builtin,
  choose,
  ensemble,
  type Builtin,
  type Builtins,
  type Compile,
} from "../builtin.js";
import type { TclInterpreter } from "../interpreter.js";
import { matcherFor, type MatchMode } from "../matching.js";
import { toIndex, toInteger } from "../numbers.js";
import {
  checkedText,
  itemsOf,
  NOTHING,
  TclList,
  toList,
  toText,
  type TclValue,
} from "../values.js";
import { splitName, type Frame, type Variable } from "../variables.js";
import { indexPath } from "./lists.js";

/** The new value of a variable, from its old one if it has one. */
type Change = (old: TclValue | undefined, values: TclValue[]) => TclValue | undefined;

/** A command that changes the variable named first. A change that gives undefined needed an old value. */
function changing(usage: string, change: Change, compileScalar?: Compile): Builtin {
  const apply = (
    variable: Variable,
    name: string,
    key: string | undefined,
    values: TclValue[],
  ): TclValue => {
    if (key === undefined)
      return variable.write(name, change(variable.value, values) ?? variable.read(name));
    const element = variable.elements?.get(key);
    const value = change(element?.value, values) ?? variable.readElement(name, key);
    return ((element ?? variable.element(name, key)).value = value);
  };
  return builtin(
    usage,
    ([fullName, ...values], frame) => {
      const [name, key] = splitName(toText(fullName));
      return apply(frame.variable(name), name, key, values);
    },
    (args, compiler) => {
      const quick = compileScalar?.(args, compiler);
      const reference = quick ? undefined : compiler.reference(args[0]);
      if (!reference) return quick;
      const { name, key } = reference;
      const valuesIn = compiler.values(args.slice(1));
      return (frame) => {
        const text = key === undefined ? undefined : toText(key(frame));
        const values = valuesIn(frame);
        return apply(reference.variable(frame), name, text, values);
      };
    },
  );
}

const compileSet: Compile = ([target, ...rest], compiler) => {
  const reference = compiler.reference(target);
  if (!reference || rest.length === 0) return reference?.reader();
  const { name, key } = reference;
  const valueIn = compiler.value(rest[0]);
  if (key) {
    return (frame) => {
      const text = toText(key(frame));
      const value = valueIn(frame);
      return (reference.variable(frame).element(name, text).value = value);
    };
  }
  return (frame) => {
    const value = valueIn(frame);
    return reference.variable(frame).write(name, value);
  };
};

function incremented(old: TclValue, step: TclValue): TclValue {
  const isPlain = Number.isInteger(old) && Number.isInteger(step);
  return isPlain ? add(old, step) : add(toInteger(old), toInteger(step));
}

const compileScalarIncr: Compile = ([target, step = { value: 1 }], compiler) => {
  const reference = compiler.known(target) === undefined ? undefined : compiler.reference(target);
  if (!reference || reference.key) return undefined;
  const stepIn = compiler.value(step);
  return (frame) => {
    const amount = stepIn(frame);
    const variable = reference.variable(frame);
    return variable.write(reference.name, incremented(variable.value ?? 0, amount));
  };
};

const append: Change = (old, values) => {
  if (values.length === 0) return old;
  let text = old === undefined ? "" : toText(old);
  for (const value of values) text += toText(value);
  return checkedText(text);
};

const lappend: Change = (old, values) => {
  let list = toList(old ?? "");
  if (values.length === 0) return old ?? list;
  for (const value of values) list = list.appended(value);
  return list;
};

function replacedAt(
  value: TclValue,
  path: readonly TclValue[],
  depth: number,
  item: TclValue,
): TclValue {
  if (depth === path.length) return item;
  const list = toList(value);
  const index = toIndex(path[depth], list.length - 1);
  if (index < 0 || index > list.length) throw new UserError("list index out of range");
  const inner = replacedAt(list.items[index] ?? "", path, depth + 1, item);
  return index === list.length ? list.appended(inner) : list.replaced(index, inner);
}

const lset: Change = (old, values) => {
  const item = values.pop() ?? "";
  return old === undefined ? undefined : replacedAt(old, indexPath(values), 0, item);
};

function unset(args: TclValue[], frame: Frame): TclValue {
  const names = args.map(toText);
  const isQuiet = names[0] === "-nocomplain";
  if (isQuiet) names.shift();
  if (names[0] === "--") names.shift();
  for (const fullName of names) {
    const [name, key] = splitName(fullName);
    const variable = frame.variable(name);
    if ((key === undefined ? variable.unset() : variable.unsetElement(key)) || isQuiet) continue;
    throw new UserError(
      `can't unset "${fullName}": ${key === undefined ? "no such variable" : variable.whyNoElement()}`,
    );
  }
  return NOTHING;
}

function entriesOf(
  [name, pattern]: readonly TclValue[],
  frame: Frame,
  { limits }: TclInterpreter,
  mode: MatchMode = "-glob",
): [string, TclValue][] {
  const entries = frame.find(toText(name))?.entries() ?? [];
  limits.work(entries.length);
  if (pattern === undefined) return entries;
  const matches = matcherFor(mode, toText(pattern), false, limits);
  return entries.filter(([key]) => matches(key));
}

function arraySet([fullName, list]: TclValue[], frame: Frame): TclValue {
  const [name, items] = [toText(fullName), itemsOf(list)];
  if (splitName(name)[1] !== undefined)
    throw new UserError(`can't set "${name}": variable isn't array`);
  if (items.length % 2 === 1) throw new UserError("list must have an even number of elements");
  const variable = frame.variable(name);
  for (let at = 0; at < items.length; at += 2)
    variable.element(name, toText(items[at])).value = items[at + 1];
  if (variable.value !== undefined)
    throw new UserError(`can't array set "${name}": variable isn't array`);
  variable.elements ??= new Map();
  return NOTHING;
}

function searchOf([name, id]: TclValue[], tcl: TclInterpreter): string[] {
  const keys = toText(id).endsWith(`-${toText(name)}`)
    ? tcl.arraySearches.get(toText(id))
    : undefined;
  if (!keys) throw new UserError(`couldn't find search "${toText(id)}"`);
  return keys;
}

function checkIsArray(name: TclValue, frame: Frame): void {
  if (!frame.find(toText(name))?.elements) throw new UserError(`"${toText(name)}" isn't an array`);
}

const ARRAY: Builtins = {
  exists: builtin("arrayName", ([name], frame) =>
    Number(frame.find(toText(name))?.elements !== undefined),
  ),
  size: builtin("arrayName", ([name], frame) => frame.find(toText(name))?.size ?? 0),
  get: builtin(
    "arrayName ?pattern?",
    (args, frame, tcl) => new TclList(entriesOf(args, frame, tcl).flat()),
  ),
  names: builtin("arrayName ?mode? ?pattern?", (args, frame, tcl) => {
    const mode =
      args.length === 3 ? choose(args.splice(1, 1)[0], ["-exact", "-glob", "-regexp"]) : undefined;
    return new TclList(entriesOf(args, frame, tcl, mode).map(([key]) => key));
  }),
  set: builtin("arrayName list", arraySet),
  unset: builtin("arrayName ?pattern?", (args, frame, tcl) => {
    const variable = frame.find(toText(args[0]));
    if (args.length === 1 && variable?.elements) variable.unset();
    for (const [key] of entriesOf(args, frame, tcl)) variable?.unsetElement(key);
    return NOTHING;
  }),
  startsearch: builtin("arrayName", (args, frame, tcl) => {
    checkIsArray(args[0], frame);
    let number = 1;
    const id = (): string => `s-${number}-${toText(args[0])}`;
    while (tcl.arraySearches.has(id())) number++;
    tcl.arraySearches.set(
      id(),
      entriesOf(args, frame, tcl)
        .map(([key]) => key)
        .reverse(),
    );
    return id();
  }),
  anymore: builtin("arrayName searchId", (args, _, tcl) => Number(searchOf(args, tcl).length > 0)),
  nextelement: builtin("arrayName searchId", (args, _, tcl) => searchOf(args, tcl).pop() ?? ""),
  donesearch: builtin("arrayName searchId", (args, _, tcl) => {
    searchOf(args, tcl);
    tcl.arraySearches.delete(toText(args[1]));
    return NOTHING;
  }),
};

function parray(args: TclValue[], frame: Frame, tcl: TclInterpreter): TclValue {
  checkIsArray(args[0], frame);
  const entries = entriesOf(args, frame, tcl).sort(([a], [b]) => (a < b ? -1 : 1));
  const [name, width] = [
    toText(args[0]),
    entries.reduce((most, [key]) => Math.max(most, key.length), 0),
  ];
  for (const [key, value] of entries)
    tcl.session.report.print(`${name}(${`${key})`.padEnd(width + 1)} = ${toText(value)}\n`);
  return NOTHING;
}

export const VARIABLES: Builtins = {
  set: builtin(
    "varName ?newValue?",
    (args, frame) =>
      args.length === 1 ? frame.get(toText(args[0])) : frame.set(toText(args[0]), args[1]),
    compileSet,
  ),
  unset: builtin("?-nocomplain? ?--? ?name ...?", unset),
  incr: changing(
    "varName ?increment?",
    (old, values) => incremented(old ?? 0, values[0] ?? 1),
    compileScalarIncr,
  ),
  append: changing("varName ?value ...?", append),
  lappend: changing("varName ?value ...?", lappend),
  lset: changing("listVar ?index? ?index ...? value", lset),
  array: ensemble("array", ARRAY),
  parray: builtin("a ?pattern?", parray),
};

// Commands that set, change or remove variables.
import { UserError } from "../../../base/errors.js";
import { add } from "../arithmetic.js";
import { builtin, type Builtin, type Builtins, type Compile } from "../builtin.js";
import { Reference } from "../compile/reference.js";
import { toIndex, toInteger } from "../numbers.js";
import { checkedText, NOTHING, TclList, toList, toText, type TclValue } from "../values.js";
import { splitName, type Frame, type Variable } from "../variables.js";
import { indexPath } from "./lists.js";

/** The new value of a variable, from its old one if it has one. Undefined if it needed one. */
export type Change = (old: TclValue | undefined, values: TclValue[]) => TclValue | undefined;

function changeElement(
  change: Change,
  array: Variable,
  name: string,
  key: string,
  values: TclValue[],
): TclValue {
  const element = array.findElement(key);
  const value = change(element?.value, values) ?? array.readElement(name, key);
  return ((element ?? array.element(name, key)).value = value);
}

/** A command that changes the variable named first. */
export function changing(usage: string, change: Change): Builtin {
  return builtin(
    usage,
    ([fullName, ...values], frame) => {
      const [name, key] = splitName(toText(fullName));
      const variable = frame.variable(name);
      if (key !== undefined) return changeElement(change, variable, name, key, values);
      return variable.write(name, change(variable.value, values) ?? variable.read(name));
    },
    ([first, ...args], compiler) => {
      const target = Reference.to(first, compiler);
      if (!target) return undefined;
      const [{ name, key }, values] = [target, compiler.values(args)];
      const variable = compiler.store`${target.variable}`;
      if (key)
        return compiler.store`${changeElement}(${change}, ${variable}, ${name}, ${key}, ${values})`;
      const changed = compiler.js`${change}(${variable}.value, ${values})`;
      return compiler.store`${variable}.write(${name}, ${changed} ?? ${variable}.read(${name}))`;
    },
  );
}

const compileSet: Compile = ([name, ...rest], compiler) => {
  const target = Reference.to(name, compiler);
  if (!target || rest.length === 0) return target?.read();
  const value = compiler.value(rest[0]);
  target.assign(value);
  return value;
};

export const incr: Change = (old = 0, values) => {
  const step = values.length === 0 ? 1 : values[0];
  const isPlain = Number.isInteger(old) && Number.isInteger(step);
  return isPlain ? add(old, step) : add(toInteger(old), toInteger(step));
};

export const append: Change = (old, values) => {
  if (values.length === 0) return old;
  let text = old === undefined ? "" : toText(old);
  for (let at = 0; at < values.length; at++) text += toText(values[at]);
  return checkedText(text);
};

export const lappend: Change = (old, values) => {
  let list = toList(old ?? "");
  if (values.length === 0) return old ?? list;
  for (let at = 0; at < values.length; at++) list = list.appended(values[at]);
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
  const index = values[0];
  const item = values[values.length - 1];
  const isPlain = values.length === 2 && old instanceof TclList && Number.isInteger(index);
  if (isPlain && (index as number) >= 0 && (index as number) < old.length)
    return old.replaced(index as number, item);
  return old === undefined ? undefined : replacedAt(old, indexPath(values.slice(0, -1)), 0, item);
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

export const VARIABLES: Builtins = {
  set: builtin(
    "varName ?newValue?",
    (args, frame) =>
      args.length === 1 ? frame.get(toText(args[0])) : frame.set(toText(args[0]), args[1]),
    compileSet,
  ),
  unset: builtin("?-nocomplain? ?--? ?name ...?", unset),
  incr: changing("varName ?increment?", incr),
  append: changing("varName ?value ...?", append),
  lappend: changing("varName ?value ...?", lappend),
  lset: changing("listVar ?index? ?index ...? value", lset),
};

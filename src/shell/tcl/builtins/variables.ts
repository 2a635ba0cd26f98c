// Commands that set, change or remove variables.
import { UserError } from "../../../base/errors.js";
import { add } from "../arithmetic.js";
import { builtin, type Builtin, type Builtins, type Compile } from "../builtin.js";
import { valuesOf, type Code, type Getter } from "../compiler.js";
import type { Reference } from "../reference.js";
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

/** The new value of a variable, from its old one if it has one. Undefined if it needed one. */
type Change = (old: TclValue | undefined, values: TclValue[]) => TclValue | undefined;

function applyChange(
  change: Change,
  variable: Variable,
  name: string,
  key: string | undefined,
  values: TclValue[],
): TclValue {
  if (key === undefined)
    return variable.write(name, change(variable.value, values) ?? variable.read(name));
  const element = variable.elements?.get(key);
  const value = change(element?.value, values) ?? variable.readElement(name, key);
  return ((element ?? variable.element(name, key)).value = value);
}

/** Code of its own for the commonest form of a command on a scalar, which V8 can then inline. */
type CompileScalar = (target: Reference, values: readonly Getter[]) => Code | undefined;

/** A command that changes the variable named first. */
function changing(usage: string, change: Change, compileScalar?: CompileScalar): Builtin {
  return builtin(
    usage,
    ([fullName, ...values], frame) => {
      const [name, key] = splitName(toText(fullName));
      return applyChange(change, frame.variable(name), name, key, values);
    },
    ([first, ...args], compiler) => {
      const target = compiler.reference(first);
      if (!target) return undefined;
      const { name, key } = target;
      const getters = args.map((argument) => compiler.value(argument));
      const valuesIn = valuesOf(getters);
      const general: Code = (frame) => {
        const text = key === undefined ? undefined : toText(key(frame));
        const values = valuesIn(frame);
        return applyChange(change, target.variable(frame), name, text, values);
      };
      return (key ? undefined : compileScalar?.(target, getters)) ?? general;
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

const compileIncr: CompileScalar = (target, values) => {
  const stepIn = values.at(0);
  return (frame) => {
    const step = stepIn === undefined ? 1 : stepIn(frame);
    const variable = target.variable(frame);
    return variable.write(target.name, incremented(variable.value ?? 0, step));
  };
};

const compileLappend: CompileScalar = (target, [itemIn, ...others]) => {
  if (itemIn === undefined || others.length > 0) return undefined;
  return (frame) => {
    const item = itemIn(frame);
    const variable = target.variable(frame);
    return variable.write(target.name, toList(variable.value ?? "").appended(item));
  };
};

const compileLset: CompileScalar = (target, values) => {
  if (values.length !== 2) return undefined;
  const [indexIn, itemIn] = values;
  return (frame) => {
    const index = indexIn(frame);
    const item = itemIn(frame);
    const variable = target.variable(frame);
    const list = variable.read(target.name);
    const isInside =
      list instanceof TclList &&
      Number.isInteger(index) &&
      (index as number) >= 0 &&
      (index as number) < list.length;
    return (variable.value = isInside
      ? list.replaced(index as number, item)
      : replacedAt(list, itemsOf(index), 0, item));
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
    compileIncr,
  ),
  append: changing("varName ?value ...?", append),
  lappend: changing("varName ?value ...?", lappend, compileLappend),
  lset: changing("listVar ?index? ?index ...? value", lset, compileLset),
};

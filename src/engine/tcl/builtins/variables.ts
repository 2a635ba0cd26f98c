// Commands that set, change or remove variables.
import { UserError } from "../../../base/errors.js";
import { addValues } from "../arithmetic.js";
import { builtin, type Builtin, type Builtins, type Compile } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Compiler } from "../compile/compiler.js";
import { VariableAccess } from "../compile/variable-access.js";
import type { CallFrame } from "../frame.js";
import { draftOf, toList } from "../list-value.js";
import { toIndex, toInteger } from "../numbers.js";
import { checkedText, NOTHING, toText, type TclValue } from "../values.js";
import { splitName, type TclVariable } from "../variables.js";
import { indexPath } from "./lists.js";

/**
 * Computes a variable's new value from its old one. Returns undefined if it needs an old value and
 * there is none.
 */
export type VariableUpdate = (
  old: TclValue | undefined,
  values: TclValue[],
) => TclValue | undefined;

function applyChange(
  change: VariableUpdate,
  variable: TclVariable,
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

/**
 * Emits a fast path, `if (...) ...; else`, for a command's commonest form. `variable` may be
 * undefined at run time.
 */
type FastPath = (variable: Js, values: readonly Js[], compiler: Compiler) => void;

/** A command that updates the variable named by its first argument, such as `incr` or `lappend`. */
export function updatingCommand(
  usage: string,
  change: VariableUpdate,
  fastPath?: FastPath,
): Builtin {
  return builtin(
    usage,
    ([fullName, ...values], frame) => {
      const [name, key] = splitName(toText(fullName));
      return applyChange(change, frame.variable(name), name, key, values);
    },
    ([first, ...args], compiler, isUsed) => {
      const target = VariableAccess.to(first, compiler);
      if (!target) return undefined;
      const { variable, name, key } = target;
      const isShort = fastPath && compiler.isHot && args.length <= 2;
      const values = isShort ? args.map((word) => compiler.value(word)) : [];
      const all = isShort ? compiler.array(values) : compiler.values(args);
      if (isShort) fastPath(target.existing(), values, compiler);
      const result = compiler.store`${applyChange}(${change}, ${variable}, ${name}, ${key}, ${all})`;
      return isShort && isUsed ? target.read() : result;
    },
  );
}

const incrFastPath: FastPath = (variable, values, compiler) => {
  const [old, step] = [compiler.store`${variable}?.content`, values.at(0) ?? compiler.js`1`];
  const sum = compiler.temporary();
  compiler.emit`if (Number.isInteger(${old}) && Number.isInteger(${step})
    && Number.isSafeInteger(${sum} = ${old} + ${step})) ${variable}.content = ${sum}; else`;
};

const draftIn = (variable: Js, compiler: Compiler): Js =>
  compiler.store`${variable}?.draft ?? ${variable}?.startDraft()`;

const lappendFastPath: FastPath = (variable, values, compiler) => {
  if (values.length !== 1) return;
  const draft = draftIn(variable, compiler);
  compiler.emit`if (${draft} !== undefined) ${draft}.push(${values[0]}); else`;
};

const lsetFastPath: FastPath = (variable, values, compiler) => {
  if (values.length !== 2) return;
  const [[index, value], draft] = [values, draftIn(variable, compiler)];
  compiler.emit`if (typeof ${index} === "number" && ${index} >>> 0 === ${index} && ${index} < ${draft}?.length)
    ${draft}.put(${index}, ${value}); else`;
};

const compileSet: Compile = ([name, ...rest], compiler) => {
  const target = VariableAccess.to(name, compiler);
  if (!target || rest.length === 0) return target?.read();
  const value = compiler.value(rest[0]);
  target.assign(value);
  return value;
};

export const incr: VariableUpdate = (old = 0, values) => {
  const step = values.length === 0 ? 1 : values[0];
  const isPlain = Number.isInteger(old) && Number.isInteger(step);
  return isPlain ? addValues(old, step) : addValues(toInteger(old), toInteger(step));
};

export const append: VariableUpdate = (old, values) => {
  if (values.length === 0) return old;
  let text = old === undefined ? "" : toText(old);
  for (let at = 0; at < values.length; at++) text += toText(values[at]);
  return checkedText(text);
};

export const lappend: VariableUpdate = (old = "", values) => {
  const list = draftOf(old);
  for (const value of values) list.push(value);
  return values.length === 0 ? old : list;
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
  return index === list.length ? list.draft().push(inner) : list.draft().put(index, inner);
}

const lset: VariableUpdate = (old, values) => {
  const item = values[values.length - 1];
  return old === undefined ? undefined : replacedAt(old, indexPath(values.slice(0, -1)), 0, item);
};

function unset(args: TclValue[], frame: CallFrame): TclValue {
  const names = args.map(toText);
  const isQuiet = names[0] === "-nocomplain";
  if (isQuiet) names.shift();
  if (names[0] === "--") names.shift();
  for (const fullName of names) {
    if (frame.unset(fullName) || isQuiet) continue;
    const cause = frame.variable(splitName(fullName)[0]).whyNoElement();
    throw new UserError(`can't unset "${fullName}": ${cause}`);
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
  incr: updatingCommand("varName ?increment?", incr, incrFastPath),
  append: updatingCommand("varName ?value ...?", append),
  lappend: updatingCommand("varName ?value ...?", lappend, lappendFastPath),
  lset: updatingCommand("listVar ?index? ?index ...? value", lset, lsetFastPath),
};

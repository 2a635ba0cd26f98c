// The list commands, apart from lsort and lsearch (sorting.ts), and lappend and lset (variables.ts).
import { UserError } from "../../../base/errors.js";
import { builtin, type Builtins, type Compile } from "../builtin.js";
import type { CallFrame } from "../frame.js";
import { checkListLength, pushAll, TclList } from "../list-value.js";
import { toCount, toIndex } from "../numbers.js";
import {
  checkTextLength,
  concatenate,
  itemsOf,
  textsOf,
  toText,
  type TclValue,
} from "../values.js";

/** Indices into nested lists come as several words, or as one list. */
export function indexPath(words: readonly TclValue[]): readonly TclValue[] {
  return words.length === 1 && typeof words[0] !== "number" ? itemsOf(words[0]) : words;
}

function elementAt(list: TclValue, path: readonly TclValue[]): TclValue {
  let value = list;
  for (const index of path) {
    const items = itemsOf(value);
    value = items[toIndex(index, items.length - 1)] ?? "";
  }
  return value;
}

const lengthOf = (list: TclValue): number =>
  list instanceof TclList ? list.length : itemsOf(list).length;

function itemAt(list: TclValue, index: TclValue): TclValue {
  return Number.isInteger(index) ? (itemsOf(list)[index as number] ?? "") : itemByPath(list, index);
}

/**
 * An empty index path selects the whole list, which must be copied: it may be a draft that is
 * edited later.
 */
function itemByPath(list: TclValue, path: TclValue): TclValue {
  const item = elementAt(list, itemsOf(path));
  return item === list && list instanceof TclList ? new TclList(list.items.slice()) : item;
}

const compileLindex: Compile = (args, compiler) =>
  args.length === 2
    ? compiler.store`${itemAt}(${compiler.borrowed(args[0], [args[1]])}, ${compiler.value(args[1])})`
    : undefined;

/** Converts Tcl's inclusive `first` and `last` indices to the clamped bounds of a JavaScript slice. */
export function sliceBounds(
  first: TclValue,
  last: TclValue,
  length: number,
): [start: number, end: number] {
  const start = Math.max(0, toIndex(first, length - 1));
  return [start, Math.max(start, Math.min(length, toIndex(last, length - 1) + 1))];
}

function spliced(
  items: readonly TclValue[],
  start: number,
  end: number,
  added: TclValue[],
): TclList {
  checkListLength(items.length + added.length);
  return new TclList(items.slice(0, start).concat(added, items.slice(end)));
}

function concat(args: TclValue[]): TclValue {
  if (!args.every((value) => value instanceof TclList)) return concatenate(args);
  checkListLength(args.reduce((length, list) => length + list.length, 0));
  return new TclList(
    args.reduce<TclValue[]>(
      (all, list) => (all.length === 0 ? list.items.slice() : pushAll(all, list.items)),
      [],
    ),
  );
}

function join([list, separator = " "]: TclValue[]): TclValue {
  const [texts, between] = [textsOf(itemsOf(list)), toText(separator)];
  checkTextLength(texts.reduce((length, text) => length + text.length + between.length, 0));
  return texts.join(between);
}

function split([value, characters = " \t\n\r"]: TclValue[]): TclValue {
  const [text, separators] = [toText(value), toText(characters)];
  if (text === "") return "";
  if (separators === "") checkListLength(text.length);
  const pieces: string[] = separators === "" ? [...text] : [];
  for (let start = 0; separators !== "" && start <= text.length;) {
    let end = separators.length === 1 ? text.indexOf(separators, start) : start;
    if (end < 0) end = text.length;
    while (end < text.length && !separators.includes(text[end])) end++;
    checkListLength(pieces.push(text.slice(start, end)));
    start = end + 1;
  }
  return new TclList(pieces);
}

function lrepeat([times, ...values]: TclValue[]): TclValue {
  const count = toCount(times);
  if (count < 0) throw new UserError(`bad count "${count}": must be integer >= 0`);
  checkListLength(count * values.length);
  const items: TclValue[] = [];
  while (items.length < count * values.length) pushAll(items, values);
  return new TclList(items);
}

function lassign([list, ...names]: TclValue[], frame: CallFrame): TclValue {
  const items = itemsOf(list);
  names.forEach((name, at) => frame.set(toText(name), items[at] ?? ""));
  return new TclList(items.slice(names.length));
}

export const LISTS: Builtins = {
  list: builtin("?arg ...?", (args) => new TclList(args)),
  llength: builtin(
    "list",
    ([list]) => lengthOf(list),
    ([list], compiler) => compiler.store`${lengthOf}(${compiler.borrowed(list, [])})`,
  ),
  lindex: builtin(
    "list ?index ...?",
    (args) => elementAt(args[0], indexPath(args.slice(1))),
    compileLindex,
  ),
  lrange: builtin("list first last", ([list, first, last]) => {
    const items = itemsOf(list);
    return new TclList(items.slice(...sliceBounds(first, last, items.length)));
  }),
  linsert: builtin("list index ?element ...?", ([list, index, ...added]) => {
    const items = itemsOf(list);
    const at = Math.max(0, toIndex(index, items.length));
    return spliced(items, at, at, added);
  }),
  lreplace: builtin("list first last ?element ...?", ([list, first, last, ...added]) => {
    const items = itemsOf(list);
    return spliced(items, ...sliceBounds(first, last, items.length), added);
  }),
  lreverse: builtin("list", ([list]) => new TclList(itemsOf(list).toReversed())),
  lrepeat: builtin("count ?value ...?", lrepeat),
  lassign: builtin("list ?varName ...?", lassign),
  concat: builtin("?arg ...?", concat),
  join: builtin("list ?joinString?", join),
  split: builtin("string ?splitChars?", split),
};

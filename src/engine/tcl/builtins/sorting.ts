// lsort and lsearch.
import { UserError } from "../../../base/errors.js";
import { builtin, type Builtins } from "../builtin.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { hasWildcard, matcherFor } from "../matching.js";
import { asNumber, isInteger, toCount, toIndex } from "../numbers.js";
import { lastOf, takeOptions } from "../options.js";
import { ORDER_OPTIONS, orderFor, sortedIndices, type SortOrder } from "../ordering.js";
import { indexInList } from "../list-search.js";
import { itemsOf, toText, type TclValue } from "../values.js";

const SORT_OPTIONS = [
  ...["-ascii", "-command", "-decreasing", "-dictionary", "-increasing", "-index"],
  ...["-indices", "-integer", "-nocase", "-real", "-stride", "-unique"],
] as const;
const SEARCH_OPTIONS = [
  ...["-all", "-ascii", "-decreasing", "-dictionary", "-exact", "-glob", "-increasing", "-index"],
  ...["-inline", "-integer", "-nocase", "-not", "-real", "-regexp", "-sorted", "-start"],
] as const;

function signOf(options: ReadonlyMap<string, TclValue>): 1 | -1 {
  return lastOf(options, ["-increasing", "-decreasing"]) === "-decreasing" ? -1 : 1;
}

/** The path of `-index`, with integers parsed once and not for each item. */
function indexPathOf(options: ReadonlyMap<string, TclValue>): TclValue[] {
  return itemsOf(options.get("-index") ?? "").map((index) =>
    Number.isInteger(asNumber(index)) ? toCount(index) : index,
  );
}

function partOf(item: TclValue, path: readonly TclValue[]): TclValue {
  let value = item;
  for (let depth = 0; depth < path.length; depth++) {
    const items = itemsOf(value);
    const at = toIndex(path[depth], items.length - 1);
    if (at < 0 || at >= items.length)
      throw new UserError(`element ${at} missing from sublist "${toText(value)}"`);
    value = items[at];
  }
  return value;
}

function byCommand(command: TclValue, frame: CallFrame, tcl: TclInterpreter): SortOrder {
  const words = itemsOf(command).slice();
  const compare = (a: TclValue, b: TclValue): number => {
    const result = tcl.invoke([...words, a, b], frame);
    if (result === undefined) throw tcl.strayCompletion();
    const order = asNumber(result);
    if (!isInteger(order)) throw new UserError("-compare command returned non-integer result");
    return Number(order);
  };
  return { keyOf: (value) => value, compare };
}

/** A function from the number of a group of `stride` items to its sort key. */
function sortValues(
  items: readonly TclValue[],
  stride: number,
  path: readonly TclValue[],
): (group: number) => TclValue {
  const [column] = path;
  if (stride === 1 && path.length === 1 && Number.isInteger(column))
    return (group) => itemsOf(items[group])[column as number] ?? partOf(items[group], path);
  if (stride === 1) return (group) => partOf(items[group], path);
  if (items.length % stride !== 0)
    throw new UserError("list size must be a multiple of the stride length");
  const [offset, rest] = [toIndex(path.at(0) ?? 0, stride - 1), path.slice(1)];
  if (offset < 0 || offset >= stride)
    throw new UserError(
      'when used with "-stride", the leading "-index" value must be within the group',
    );
  return (group) => partOf(items[group * stride + offset], rest);
}

function lsort(args: TclValue[], frame: CallFrame, tcl: TclInterpreter): TclValue {
  const options = takeOptions(args, SORT_OPTIONS, ["-command", "-index", "-stride"], 1);
  const stride = toCount(options.get("-stride") ?? 1);
  if (options.has("-stride") && stride < 2) throw new UserError("stride length must be at least 2");
  // A command may edit the list while it is being sorted.
  const items = options.has("-command") ? itemsOf(args[0]).slice() : itemsOf(args[0]);
  const valueAt = sortValues(items, stride, indexPathOf(options));
  const kind = lastOf(options, [...ORDER_OPTIONS, "-command"]) ?? "-ascii";
  const sign = signOf(options);
  const order =
    kind === "-command"
      ? byCommand(options.get(kind) ?? "", frame, tcl)
      : orderFor(kind, options.has("-nocase"));
  if (options.size === 0 && items.every((item) => typeof item === "string")) {
    tcl.limits.work(16 * items.length);
    return new TclList(items.slice().sort());
  }
  let places = sortedIndices(items.length / stride, valueAt, order, sign, tcl.limits);
  if (options.has("-unique")) {
    const keyAt = (group: number): TclValue => order.keyOf(valueAt(group));
    places = places.filter(
      (place, at, all) =>
        at === all.length - 1 || order.compare(keyAt(place), keyAt(all[at + 1])) !== 0,
    );
  }
  return inOrder(options.has("-indices") ? items.map((_, at) => at) : items, places, stride);
}

function inOrder(items: readonly TclValue[], places: Int32Array, stride: number): TclList {
  const sorted = items.slice(0, places.length * stride);
  for (let at = 0; at < stride; at++)
    for (let rank = 0; rank < places.length; rank++)
      sorted[rank * stride + at] = items[places[rank] * stride + at];
  return new TclList(sorted);
}

/** Binary search: the first index from `start` to `end` at which `comesBefore` is false. */
function bisect(start: number, end: number, comesBefore: (at: number) => boolean): number {
  let low = start;
  for (let high = end; low < high;) {
    const middle = (low + high) >>> 1;
    if (comesBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lsearch(args: TclValue[], _: CallFrame, { limits }: TclInterpreter): TclValue {
  const isExact = args.length === 3 && args[0] === "-exact";
  if (isExact || (args.length === 2 && !hasWildcard(toText(args[1])))) {
    return indexInList(toText(args[args.length - 1]), args[args.length - 2]);
  }
  const options = takeOptions(args, SEARCH_OPTIONS, ["-index", "-start"], 2);
  const [items, path] = [itemsOf(args[0]), indexPathOf(options)];
  const mode = lastOf(options, ["-exact", "-glob", "-regexp", "-sorted"]) ?? "-glob";
  const kind = lastOf(options, ORDER_OPTIONS) ?? "-ascii";
  const [wantsAll, isNegated, ignoresCase] = [
    options.has("-all"),
    options.has("-not"),
    options.has("-nocase"),
  ];
  let [start, end] = [
    Math.max(0, toIndex(options.get("-start") ?? 0, items.length - 1)),
    items.length,
  ];
  let matches: (value: TclValue) => boolean;
  if (mode === "-glob" || mode === "-regexp" || (mode === "-exact" && kind === "-ascii")) {
    const matchesText = matcherFor(mode, toText(args[1]), ignoresCase, limits);
    matches = (value) => matchesText(toText(value));
  } else {
    const order = orderFor(kind, ignoresCase);
    const wanted = order.keyOf(args[1]);
    matches = (value) => order.compare(order.keyOf(value), wanted) === 0;
    if (mode === "-sorted" && !wantsAll && !isNegated) {
      const sign = signOf(options);
      start = bisect(
        start,
        end,
        (at) => sign * order.compare(order.keyOf(partOf(items[at], path)), wanted) < 0,
      );
      end = Math.min(end, start + 1);
    }
  }
  limits.work(Math.max(0, end - start));
  const found: TclValue[] = [];
  for (let at = start; at < end; at++) {
    if (matches(path.length === 0 ? items[at] : partOf(items[at], path)) === isNegated) continue;
    found.push(options.has("-inline") ? items[at] : at);
    if (!wantsAll) return found[0];
  }
  return wantsAll || options.has("-inline") ? new TclList(found) : -1;
}

export const SORTING: Builtins = {
  lsort: builtin("?-option value ...? list", lsort),
  lsearch: builtin("?-option value ...? list pattern", lsearch),
};

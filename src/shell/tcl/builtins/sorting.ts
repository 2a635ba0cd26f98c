// lsort and lsearch.
import { UserError } from "../../../base/errors.js";
import { builtin, lastOf, takeOptions, type Builtins } from "../builtin.js";
import { ESCAPE } from "../completion.js";
import type { TclInterpreter } from "../interpreter.js";
import { matcherFor } from "../matching.js";
import { asNumber, isInteger, toCount, toIndex } from "../numbers.js";
import { ORDER_OPTIONS, orderFor } from "../ordering.js";
import { itemsOf, TclList, toText, type TclValue } from "../values.js";
import type { Frame } from "../variables.js";

const SORT_OPTIONS = [
  ...["-ascii", "-command", "-decreasing", "-dictionary", "-increasing", "-index"],
  ...["-indices", "-integer", "-nocase", "-real", "-stride", "-unique"],
] as const;
const SEARCH_OPTIONS = [
  ...["-all", "-ascii", "-decreasing", "-dictionary", "-exact", "-glob", "-increasing", "-index"],
  ...["-inline", "-integer", "-nocase", "-not", "-real", "-regexp", "-sorted", "-start"],
] as const;

function partOf(item: TclValue, path: readonly TclValue[]): TclValue {
  let value = item;
  for (const index of path) {
    const items = itemsOf(value);
    const at = toIndex(index, items.length - 1);
    if (at < 0 || at >= items.length)
      throw new UserError(`element ${at} missing from sublist "${toText(value)}"`);
    value = items[at];
  }
  return value;
}

type Comparison = (a: number, b: number) => number;

function byCommand(
  command: TclValue,
  keys: readonly TclValue[],
  frame: Frame,
  tcl: TclInterpreter,
): Comparison {
  const words = itemsOf(command).slice();
  return (a, b) => {
    const result = tcl.invoke([...words, keys[a], keys[b]], frame);
    if (result === undefined) throw ESCAPE;
    const order = asNumber(result);
    if (!isInteger(order)) throw new UserError("-compare command returned non-integer result");
    return Number(order);
  };
}

/** The value that each group of `stride` items is sorted by. */
function sortValues(
  items: readonly TclValue[],
  stride: number,
  path: readonly TclValue[],
): readonly TclValue[] {
  if (stride === 1) return path.length === 0 ? items : items.map((item) => partOf(item, path));
  if (items.length % stride !== 0)
    throw new UserError("list size must be a multiple of the stride length");
  const [offset, rest] = [toIndex(path.at(0) ?? 0, stride - 1), path.slice(1)];
  if (offset < 0 || offset >= stride)
    throw new UserError(
      'when used with "-stride", the leading "-index" value must be within the group',
    );
  return items.filter((_, at) => at % stride === offset).map((item) => partOf(item, rest));
}

function lsort(args: TclValue[], frame: Frame, tcl: TclInterpreter): TclValue {
  const options = takeOptions(args, SORT_OPTIONS, ["-command", "-index", "-stride"], 1);
  const stride = toCount(options.get("-stride") ?? 1);
  if (options.has("-stride") && stride < 2) throw new UserError("stride length must be at least 2");
  const items = itemsOf(args[0]).slice();
  const values = sortValues(items, stride, itemsOf(options.get("-index") ?? ""));
  const kind = lastOf(options, [...ORDER_OPTIONS, "-command"]) ?? "-ascii";
  const sign = lastOf(options, ["-increasing", "-decreasing"]) === "-decreasing" ? -1 : 1;
  const { limits } = tcl;
  let compare: Comparison;
  if (kind === "-command") compare = byCommand(options.get(kind) ?? "", values, frame, tcl);
  else {
    const order = orderFor(kind, options.has("-nocase"));
    const keys = values.map((value) => order.keyOf(value));
    compare = (a, b) => order.compare(keys[a], keys[b]);
  }
  let places = sortedPlaces(values.length, (a, b) => sign * compare(a, b), limits);
  if (options.has("-unique"))
    places = places.filter(
      (place, at, all) => at === all.length - 1 || compare(place, all[at + 1]) !== 0,
    );
  const sorted: TclValue[] = [];
  const wantsIndices = options.has("-indices");
  for (const place of places)
    for (let at = place * stride; at < (place + 1) * stride; at++)
      sorted.push(wantsIndices ? at : items[at]);
  return new TclList(sorted);
}

/** A stable merge sort. Unlike `Array.sort`, it lets V8 inline the comparison. */
function sortedPlaces(
  count: number,
  compare: Comparison,
  limits: TclInterpreter["limits"],
): Int32Array {
  let [from, to] = [new Int32Array(count), new Int32Array(count)];
  for (let at = 0; at < count; at++) from[at] = at;
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        to[at] = takesLeft ? from[left++] : from[right++];
      }
    }
    [from, to] = [to, from];
    limits.work(count);
  }
  return from;
}

/** The first place from `start` whose item does not come before the wanted one. */
function bisect(start: number, end: number, comesBefore: (at: number) => boolean): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (comesBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lsearch(args: TclValue[], _: Frame, { limits }: TclInterpreter): TclValue {
  const options = takeOptions(args, SEARCH_OPTIONS, ["-index", "-start"], 2);
  const [items, path] = [itemsOf(args[0]), itemsOf(options.get("-index") ?? "")];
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
      const sign = lastOf(options, ["-increasing", "-decreasing"]) === "-decreasing" ? -1 : 1;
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

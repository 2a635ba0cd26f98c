// The `array` and `parray` commands.
import { UserError } from "../../../base/errors.js";
import { builtin, ensemble, type Builtins } from "../builtin.js";
import { ArrayElements } from "../elements.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matcherFor, type MatchMode } from "../matching.js";
import { chooseKeyword } from "../options.js";
import { itemsOf, NOTHING, toText, type TclValue } from "../values.js";
import { splitName } from "../variables.js";

function entriesOf(
  [name, pattern]: readonly TclValue[],
  frame: CallFrame,
  { limits }: TclInterpreter,
  mode: MatchMode = "-glob",
): [string, TclValue][] {
  const entries = frame.find(toText(name))?.entries() ?? [];
  limits.work(entries.length);
  if (pattern === undefined) return entries;
  const matches = matcherFor(mode, toText(pattern), false, limits);
  return entries.filter(([key]) => matches(key));
}

function arraySet([fullName, list]: TclValue[], frame: CallFrame): TclValue {
  const [name, items] = [toText(fullName), itemsOf(list)];
  if (splitName(name)[1] !== undefined)
    throw new UserError(`can't set "${name}": variable isn't array`);
  if (items.length % 2 === 1) throw new UserError("list must have an even number of elements");
  const variable = frame.variable(name);
  for (let at = 0; at < items.length; at += 2)
    variable.element(name, toText(items[at])).value = items[at + 1];
  if (variable.value !== undefined)
    throw new UserError(`can't array set "${name}": variable isn't array`);
  variable.elements ??= new ArrayElements();
  return NOTHING;
}

function searchOf([name, id]: TclValue[], tcl: TclInterpreter): string[] {
  const keys = toText(id).endsWith(`-${toText(name)}`)
    ? tcl.arraySearches.get(toText(id))
    : undefined;
  if (!keys) throw new UserError(`couldn't find search "${toText(id)}"`);
  return keys;
}

function checkIsArray(name: TclValue, frame: CallFrame): void {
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
      args.length === 3
        ? chooseKeyword(args.splice(1, 1)[0], ["-exact", "-glob", "-regexp"])
        : undefined;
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

function parray(args: TclValue[], frame: CallFrame, tcl: TclInterpreter): TclValue {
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

export const ARRAYS: Builtins = {
  array: ensemble("array", ARRAY, ["statistics"]),
  parray: builtin("a ?pattern?", parray),
};

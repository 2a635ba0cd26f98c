// peakipy's command lines, old and new, as calls: options may repeat, and switches have a --no- form.
import { UsageError } from "../../../base/errors.js";
import { parseDecimal } from "../../../base/numbers.js";
import { didYouMean } from "../../../base/suggest.js";
import { quoted } from "../../../base/text.js";
import type { Value } from "../../../session/value.js";
import { findParam, OPTION, type Call } from "../../arguments.js";
import type { Command } from "../../command.js";
import { kebab } from "../../spellings.js";
import { LIST_FORMATS } from "./actions.js";

const SHORT_NAMES = new Map(Object.entries({ f: "first", s: "show", i: "individual", l: "label" }));
/** Options that take two values; the second value of strucSize may be left out. */
const PAIRS = ["xyBounds", "colors", "strucSize"];
/** Older versions write their defaults as None, or for planes as −1. */
const UNSET = /^none$/i;

const isFormat = (word: string | undefined): boolean =>
  LIST_FORMATS.some((format) => format === word);
const isNumber = (word: string | undefined): boolean => parseDecimal(word ?? "") !== undefined;

/** Removes an option's values from the start of `rest`. */
function takeValues(
  action: Command,
  key: string,
  attached: string | undefined,
  rest: string[],
): string[] {
  const { type } = action.params[key];
  const next = (): string => {
    const word = rest.shift();
    if (word !== undefined && !OPTION.test(word)) return word;
    throw new UsageError(`${action.name}: --${kebab(key)} needs a value: ${type.expectation}`);
  };
  const first = attached ?? next();
  if (type.words !== "numbers") return [first];
  const values = first.split(/[\s,]+/).filter(Boolean);
  if (key === "colors" && values.length === 1) values.push(next());
  while (isNumber(values[0]) && isNumber(rest[0]) && !(PAIRS.includes(key) && values.length > 1))
    values.push(next());
  return key === "fix" ? values : values.filter((value) => !UNSET.test(value));
}

/**
 * Names the positional arguments: the spectra are all between the first argument and the output or
 * format.
 */
function namePositions(action: Command, words: string[]): [string, Value][] {
  const [first] = Object.keys(action.params);
  const hasLast =
    "output" in action.params
      ? words.length > 2
      : "format" in action.params && isFormat(words.at(-1));
  const last: [string, Value][] = hasLast
    ? [["output" in action.params ? "output" : "format", words.pop()]]
    : [];
  return [
    [first, words.at(0)],
    ["spectrum", words.length > 1 ? words.slice(1) : undefined],
    ...last,
  ];
}

export function peakipyCall(action: Command, words: readonly string[]): Call {
  const rest = [...words];
  const positional: string[] = [];
  const named = new Map<string, Value>();
  for (let word; (word = rest.shift()) !== undefined;) {
    const option = OPTION.exec(word);
    if (word === "--") positional.push(...rest.splice(0));
    else if (!option) positional.push(word);
    else if (isFormat(option[1]) && "format" in action.params) named.set("format", option[1]);
    else {
      const [name, attached] = [SHORT_NAMES.get(option[1]) ?? option[1], option.at(2)];
      const plain = findParam(action, name);
      const [key, param] = plain ?? findParam(action, name.replace(/^no/, "")) ?? [];
      const isSwitch = param?.type.words === "switch";
      if (!key || !(plain ?? isSwitch))
        throw new UsageError(
          `${action.name}: there is no option ${quoted(`--${name}`)}`,
          didYouMean(name, Object.keys(action.params).map(kebab), "--") ??
            `${action.name} --help lists the options`,
        );
      if (isSwitch) {
        named.set(key, attached ?? plain !== undefined);
        continue;
      }
      const values = takeValues(action, key, attached, rest);
      const earlier = PAIRS.includes(key) ? [] : ((named.get(key) ?? []) as string[]);
      const isUnset =
        values.length === 0 ||
        (key !== "fix" && UNSET.test(values[0])) ||
        (/^(excludeP|p)lane$/.test(key) && attached === "-1");
      if (!isUnset)
        named.set(key, param?.type.words === "numbers" ? [...earlier, ...values] : values[0]);
    }
  }
  return { positional: [], named: [...namePositions(action, positional), ...named] };
}

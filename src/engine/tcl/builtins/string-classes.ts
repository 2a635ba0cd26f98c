// string is
import { UserError } from "../../../base/errors.js";
import { builtin, wrongArgs } from "../builtin.js";
import { firstOutside, isCharacterClass } from "../character-classes.js";
import { parseList } from "../list.js";
import { isInteger, parseBooleanWord, parseNumber } from "../numbers.js";
import { chooseKeyword } from "../options.js";
import { toText } from "../values.js";

const OPTIONS_USAGE = "?-strict? ?-failindex var? str";
const CLASSES = [
  ...[
    "alnum",
    "alpha",
    "ascii",
    "control",
    "boolean",
    "digit",
    "double",
    "entier",
    "false",
    "graph",
  ],
  ...["integer", "list", "lower", "print", "punct", "space", "true", "upper", "wideinteger"],
  ...["wordchar", "xdigit"],
] as const;
/** The largest size of an integer of each class; tclsh takes signed and unsigned ones alike. */
const LARGEST: Readonly<Record<string, number | bigint>> = {
  integer: 2 ** 32 - 1,
  wideinteger: 2n ** 64n - 1n,
  entier: Infinity,
};
const INTEGER_START = /^\s*[+-]?(0x[\da-f]+|0b[01]+|0o[0-7]+|0[0-7]*|\d+)\s*/i;
const REAL_START =
  /^\s*[+-]?(0x[\da-f]+|(\d+\.\d*|\.\d+|\d+(?=e[+-]?\d))(e[+-]?\d+)?|0[0-7]*|\d+|inf|nan)\s*/i;

function listFault(text: string): number | undefined {
  const starts: number[] = [];
  try {
    parseList(text, starts);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return starts.at(-1);
  }
}

/**
 * The index for `-failindex`: where the text stops being of the class. -1 for an integer that
 * overflows; undefined if all of it belongs.
 */
function faultIn(text: string, name: string): number | undefined {
  if (isCharacterClass(name)) {
    const at = firstOutside(name, text);
    return at < 0 ? undefined : at;
  }
  if (name === "list") return listFault(text);
  if (name === "boolean" || name === "true" || name === "false") {
    const truth = text === "0" || text === "1" ? text === "1" : parseBooleanWord(text);
    return truth !== undefined && (name === "boolean" || name === String(truth)) ? undefined : 0;
  }
  const number = parseNumber(text);
  if (name === "double")
    return number === undefined ? (REAL_START.exec(text)?.[0].length ?? 0) : undefined;
  if (!isInteger(number)) return INTEGER_START.exec(text)?.[0].length ?? 0;
  return number <= LARGEST[name] && -number <= LARGEST[name] ? undefined : -1;
}

export const STRING_IS = builtin(`class ${OPTIONS_USAGE}`, (args, frame) => {
  const name = chooseKeyword(args[0], CLASSES, "class");
  const text = toText(args[args.length - 1]);
  let isStrict = false;
  let faultVariable: string | undefined;
  for (let at = 1; at < args.length - 1; at++) {
    if (chooseKeyword(args[at], ["-strict", "-failindex"]) === "-strict") isStrict = true;
    else if (++at < args.length - 1) faultVariable = toText(args[at]);
    else throw wrongArgs(`string is ${name}`, OPTIONS_USAGE);
  }
  const fault = text !== "" ? faultIn(text, name) : isStrict && name !== "list" ? 0 : undefined;
  if (fault !== undefined && faultVariable !== undefined) frame.set(faultVariable, fault);
  return fault === undefined ? 1 : 0;
});

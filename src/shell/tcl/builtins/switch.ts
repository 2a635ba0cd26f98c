import { UserError } from "../../../base/errors.js";
import { choose, compiled, wrongArgs, type Builtins } from "../builtin.js";
import type { Argument, Code, Compiler } from "../compiler.js";
import { parseList } from "../list.js";
import { matcherFor } from "../matching.js";
import type { Source } from "../parser.js";
import { NOTHING, toText } from "../values.js";

const USAGE = "?-option ...? string ?pattern body ...? ?default body?";
const OPTIONS = ["-exact", "-glob", "-nocase", "-regexp", "--"] as const;

/** Patterns and bodies in one list. Each body in braces keeps its line. */
function armsIn({ text, line }: Source): Argument[] {
  const starts: number[] = [];
  let [counted, armLine] = [0, line];
  return parseList(text, starts).map((element, at) => {
    for (; counted < starts[at]; counted++) if (text[counted] === "\n") armLine++;
    return { parts: [element], isExpanded: false, source: { text: element, line: armLine } };
  });
}

function checkArms(words: readonly string[]): void {
  if (words.length === 0)
    throw wrongArgs("switch", "?-option ...? string {?pattern body ...? ?default body?}");
  if (words.length % 2 === 1) {
    const hasComment = words.some((word, at) => at % 2 === 0 && word.startsWith("#"));
    throw new UserError(
      "extra switch pattern with no body",
      hasComment ? "a comment may stand only inside a body" : undefined,
    );
  }
  if (words.at(-1) === "-") throw new UserError(`no body specified for pattern "${words.at(-2)}"`);
}

function compileSwitch(args: readonly Argument[], compiler: Compiler): Code {
  const texts = args.map((argument) => compiler.known(argument));
  const options: (typeof OPTIONS)[number][] = [];
  while (options.length < args.length - 2 && options.at(-1) !== "--") {
    const word = texts[options.length];
    if (word === undefined) return compiler.later(args, compileSwitch);
    if (!word.startsWith("-")) break;
    options.push(choose(word, OPTIONS));
  }
  const [subject, ...rest] = args.slice(options.length);
  if (rest.length === 0) throw wrongArgs("switch", USAGE);
  if (texts.includes(undefined, options.length + 1)) return compiler.later(args, compileSwitch);

  const source = "source" in rest[0] ? rest[0].source : undefined;
  const arms =
    rest.length > 1
      ? rest
      : source
        ? armsIn(source)
        : parseList(texts.at(-1) ?? "").map((value) => ({ value }));
  const words = arms.map((arm) => compiler.known(arm) ?? "");
  checkArms(words);
  const { limits } = compiler.tcl;
  const mode = options.findLast((option) => option !== "--" && option !== "-nocase") ?? "-exact";
  const tests: ((text: string) => boolean)[] = [];
  const bodies: Code[] = [];
  for (let at = words.length - 2; at >= 0; at -= 2) {
    const isDefault = at === words.length - 2 && words[at] === "default";
    tests[at / 2] = isDefault
      ? () => true
      : matcherFor(mode, words[at], options.includes("-nocase"), limits);
    bodies[at / 2] = words[at + 1] === "-" ? bodies[at / 2 + 1] : compiler.body(arms[at + 1]);
  }
  const value = compiler.value(subject);
  return (frame) => {
    const text = toText(value(frame));
    for (let at = 0; at < tests.length; at++) if (tests[at](text)) return bodies[at](frame);
    return NOTHING;
  };
}

export const SWITCH: Builtins = { switch: compiled(USAGE, compileSwitch) };

import { UserError } from "../../../base/errors.js";
import { compiled, wrongArgs, type Builtins } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Argument, Compiler } from "../compile/compiler.js";
import { unsupported } from "../errors.js";
import { parseList } from "../list.js";
import { matcherFor } from "../matching.js";
import { chooseKeyword } from "../options.js";
import type { ScriptSource } from "../parser.js";
import { itemsOf, NOTHING, toText, type TclValue } from "../values.js";

const USAGE = "?-option ...? string ?pattern body ...? ?default body?";
const OPTIONS = ["-exact", "-glob", "-indexvar", "-matchvar", "-nocase", "-regexp", "--"] as const;

/**
 * Parses the patterns and bodies of a `switch` that are given as one list, keeping the line number
 * of each.
 */
function armsIn({ text, line }: ScriptSource): Argument[] {
  const starts: number[] = [];
  let [counted, armLine] = [0, line];
  return parseList(text, starts).map((element, at) => {
    for (; counted < starts[at]; counted++) if (text[counted] === "\n") armLine++;
    return { parts: [element], isExpanded: false, source: { text: element, line: armLine } };
  });
}

function checkArms(words: readonly (string | undefined)[]): void {
  if (words.length === 0)
    throw wrongArgs("switch", "?-option ...? string {?pattern body ...? ?default body?}");
  if (words.length % 2 === 1) {
    const hasComment = words.some((word, at) => at % 2 === 0 && word?.startsWith("#"));
    throw new UserError(
      "extra switch pattern with no body",
      hasComment ? "a comment may stand only inside a body" : undefined,
    );
  }
  if (words.at(-1) === "-") throw new UserError(`no body specified for pattern "${words.at(-2)}"`);
}

type Option = (typeof OPTIONS)[number];

function compileArms(
  text: Js,
  arms: readonly Argument[],
  options: readonly Option[],
  compiler: Compiler,
  isUsed: boolean,
): Js {
  const words = arms.map((arm) => compiler.known(arm));
  checkArms(words);
  const mode =
    options.findLast(
      (option) => option === "-glob" || option === "-regexp" || option === "-exact",
    ) ?? "-exact";
  const matcher = (pattern: TclValue): ((text: string) => boolean) =>
    matcherFor(mode, toText(pattern), options.includes("-nocase"), compiler.tcl.limits);
  const testAt = (at: number): Js => {
    const [pattern, isLast] = [words[at], at === words.length - 2];
    if (pattern === undefined) {
      const computed = compiler.value(arms[at]);
      return compiler.js`${isLast} && ${computed} === "default" || ${matcher}(${computed})(${text})`;
    }
    if (isLast && pattern === "default") return compiler.js`true`;
    return compiler.js`${matcher(pattern)}(${text})`;
  };
  const [result, done] = [compiler.store`${NOTHING}`, compiler.label()];
  compiler.emit`${done}: {`;
  for (let at = 0; at < words.length; at += 2) {
    let test = testAt(at);
    while (words[at + 1] === "-") test = compiler.js`${test} || ${testAt((at += 2))}`;
    compiler.emit`if (${test}) {`;
    compiler.emit`${result} = ${compiler.releasing(() => compiler.body(arms[at + 1], isUsed))};`;
    compiler.emit`break ${done}; }`;
  }
  compiler.emit`}`;
  return result;
}

function compileSwitch(
  written: readonly Argument[],
  compiler: Compiler,
  isUsed: boolean,
): Js | undefined {
  const args = compiler.substituted(written);
  const options: Option[] = [];
  const mayBeOption = (): boolean => options.length < args.length - 2 && options.at(-1) !== "--";
  while (mayBeOption() && compiler.known(args[options.length])?.startsWith("-"))
    options.push(chooseKeyword(compiler.known(args[options.length]) ?? "", OPTIONS));
  const lacking = options.find((option) => option.endsWith("var"));
  if (lacking) throw unsupported(`switch ${lacking}`);
  const [subject, ...rest] = args.slice(options.length);
  if (rest.length === 0) throw wrongArgs("switch", USAGE);
  const isBody = (at: number): boolean => at % 2 === 1 || at === rest.length - 1;
  if (rest.some((word, at) => isBody(at) && compiler.known(word) === undefined)) return undefined;
  const source = compiler.sourceOf(rest[0]);
  const listed = (): Argument[] =>
    source ? armsIn(source) : itemsOf(compiler.known(rest[0]) ?? "").map((value) => ({ value }));
  const text = compiler.store`${toText}(${compiler.value(subject)})`;
  const compile = (): Js =>
    compileArms(text, rest.length > 1 ? rest : listed(), options, compiler, isUsed);
  if (!mayBeOption() || compiler.known(subject) !== undefined) return compile();
  // Without `--` before it, what looks like the subject may turn out to be an option.
  const result = compiler.temporary();
  compiler.emit`if (${text}.startsWith("-")) {`;
  compiler.emit`${result} = ${compiler.call({ run: SWITCH.switch.run }, args, isUsed)}; } else {`;
  compiler.emit`${result} = ${compiler.orFailing(compile)}; }`;
  return result;
}

export const SWITCH: Builtins = { switch: compiled(USAGE, compileSwitch) };

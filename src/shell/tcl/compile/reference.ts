import { isQualified } from "../namespace.js";
import type { Part } from "../parser.js";
import { splitName } from "../variables.js";
import type { Js } from "./code-writer.js";
import type { Argument, Compiler } from "./compiler.js";

/** A variable or an element, as compiled code finds it. Making one emits the code for its key. */
export class Reference {
  readonly name: string;
  readonly key: Js | undefined;
  /** The scalar, or the whole array. */
  readonly variable: Js;
  /** Where that is kept once it has been found. */
  private readonly slot: Js | undefined;

  constructor(
    private readonly compiler: Compiler,
    written: string,
    index?: readonly Part[],
  ) {
    const [name, fixedKey] = index ? [written, undefined] : splitName(written);
    const key = index ?? (fixedKey === undefined ? undefined : [fixedKey]);
    const { scope, isHot, tcl } = compiler;
    this.name = name;
    this.key = key && compiler.text(key);
    if (isHot && name.startsWith("::")) {
      const slot = tcl.variables.scope.slotOf(name);
      this.slot = compiler.js`${tcl.variables.slots}[${slot}]`;
      this.variable = compiler.js`(${this.slot} ?? ${tcl.variables}.fill(${slot}))`;
    } else if (isHot && !isQualified(name)) {
      const slot = scope.slotOf(name);
      this.slot = compiler.js`slots[${slot}]`;
      this.variable = compiler.js`(${this.slot} ?? frame.fill(${slot}))`;
    } else this.variable = compiler.js`frame.variable(${name})`;
  }

  /** What a word such as `a` or `a($i)` names, unless the name itself is computed. */
  static to(word: Argument, compiler: Compiler): Reference | undefined {
    const known = compiler.known(word);
    if (known !== undefined) return new Reference(compiler, known);
    if (!("parts" in word)) return undefined;
    const [first, last] = [word.parts[0], word.parts.at(-1)];
    if (typeof first !== "string" || typeof last !== "string") return undefined;
    const open = first.indexOf("(");
    if (open < 0 || !last.endsWith(")")) return undefined;
    const key = [first.slice(open + 1), ...word.parts.slice(1, -1), last.slice(0, -1)];
    return new Reference(
      compiler,
      first.slice(0, open),
      key.filter((part) => part !== ""),
    );
  }

  read(): Js {
    const { compiler, name, key, variable, slot } = this;
    if (key) return compiler.store`${variable}.readElement(${name}, ${key})`;
    const read = compiler.js`${variable}.read(${name})`;
    return slot ? compiler.store`${slot}?.value ?? ${read}` : compiler.store`${read}`;
  }

  assign(value: Js): void {
    const { compiler, name, key, variable } = this;
    if (key) compiler.emit`${variable}.element(${name}, ${key}).value = ${value};`;
    else compiler.emit`${variable}.write(${name}, ${value});`;
  }
}

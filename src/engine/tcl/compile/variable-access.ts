import { elementByParts, joinedKey, layoutOf, MOST_KEY_PARTS } from "../elements.js";
import { isQualified } from "../namespace.js";
import type { WordPart } from "../parser.js";
import { splitName } from "../variables.js";
import type { Js } from "./code-writer.js";
import type { Argument, Compiler } from "./compiler.js";

/** For a key such as `$i,$j` in hot code: the arguments of `joinedKey`. */
function compileKeyParts(key: readonly WordPart[], compiler: Compiler): Js | undefined {
  const [texts, parts]: [string[], WordPart[]] = [[""], []];
  for (const part of key) {
    if (typeof part === "string") texts[parts.length] += part;
    else texts[parts.push(part)] = "";
  }
  if (!compiler.isHot || key.length < 2 || parts.length > MOST_KEY_PARTS) return undefined;
  const [a, b = 0, c = 0] = parts.map((part) => compiler.parts([part]));
  return a && compiler.js`${layoutOf(texts)}, ${a}, ${b}, ${c}`;
}

/**
 * Compiles the reads and writes of a variable or an array element. The constructor emits the code
 * for the element's key.
 */
export class VariableAccess {
  readonly name: string;
  readonly key: Js | undefined;
  /** The scalar, or the whole array. */
  readonly variable: Js;
  private readonly keyParts: Js | undefined;
  /** The frame slot that caches `variable`; only hot code has one. */
  private readonly slot: Js | undefined;

  constructor(
    private readonly compiler: Compiler,
    written: string,
    index?: readonly WordPart[],
  ) {
    const [name, fixedKey] = index ? [written, undefined] : splitName(written);
    const key = index ?? (fixedKey === undefined ? undefined : [fixedKey]);
    const { scope, isHot, tcl } = compiler;
    this.name = name;
    this.keyParts = key && compileKeyParts(key, compiler);
    this.key = this.keyParts
      ? compiler.js`${joinedKey}(${this.keyParts})`
      : key && compiler.text(key);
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

  /** The variable that a word such as `a` or `a($i)` names; undefined if the name itself is computed. */
  static to(word: Argument, compiler: Compiler): VariableAccess | undefined {
    const known = compiler.known(word);
    if (known !== undefined) return new VariableAccess(compiler, known);
    if (!("parts" in word)) return undefined;
    const [first, last] = [word.parts[0], word.parts.at(-1)];
    if (typeof first !== "string" || typeof last !== "string") return undefined;
    const open = first.indexOf("(");
    if (open < 0 || !last.endsWith(")")) return undefined;
    const key = [first.slice(open + 1), ...word.parts.slice(1, -1), last.slice(0, -1)];
    return new VariableAccess(
      compiler,
      first.slice(0, open),
      key.filter((part) => part !== ""),
    );
  }

  /**
   * With `isBorrowed`, a draft list is read without being frozen, so the value must be used before
   * any command runs.
   */
  read(isBorrowed = false): Js {
    const { compiler, name, key, variable, slot } = this;
    const read = key
      ? compiler.js`${variable}.readElement(${name}, ${key})`
      : compiler.js`${variable}.read(${name})`;
    const found = key ? this.existing() : slot;
    if (!found) return compiler.store`${read}`;
    const other = isBorrowed ? compiler.js`${found}?.draft ?? ${read}` : read;
    return compiler.store`${found}?.content ?? ${other}`;
  }

  assign(value: Js): void {
    const { compiler, name, key, keyParts, variable, slot } = this;
    if (keyParts) {
      compiler.emit`(${variable}.elements?.recall(${keyParts})
        ?? ${elementByParts}(${variable}, ${keyParts}, ${name})).value = ${value};`;
    } else if (key) compiler.emit`${variable}.element(${name}, ${key}).value = ${value};`;
    else {
      if (slot) compiler.emit`if (${slot}?.content !== undefined) ${slot}.content = ${value}; else`;
      compiler.emit`${variable}.write(${name}, ${value});`;
    }
  }

  /**
   * Code for the scalar or the element, without creating an element. At run time it may be unset,
   * or undefined.
   */
  existing(): Js {
    const { compiler, key, keyParts, variable } = this;
    if (!key) return compiler.store`${variable}`;
    if (!keyParts) return compiler.store`${variable}.elements?.get(${key})`;
    return compiler.store`${variable}.elements?.recall(${keyParts})
      ?? ${elementByParts}(${variable}, ${keyParts})`;
  }
}

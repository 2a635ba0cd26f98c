// Builds a JavaScript function from tagged templates. Any interpolated value other than code or a
// number reaches the function as an argument, so nothing that a user wrote is ever part of the
// code.
import { memoized } from "../memo.js";

/**
 * The first constants are parameters `k0`, `k1`...; those beyond this count are read from the array
 * `k`.
 */
const NAMED_CONSTANTS = 1000;

/** A piece of code. Only this module can make one. */
class Js {
  constructor(readonly code: string) {}
}
export type { Js };

/** Cached by source: scripts that differ only in their constants share code, which V8 compiles once. */
const factoryFor = memoized(
  1024,
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- it holds only our own templates
  (source) => (new Function(source) as () => (...constants: unknown[]) => unknown)(),
);

function numbered(letter: string, start: number, end: number): string {
  let names = "";
  for (let at = start; at < end; at++) names += `, ${letter}${at}`;
  return names;
}

export class CodeWriter {
  private statements = "";
  private subroutines = "";
  private readonly constants = new Map<unknown, Js>();
  private temporariesInUse = 0;
  private temporaryCount = 0;
  private labelCount = 0;

  js(template: TemplateStringsArray, ...parts: unknown[]): Js {
    return new Js(this.filled(template, parts));
  }

  emit(template: TemplateStringsArray, ...parts: unknown[]): void {
    this.statements += `${this.filled(template, parts)}\n`;
  }

  /** Emits the assignment of an expression to a new temporary, and returns that temporary. */
  store(template: TemplateStringsArray, ...parts: unknown[]): Js {
    const temporary = this.temporary();
    this.statements += `${temporary.code} = ${this.filled(template, parts)};\n`;
    return temporary;
  }

  constant(value: unknown): Js {
    let name = this.constants.get(value);
    if (name === undefined) {
      const { size } = this.constants;
      name = new Js(size < NAMED_CONSTANTS ? `k${size}` : `k[${size}]`);
      this.constants.set(value, name);
    }
    return name;
  }

  array(items: readonly Js[]): Js {
    return new Js(`[${items.map(({ code }) => code).join(", ")}]`);
  }

  temporary(): Js {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.temporariesInUse);
    return new Js(`t${this.temporariesInUse - 1}`);
  }

  label(): Js {
    return new Js(`L${this.labelCount++}`);
  }

  /** Frees the temporaries that `write` allocates, for reuse, which keeps the stack frame small. */
  releasing<T>(write: () => T): T {
    const { temporariesInUse } = this;
    const result = write();
    this.temporariesInUse = temporariesInUse;
    return result;
  }

  /**
   * Moves what `write` emits into a function of its own, and returns its call. Live temporaries are
   * passed by value.
   */
  protected subroutine(write: () => void): Js {
    const { statements, temporariesInUse, temporaryCount } = this;
    const call = `${this.label().code}(frame, slots${numbered("t", 0, temporariesInUse)})`;
    [this.statements, this.temporaryCount] = ["", temporariesInUse];
    try {
      this.releasing(write);
      const locals = numbered("t", temporariesInUse, this.temporaryCount);
      this.subroutines += `function ${call} { let line = 0${locals};\n${this.statements} }\n`;
    } finally {
      [this.statements, this.temporaryCount] = [statements, temporaryCount];
    }
    return new Js(call);
  }

  /** Rolls back what `write` has emitted if it throws or returns undefined. */
  protected attempt(write: () => Js | undefined): Js | undefined {
    const { statements } = this;
    let result: Js | undefined;
    try {
      return (result = write());
    } finally {
      if (result === undefined) this.statements = statements;
    }
  }

  /** Compiles the emitted code to a function of `frame`. */
  protected build(): unknown {
    const constants = [...this.constants.keys()];
    const named = constants.slice(0, NAMED_CONSTANTS);
    // The parentheses make V8 compile the function eagerly, instead of parsing it twice.
    return factoryFor(
      `"use strict"; return (function (k${numbered("k", 0, named.length)}) {
      ${this.subroutines} return (function (frame) {
      let slots = frame.slots, line = 0${numbered("t", 0, this.temporaryCount)};
      ${this.statements} }) })`,
    )(constants, ...named);
  }

  private filled(template: TemplateStringsArray, parts: readonly unknown[]): string {
    let code = template[0];
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (typeof part === "number") code += part < 0 ? `(${part})` : part;
      else code += (part instanceof Js ? part : this.constant(part)).code;
      code += template[at + 1];
    }
    return code;
  }
}

import { isDeepStrictEqual } from "node:util";
import { UserError } from "../../base/errors.js";
import { isRecord, type Value } from "../../session/value.js";

/** The top-level variables of JavaScript. */
export interface SharedGlobals {
  /** Undefined if there is no such variable. */
  get(name: string): Value;
  set(name: string, value: Value): void;
}

type TclArray = Map<string, Value>;

/** Text that JavaScript should see as a number. `007` and `1E5` may be labels. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d{1,2})?$/;

function forJavaScript(content: Value | TclArray): Value {
  if (content instanceof Map)
    return Object.fromEntries([...content].map(([key, value]) => [key, forJavaScript(value)]));
  if (Array.isArray(content)) return content.map(forJavaScript);
  return typeof content === "string" && PLAIN_NUMBER.test(content) ? Number(content) : content;
}

function splitName(name: string, index: string | undefined): [string, string | undefined] {
  const element =
    index === undefined && name.endsWith(")") ? /^([^(]*)\((.*)\)$/s.exec(name) : null;
  return [(element?.[1] ?? name).replace(/^::+/, ""), element?.[2] ?? index];
}

/**
 * Tcl's global variables. They live here, so Tcl runs without calls into JavaScript, and the two
 * sides are brought into line only when the language changes. An object is an array to Tcl.
 */
export class Variables {
  private readonly contents = new Map<string, Value | TclArray>();
  private readonly changedHere = new Set<string>();
  /** Names that JavaScript cannot have changed since they were last read or written. */
  private readonly upToDate = new Set<string>();
  /** Names whose value came from Tcl. */
  private readonly ownNames = new Set<string>();

  constructor(private readonly shared: SharedGlobals) {}

  /** To be called before JavaScript runs. */
  handOver(): void {
    for (const name of this.changedHere)
      this.shared.set(name, forJavaScript(this.contents.get(name)));
    this.changedHere.clear();
    this.upToDate.clear();
  }

  get(fullName: string, fullIndex?: string): Value {
    const [name, index] = splitName(fullName, fullIndex);
    const content = this.content(name);
    const failure = (cause: string): UserError =>
      new UserError(`can't read "${name}${index === undefined ? "" : `(${index})`}": ${cause}`);
    if (content === undefined) throw failure("no such variable");
    if (index === undefined) {
      if (content instanceof Map) throw failure("variable is array");
      return content;
    }
    const array = asArray(content);
    if (!array) throw failure("variable isn't array");
    if (!array.has(index)) throw failure("no such element in array");
    return array.get(index);
  }

  set(fullName: string, value: Value): void {
    const [name, index] = splitName(fullName, undefined);
    if (index === undefined) {
      if (this.upToDate.has(name) && this.contents.get(name) instanceof Map)
        throw new UserError(`can't set "${name}": variable is array`);
      return this.store(name, value ?? "");
    }
    const array = asArray(this.content(name) ?? new Map<string, Value>());
    if (!array) throw new UserError(`can't set "${fullName}": variable isn't array`);
    this.store(name, array.set(index, value ?? ""));
  }

  /** Returns whether there was anything to remove. */
  unset(fullName: string): boolean {
    const [name, index] = splitName(fullName, undefined);
    const content = this.content(name);
    const array = index === undefined ? undefined : asArray(content);
    const existed = index === undefined ? content !== undefined : (array?.delete(index) ?? false);
    if (existed) this.store(name, array);
    return existed;
  }

  /** Whether Tcl gave the variable its present value. */
  isOwn(name: string): boolean {
    // Reading the content drops the name if JavaScript has changed it.
    if (this.ownNames.has(name)) this.content(name);
    return this.ownNames.has(name);
  }

  names(): string[] {
    return [...this.contents.keys()].filter((name) => this.contents.get(name) !== undefined);
  }

  private store(name: string, content: Value | TclArray): void {
    this.contents.set(name, content);
    for (const names of [this.changedHere, this.upToDate, this.ownNames]) names.add(name);
  }

  private content(name: string): Value | TclArray {
    if (!this.upToDate.has(name)) {
      const [ours, theirs] = [this.contents.get(name), this.shared.get(name)];
      // Unless JavaScript changed the value, Tcl keeps its own spelling of it, such as 5.0.
      if (!isDeepStrictEqual(forJavaScript(ours), theirs)) {
        this.contents.set(name, theirs);
        this.ownNames.delete(name);
      }
      this.upToDate.add(name);
    }
    return this.contents.get(name);
  }
}

function asArray(content: Value | TclArray): TclArray | undefined {
  if (content instanceof Map) return content;
  return isRecord(content) ? new Map(Object.entries(content)) : undefined;
}

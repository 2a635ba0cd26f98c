import { UserError } from "../../base/errors.js";
import type { Namespace } from "./namespace.js";
import type { TclValue } from "./values.js";

/** A scalar, an array, or an array's element. With neither a value nor elements it is unset. */
export class Variable {
  elements: Map<string, Variable> | undefined = undefined;
  /** Whether `upvar` or `global` has given it a second name. */
  isLinked = false;
  hasLinkedElements = false;

  constructor(public value: TclValue | undefined) {}

  get isSet(): boolean {
    return this.value !== undefined || this.elements !== undefined;
  }

  read(name: string): TclValue {
    if (this.value !== undefined) return this.value;
    throw new UserError(
      `can't read "${name}": ${this.elements ? "variable is array" : "no such variable"}`,
    );
  }

  write(name: string, value: TclValue): TclValue {
    if (this.elements !== undefined) throw new UserError(`can't set "${name}": variable is array`);
    return (this.value = value);
  }

  readElement(name: string, key: string): TclValue {
    const value = this.findElement(key)?.value;
    if (value !== undefined) return value;
    throw new UserError(
      `can't read "${name}(${key})": ${this.whyNoElement()}`,
      /^(::)?env$/.test(name) ? "scripts see the environment only with --allow-exec" : undefined,
    );
  }

  findElement(key: string): Variable | undefined {
    return this.elements?.get(key);
  }

  /** Makes the array and an unset element, if need be. */
  element(name: string, key: string): Variable {
    if (this.value !== undefined)
      throw new UserError(`can't set "${name}(${key})": variable isn't array`);
    let element = (this.elements ??= new Map<string, Variable>()).get(key);
    if (element === undefined) this.elements.set(key, (element = new Variable(undefined)));
    return element;
  }

  /** Returns whether it was set. */
  unsetElement(key: string): boolean {
    const element = this.elements?.get(key);
    if (!element?.isLinked) this.elements?.delete(key);
    return element?.unset() ?? false;
  }

  /** Returns whether it was set. */
  unset(): boolean {
    const wasSet = this.isSet;
    for (const element of this.elements?.values() ?? []) element.unset();
    this.value = this.elements = undefined;
    return wasSet;
  }

  whyNoElement(): string {
    if (this.elements) return "no such element in array";
    return this.isSet ? "variable isn't array" : "no such variable";
  }

  /** Only an element with a second name stays in the array while it is unset. */
  get size(): number {
    return this.hasLinkedElements ? this.entries().length : (this.elements?.size ?? 0);
  }

  /** The elements that are set. */
  entries(): [string, TclValue][] {
    const entries: [string, TclValue][] = [];
    for (const [key, { value }] of this.elements ?? [])
      if (value !== undefined) entries.push([key, value]);
    return entries;
  }
}

/** `a(b)` is element b of a. */
export function splitName(fullName: string): [name: string, key: string | undefined] {
  const open = fullName.endsWith(")") ? fullName.indexOf("(") : -1;
  return open < 0 ? [fullName, undefined] : [fullName.slice(0, open), fullName.slice(open + 1, -1)];
}

/** The variables that the code of one proc, or the top level, names. Each has a slot in its frames. */
export class Scope {
  readonly names: string[] = [];
  readonly slots = new Map<string, number>();

  constructor(public namespace: Namespace) {}

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }
}

/** The variables of one call of a proc. */
export class Frame {
  readonly level: number;
  readonly top: Frame;
  /** Variables whose names were computed, and have no slot. */
  private others: Map<string, Variable> | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly slots: (Variable | undefined)[],
    readonly caller: Frame | undefined,
    readonly procName: string,
    readonly args: readonly TclValue[],
    top?: Frame,
  ) {
    this.level = caller === undefined ? 0 : caller.level + 1;
    this.top = top ?? (caller === undefined ? this : caller.top);
  }

  /** Whether it has variables of its own, which the top level and `namespace eval` have not. */
  get isProc(): boolean {
    return this.scope !== this.scope.namespace.scope;
  }

  /** For a slot that is still empty. */
  fill(slot: number): Variable {
    return (this.slots[slot] = this.others?.get(this.scope.names[slot]) ?? new Variable(undefined));
  }

  /** A scalar or a whole array. It may be unset. */
  variable(name: string): Variable {
    const slot = this.scope.slots.get(name);
    if (slot !== undefined) return this.slots[slot] ?? this.fill(slot);
    if (name.includes("::")) return this.scope.namespace.variable(name);
    let variable = this.others?.get(name);
    if (variable === undefined) this.bind(name, (variable = new Variable(undefined)));
    return variable;
  }

  /** As `variable`, but makes none. */
  peek(name: string): Variable | undefined {
    const slot = this.scope.slots.get(name);
    return (slot === undefined ? undefined : this.slots[slot]) ?? this.others?.get(name);
  }

  /** For when a name may have come to mean another variable. */
  forgetSlots(): void {
    this.slots.fill(undefined);
  }

  bind(name: string, variable: Variable): void {
    if (name.includes("::")) return this.scope.namespace.bind(name, variable);
    const slot = this.scope.slots.get(name);
    if (slot === undefined) (this.others ??= new Map()).set(name, variable);
    else this.slots[slot] = variable;
  }

  /** Of the variables that are set. */
  names(): string[] {
    const names = new Set([...this.scope.names, ...(this.others?.keys() ?? [])]);
    return [...names].filter((name) => this.variable(name).isSet);
  }

  /** The variable or element that a name such as `a` or `a(b)` stands for, made if need be. */
  target(fullName: string): Variable {
    const [name, key] = splitName(fullName);
    return key === undefined ? this.variable(name) : this.variable(name).element(name, key);
  }

  /** As `target`, but makes no element. */
  find(fullName: string): Variable | undefined {
    const [name, key] = splitName(fullName);
    return key === undefined ? this.variable(name) : this.variable(name).elements?.get(key);
  }

  get(fullName: string): TclValue {
    const [name, key] = splitName(fullName);
    const variable = this.variable(name);
    return key === undefined ? variable.read(name) : variable.readElement(name, key);
  }

  set(fullName: string, value: TclValue): TclValue {
    return this.target(fullName).write(fullName, value);
  }
}

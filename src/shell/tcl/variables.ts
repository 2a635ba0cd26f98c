import { UserError } from "../../base/errors.js";
import { Elements } from "./elements.js";
import type { Namespace } from "./namespace.js";
import { TclList, type TclValue } from "./values.js";

/** A scalar, an array, or an array's element. With neither a value nor elements it is unset. */
export class Variable {
  /** The value, unless that is a draft. Compiled code looks here first. */
  declare content: TclValue | undefined;
  /** A list that nothing else has seen yet, so that it can be edited in place. */
  declare draft: TclList | undefined;
  declare elements: Elements | undefined;
  /** Whether `upvar`, `global` or `variable` has given it a second name. */
  declare isLinked: boolean;
  declare hasLinkedElements: boolean;

  constructor(value: TclValue | undefined) {
    this.content = value;
    this.draft = this.elements = undefined;
    this.isLinked = this.hasLinkedElements = false;
  }

  get value(): TclValue | undefined {
    if (this.draft !== undefined) this.value = this.draft;
    return this.content;
  }

  set value(value: TclValue | undefined) {
    this.content = value;
    this.draft = undefined;
  }

  get isSet(): boolean {
    return this.content !== undefined || this.draft !== undefined || this.elements !== undefined;
  }

  read(name: string): TclValue {
    const { value } = this;
    if (value !== undefined) return value;
    throw new UserError(
      `can't read "${name}": ${this.elements ? "variable is array" : "no such variable"}`,
    );
  }

  write(name: string, value: TclValue): TclValue {
    if (this.elements !== undefined) throw new UserError(`can't set "${name}": variable is array`);
    return (this.value = value);
  }

  link(): void {
    this.isLinked = true;
  }

  /** For a value that is a list already. */
  startDraft(): TclList | undefined {
    if (!(this.content instanceof TclList)) return undefined;
    this.draft = this.content.draft();
    this.content = undefined;
    return this.draft;
  }

  readElement(name: string, key: string): TclValue {
    const value = this.elements?.get(key)?.value;
    if (value !== undefined) return value;
    throw new UserError(
      `can't read "${name}(${key})": ${this.whyNoElement()}`,
      /^(::)?env$/.test(name) ? "scripts see the environment only with --allow-exec" : undefined,
    );
  }

  /** Makes the array and an unset element, if need be. */
  element(name: string, key: string): Variable {
    return this.elements?.get(key) ?? this.addElement(name, key);
  }

  private addElement(name: string, key: string): Variable {
    if (this.value !== undefined)
      throw new UserError(`can't set "${name}(${key})": variable isn't array`);
    const element = new Variable(undefined);
    (this.elements ??= new Elements()).set(key, element);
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
  declare readonly scope: Scope;
  declare readonly slots: (Variable | undefined)[];
  declare readonly caller: Frame | undefined;
  declare readonly procName: string;
  declare readonly args: readonly TclValue[];
  /** Variables whose names were computed, and have no slot. */
  declare private others: Map<string, Variable> | undefined;

  constructor(
    scope: Scope,
    slots: (Variable | undefined)[],
    caller: Frame | undefined,
    procName: string,
    args: readonly TclValue[],
  ) {
    this.scope = scope;
    this.slots = slots;
    this.caller = caller;
    this.procName = procName;
    this.args = args;
    this.others = undefined;
  }

  get level(): number {
    let level = 0;
    for (let frame = this.caller; frame !== undefined; frame = frame.caller) level++;
    return level;
  }

  get top(): Frame {
    return this.scope.namespace.root.top as Frame;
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

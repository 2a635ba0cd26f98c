import type { Namespace } from "./namespace.js";
import type { TclValue } from "./values.js";
import { splitName, TclVariable } from "./variables.js";

/**
 * The symbol table of a proc, a namespace or the top level: each variable name gets a slot number
 * in its call frames.
 */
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
export class CallFrame {
  declare readonly scope: Scope;
  declare readonly slots: (TclVariable | undefined)[];
  declare readonly caller: CallFrame | undefined;
  declare readonly procName: string;
  declare readonly args: readonly TclValue[];
  /** Variables whose names were computed, and have no slot. */
  declare private others: Map<string, TclVariable> | undefined;

  constructor(
    scope: Scope,
    slots: (TclVariable | undefined)[],
    caller: CallFrame | undefined,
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

  get top(): CallFrame {
    return this.scope.namespace.root.top as CallFrame;
  }

  /** Whether the frame has local variables, which the top level and `namespace eval` have not. */
  get isProc(): boolean {
    return this.scope !== this.scope.namespace.scope;
  }

  /** Finds or creates the variable of a slot that is still empty. */
  fill(slot: number): TclVariable {
    return (this.slots[slot] =
      this.others?.get(this.scope.names[slot]) ?? new TclVariable(undefined));
  }

  /** The scalar or whole array of this name, created unset if need be. */
  variable(name: string): TclVariable {
    const slot = this.scope.slots.get(name);
    if (slot !== undefined) return this.slots[slot] ?? this.fill(slot);
    if (name.includes("::")) return this.scope.namespace.variable(name);
    let variable = this.others?.get(name);
    if (variable === undefined) this.bind(name, (variable = new TclVariable(undefined)));
    return variable;
  }

  /** As `variable`, but never creates one. */
  peek(name: string): TclVariable | undefined {
    const slot = this.scope.slots.get(name);
    return (slot === undefined ? undefined : this.slots[slot]) ?? this.others?.get(name);
  }

  /** Clears the cached slots, when a name may have been bound to another variable. */
  forgetSlots(): void {
    this.slots.fill(undefined);
  }

  bind(name: string, variable: TclVariable): void {
    if (name.includes("::")) return this.scope.namespace.bind(name, variable);
    const slot = this.scope.slots.get(name);
    if (slot === undefined) (this.others ??= new Map()).set(name, variable);
    else this.slots[slot] = variable;
  }

  /** The names of the variables that are set. */
  names(): string[] {
    const names = new Set([...this.scope.names, ...(this.others?.keys() ?? [])]);
    return [...names].filter((name) => this.variable(name).isSet);
  }

  /** The variable or element that a name such as `a` or `a(b)` stands for, made if need be. */
  target(fullName: string): TclVariable {
    const [name, key] = splitName(fullName);
    return key === undefined ? this.variable(name) : this.variable(name).element(name, key);
  }

  /** As `target`, but never creates an element. */
  find(fullName: string): TclVariable | undefined {
    const [name, key] = splitName(fullName);
    return key === undefined ? this.variable(name) : this.variable(name).elements?.get(key);
  }

  get(fullName: string): TclValue {
    const [name, key] = splitName(fullName);
    const variable = this.variable(name);
    return key === undefined ? variable.read(name) : variable.readElement(name, key);
  }

  /** Returns whether it was set. */
  unset(fullName: string): boolean {
    const [name, key] = splitName(fullName);
    return key === undefined ? this.variable(name).unset() : this.variable(name).unsetElement(key);
  }

  set(fullName: string, value: TclValue): TclValue {
    return this.target(fullName).write(fullName, value);
  }
}

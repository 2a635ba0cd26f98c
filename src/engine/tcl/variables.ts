import { UserError } from "../../base/errors.js";
import { ArrayElements } from "./elements.js";
import { TclList } from "./list-value.js";
import type { TclValue } from "./values.js";

/** A scalar, an array, or an array's element. With neither a value nor elements it is unset. */
export class TclVariable {
  /** The value, unless it is in `draft`. Compiled code reads this field first. */
  declare content: TclValue | undefined;
  /** A list that nothing else has seen yet, so that it can be edited in place. */
  declare draft: TclList | undefined;
  declare elements: ArrayElements | undefined;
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

  /** Turns a list value into a draft, for editing in place; undefined if the value is not a `TclList`. */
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
  element(name: string, key: string): TclVariable {
    return this.elements?.get(key) ?? this.addElement(name, key);
  }

  private addElement(name: string, key: string): TclVariable {
    if (this.value !== undefined)
      throw new UserError(`can't set "${name}(${key})": variable isn't array`);
    const element = new TclVariable(undefined);
    (this.elements ??= new ArrayElements()).set(key, element);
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

  /** The number of elements that are set. Only one linked by `upvar` stays in the array while unset. */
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

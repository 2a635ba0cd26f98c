import { UserError } from "../../base/errors.js";
import { CallFrame, Scope } from "./frame.js";
import type { TclValue } from "./values.js";
import { TclVariable } from "./variables.js";

export function isQualified(name: string): boolean {
  return name.includes("::");
}

/** `a::b::c` is c in the namespace `a::b`. */
export function splitQualified(name: string): [qualifiers: string, tail: string] {
  const at = name.lastIndexOf("::");
  if (at < 0) return ["", name];
  let end = at;
  while (name[end - 1] === ":") end--;
  return [name.slice(0, end), name.slice(at + 2)];
}

/** Stands for a variable in a namespace that does not exist. */
export class MissingNamespaceVariable extends TclVariable {
  constructor(private readonly name: string) {
    super(undefined);
  }

  failure(verb: string, name = this.name): UserError {
    return new UserError(`can't ${verb} "${name}": parent namespace doesn't exist`);
  }

  override link(): never {
    throw this.failure("access");
  }

  override write(name: string): never {
    throw this.failure("set", name);
  }

  override element(name: string, key: string): never {
    return this.write(`${name}(${key})`);
  }
}

/**
 * A Tcl namespace, with its variables and children. Its commands are in the CommandTable, by
 * qualified name.
 */
export class Namespace {
  readonly children = new Map<string, Namespace>();
  readonly root: Namespace;
  /** The qualifier of its members' names: `a::b::`, or empty for the global namespace. */
  readonly prefix: string;
  /** For the code of `namespace eval`, or of the top level. */
  readonly scope: Scope = new Scope(this);
  /** The patterns of the commands that others may import. */
  exports: string[] = [];
  /** Only in the global namespace: the top-level frame, which stores its variables. */
  top?: CallFrame;
  private readonly variables = new Map<string, TclVariable>();

  constructor(
    readonly parent?: Namespace,
    readonly tail = "",
  ) {
    this.root = parent?.root ?? this;
    this.prefix = parent ? `${parent.prefix}${tail}::` : "";
  }

  get name(): string {
    return `::${this.prefix.slice(0, -2)}`;
  }

  /** The namespace at `path`: relative to this one, or absolute if it starts with `::`. */
  find(path: string): Namespace | undefined {
    let found: Namespace | undefined = path.startsWith("::") ? this.root : this;
    for (const tail of path.split(/::+/)) if (tail !== "") found = found?.children.get(tail);
    return found;
  }

  /** As `find`, but makes what is missing. */
  make(path: string): Namespace {
    let parent = path.startsWith("::") ? this.root : this;
    for (const tail of path.split(/::+/).filter(Boolean)) {
      const child = parent.children.get(tail) ?? new Namespace(parent, tail);
      parent.children.set(tail, child);
      parent = child;
    }
    return parent;
  }

  /** The namespace that a name of a command or a variable points into, and the rest of that name. */
  homeOf(name: string): [home: Namespace | undefined, tail: string] {
    if (!isQualified(name)) return [this, name];
    const [qualifiers, tail] = splitQualified(name);
    return [this.find(qualifiers || "::"), tail];
  }

  /** The variable of this name, with no fallback to the global namespace. It may be unset. */
  ownVariable(name: string): TclVariable {
    const [home, tail] = this.homeOf(name);
    if (home === undefined) return new MissingNamespaceVariable(name);
    if (home.top) return home.top.variable(tail);
    let variable = home.variables.get(tail);
    if (variable === undefined) home.variables.set(tail, (variable = new TclVariable(undefined)));
    return variable;
  }

  /**
   * As in Tcl 8, a name that is not defined in this namespace falls back to a global variable that
   * is set.
   */
  variable(name: string): TclVariable {
    const own = this.ownVariable(name);
    if (own.isSet || own.isLinked) return own;
    const global = this.root.ownVariable(name);
    return global.isSet ? global : own;
  }

  bind(name: string, variable: TclVariable): void {
    const [home, tail] = this.homeOf(name);
    if (home === undefined) throw new MissingNamespaceVariable(name).failure("create");
    if (home.top) return home.top.bind(tail, variable);
    home.variables.set(tail, variable);
    this.root.top?.forgetSlots();
  }

  /** The names of the variables that are set, or declared by `variable`. */
  variableNames(): string[] {
    if (this.top) return this.top.names();
    return [...this.variables].flatMap(([name, { isSet, isLinked }]) =>
      isSet || isLinked ? [name] : [],
    );
  }

  delete(): void {
    for (const child of this.children.values()) child.delete();
    this.variables.clear();
    this.parent?.children.delete(this.tail);
    this.root.top?.forgetSlots();
  }
}

/** The level of a `namespace eval`. It has no variables of its own, so its slots stay empty. */
export class NamespaceFrame extends CallFrame {
  constructor(namespace: Namespace, caller: CallFrame, args: readonly TclValue[]) {
    super(namespace.scope, [], caller, "namespace", args);
  }

  override fill(slot: number): TclVariable {
    return this.variable(this.scope.names[slot]);
  }

  override variable(name: string): TclVariable {
    return this.scope.namespace.variable(name);
  }

  override peek(name: string): TclVariable {
    return this.scope.namespace.ownVariable(name);
  }

  override bind(name: string, variable: TclVariable): void {
    this.scope.namespace.bind(name, variable);
  }

  override names(): string[] {
    const { namespace } = this.scope;
    return [...new Set([...namespace.variableNames(), ...namespace.root.variableNames()])];
  }
}

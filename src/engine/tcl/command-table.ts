import { UserError } from "../../base/errors.js";
import { accepts, wrongArgs, type Builtin } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import type { CallFrame } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { isQualified, splitQualified, type Namespace } from "./namespace.js";
import type { Proc } from "./proc.js";
import { invokeUnknown } from "./unknown.js";
import type { TclValue } from "./values.js";

/** A command's implementation: a Tcl built-in, a proc or, if neither is set, a command of nmrsh. */
interface Definition {
  readonly builtin?: Builtin;
  readonly proc?: Proc;
  readonly invoke: (args: TclValue[], frame: CallFrame, name: string) => TclValue | undefined;
}

/**
 * The current definition of a command name. Compiled code keeps the binding, and so sees a
 * redefinition.
 */
export class Binding {
  builtin: Builtin | undefined = undefined;
  proc: Proc | undefined = undefined;
  isDefined = false;
  /** The command that `namespace import` imported this one from. */
  origin: Binding | undefined = undefined;
  /** The commands that were imported from this one. */
  imports: Binding[] = [];

  constructor(
    /** The fully qualified name, without the leading `::`. */
    readonly name: string,
    public invoke: Definition["invoke"],
  ) {}

  get tail(): string {
    return splitQualified(this.name)[1];
  }
}

function fullName(written: string, { prefix }: Namespace): string {
  if (!isQualified(written)) return prefix + written;
  const name = written.replace(/::+/g, "::");
  return name.startsWith("::") ? name.slice(2) : prefix + name;
}

/** The commands of nmrsh, to which more can be added at run time. */
export interface ShellCommands {
  has(name: string): boolean;
  names(): readonly string[];
}

/** The commands of all namespaces, by qualified name. A binding is created on first look-up. */
export class CommandTable {
  /**
   * Goes up when a built-in that the compiler inlines is redefined, or a proc moves to another
   * namespace. Code compiled in an earlier epoch is stale.
   */
  epoch = 0;
  /** The procs that have not yet been exposed to JavaScript. */
  readonly newProcs = new Set<string>();
  private readonly bindings = new Map<string, Binding>();
  private readonly unknown: Definition["invoke"];

  constructor(
    private readonly tcl: TclInterpreter,
    private readonly shell: ShellCommands,
  ) {
    this.unknown = (args, frame, name) => invokeUnknown(name, args, frame, tcl);
  }

  /** The names of all defined commands; those in a namespace are qualified, as `a::b`. */
  names(): string[] {
    const names = new Set([...BUILTINS.keys(), ...this.shell.names(), ...this.bindings.keys()]);
    return [...names].filter((name) => this.has(name));
  }

  has(written: string): boolean {
    const name = written.replace(/^::+/, "");
    return this.bindings.get(name)?.isDefined ?? (BUILTINS.has(name) || this.shell.has(name));
  }

  /** The binding of a fully qualified name. If the name is undefined, it invokes `unknown`. */
  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (!binding) {
      this.bindings.set(name, (binding = new Binding(name, this.unknown)));
      this.assign(binding, this.original(name));
    }
    return binding;
  }

  /**
   * The two bindings that a name can resolve to: the namespace's own and, failing that, the global
   * one.
   */
  candidates(written: string, namespace: Namespace): [own: Binding, global: Binding] {
    const own = this.binding(fullName(written, namespace));
    return [own, namespace.parent ? this.binding(fullName(written, namespace.root)) : own];
  }

  resolve(written: string, namespace: Namespace): Binding {
    const [own, global] = this.candidates(written, namespace);
    return own.isDefined ? own : global;
  }

  /** The commands of one namespace. */
  within({ prefix }: Namespace): Binding[] {
    return this.names()
      .filter((name) => name === prefix + splitQualified(name)[1])
      .map((name) => this.binding(name));
  }

  /** Defines a command or, with undefined, removes it. Its imports change with it. */
  define(binding: Binding, definition: Definition | undefined, origin?: Binding): void {
    const hidden = BUILTINS.get(binding.tail);
    if (binding.builtin?.compile ?? hidden?.compile) this.epoch++;
    if (definition?.proc) this.newProcs.add(binding.name);
    this.assign(binding, definition);
    binding.origin = definition && origin;
    if (origin && !origin.imports.includes(binding)) origin.imports.push(binding);
    for (const other of binding.imports)
      if (other.origin === binding) this.define(other, definition, binding);
  }

  /**
   * Binds a command added at run time, which compiled code may have looked up already. A proc of
   * that name still shadows it.
   */
  provide(name: string): void {
    const binding = this.binding(name);
    if (!binding.isDefined) this.assign(binding, this.original(name));
  }

  /** Deletes a command. Deleting a proc uncovers the command of nmrsh that it shadowed. */
  delete(binding: Binding): void {
    const { name, proc } = binding;
    this.define(binding, undefined);
    if (proc && !BUILTINS.has(name)) this.assign(binding, this.original(name));
  }

  rename(name: string, newName: string, namespace: Namespace): void {
    const binding = this.resolve(name, namespace);
    if (!binding.isDefined)
      throw new UserError(
        `can't ${newName === "" ? "delete" : "rename"} "${name}": command doesn't exist`,
      );
    if (newName === "") return this.delete(binding);
    const [renamed] = this.candidates(newName, namespace);
    if (renamed.isDefined)
      throw new UserError(`can't rename to "${newName}": command already exists`);
    const home = namespace.root.make(splitQualified(renamed.name)[0]);
    if (binding.proc && !binding.origin && binding.proc.scope.namespace !== home) {
      binding.proc.scope.namespace = home;
      this.epoch++;
    }
    this.define(renamed, binding, binding.origin);
    for (const other of binding.imports)
      if (other.origin === binding) this.define(other, renamed, renamed);
    this.define(binding, undefined);
  }

  private assign(binding: Binding, definition: Definition | undefined): void {
    binding.builtin = definition?.builtin;
    binding.proc = definition?.proc;
    binding.invoke = definition?.invoke ?? this.unknown;
    binding.isDefined = definition !== undefined;
  }

  /** The Tcl built-in or the command of nmrsh that a name has before any redefinition. */
  private original(name: string): Definition | undefined {
    const { tcl } = this;
    const builtin = BUILTINS.get(name);
    if (!builtin)
      return this.shell.has(name)
        ? { invoke: (args, frame) => tcl.callShell(name, args, frame) }
        : undefined;
    return {
      builtin,
      invoke(args, frame, usedName) {
        if (!accepts(builtin, args.length)) throw wrongArgs(usedName, builtin.usage);
        return tcl.limits.weigh(builtin.run(args, frame, tcl));
      },
    };
  }
}

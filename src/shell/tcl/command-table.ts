import { UserError } from "../../base/errors.js";
import { accepts, wrongArgs, type Builtin } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import type { TclInterpreter } from "./interpreter.js";
import type { Proc } from "./proc.js";
import { invokeUnknown } from "./unknown.js";
import type { TclValue } from "./values.js";
import { globalName, type Frame } from "./variables.js";

/** A command of Tcl, a proc, or with neither of them a command of nmrsh. */
export interface Definition {
  readonly builtin?: Builtin;
  readonly proc?: Proc;
  readonly invoke: (args: TclValue[], frame: Frame, name: string) => TclValue | undefined;
}

/** What a name means at the moment. Compiled code holds on to this, and so sees a redefinition. */
export class Binding {
  builtin: Builtin | undefined = undefined;
  proc: Proc | undefined = undefined;
  isDefined = false;

  constructor(public invoke: Definition["invoke"]) {}
}

export class CommandTable {
  /** Counts the changes to commands that are compiled in place. Code from before one is stale. */
  epoch = 0;
  /** The procs that JavaScript has not been told of. */
  readonly newProcs = new Set<string>();
  private readonly bindings = new Map<string, Binding>();
  private readonly unknown: Definition["invoke"];

  constructor(
    private readonly tcl: TclInterpreter,
    private readonly shellNames: ReadonlySet<string>,
  ) {
    this.unknown = (args, frame, name) => invokeUnknown(name, args, frame, tcl);
  }

  names(): string[] {
    const names = new Set([...BUILTINS.keys(), ...this.shellNames, ...this.bindings.keys()]);
    return [...names].filter((name) => this.has(name));
  }

  has(name: string): boolean {
    return this.bindings.get(name)?.isDefined ?? (BUILTINS.has(name) || this.shellNames.has(name));
  }

  binding(written: string): Binding {
    const name = globalName(written) ?? written;
    let binding = this.bindings.get(name);
    if (!binding) {
      this.bindings.set(name, (binding = new Binding(this.unknown)));
      this.assign(binding, this.original(name));
    }
    return binding;
  }

  /** Undefined removes the command. */
  define(written: string, definition: Definition | undefined): void {
    const binding = this.binding(written);
    if (binding.builtin?.compile) this.epoch++;
    if (definition?.proc) this.newProcs.add(globalName(written) ?? written);
    this.assign(binding, definition);
  }

  rename(name: string, newName: string): void {
    if (!this.binding(name).isDefined)
      throw new UserError(
        `can't ${newName === "" ? "delete" : "rename"} "${name}": command doesn't exist`,
      );
    if (newName !== "" && this.binding(newName).isDefined)
      throw new UserError(`can't rename to "${newName}": command already exists`);
    const { builtin, proc, invoke } = this.binding(name);
    if (newName !== "") this.define(newName, { builtin, proc, invoke });
    // Deleting a proc brings back the command of nmrsh that it hid.
    this.define(
      name,
      proc && newName === "" && !BUILTINS.has(name) ? this.original(name) : undefined,
    );
  }

  private assign(binding: Binding, definition: Definition | undefined): void {
    binding.builtin = definition?.builtin;
    binding.proc = definition?.proc;
    binding.invoke = definition?.invoke ?? this.unknown;
    binding.isDefined = definition !== undefined;
  }

  private original(name: string): Definition | undefined {
    const { tcl } = this;
    const builtin = BUILTINS.get(name);
    if (!builtin)
      return this.shellNames.has(name)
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

import { UserError } from "../../base/errors.js";
import { wrongArgs } from "./builtin.js";
import { Compiler, NOWHERE, type CompiledScript, type ScriptStart } from "./compile/compiler.js";
import { tooDeep } from "./errors.js";
import { CallFrame, Scope } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { TclList } from "./list-value.js";
import type { Namespace } from "./namespace.js";
import type { ScriptSource } from "./parser.js";
import { itemsOf, toText, type TclValue } from "./values.js";
import { splitName, TclVariable } from "./variables.js";

/** As in tclsh. */
export const MAX_CALL_DEPTH = 1000;

interface ProcParameter {
  readonly name: string;
  readonly fallback: TclValue | undefined;
}

function parseParameter(specifier: TclValue): ProcParameter {
  const fields = itemsOf(specifier);
  const name = toText(fields[0] ?? "");
  if (fields.length > 2)
    throw new UserError(`too many fields in argument specifier "${toText(specifier)}"`);
  if (name === "") throw new UserError("argument with no name");
  if (splitName(name)[1] !== undefined)
    throw new UserError(`formal parameter "${name}" is an array element`);
  if (name.includes("::")) throw new UserError(`formal parameter "${name}" is not a simple name`);
  return { name, fallback: fields.at(1) };
}

export class Proc {
  readonly parameters: readonly ProcParameter[];
  readonly scope: Scope;
  /** The parameters before a last `args`, which takes all further arguments. */
  private readonly fixedCount: number;
  private code: CompiledScript | undefined = undefined;
  private epoch = -1;

  constructor(
    private readonly tcl: TclInterpreter,
    parameters: TclValue,
    readonly bodyText: string,
    private readonly body: ScriptSource & ScriptStart,
    namespace: Namespace,
  ) {
    this.scope = new Scope(namespace);
    this.parameters = itemsOf(parameters).map(parseParameter);
    this.fixedCount = this.parameters.length - Number(this.parameters.at(-1)?.name === "args");
    // Parameters have the first slots. Of two with one name, the first counts.
    for (const { name } of this.parameters)
      if (this.scope.slots.has(name)) this.scope.names.push(name);
      else this.scope.slotOf(name);
  }

  readonly invoke = (args: TclValue[], caller: CallFrame, name: string): TclValue | undefined => {
    const { tcl, parameters, fixedCount, scope } = this;
    const code =
      this.code !== undefined && this.epoch === tcl.commands.epoch ? this.code : this.compile();
    const slots = new Array<TclVariable | undefined>(scope.names.length);
    for (let at = 0; at < fixedCount; at++) {
      const value = at < args.length ? args[at] : parameters[at].fallback;
      if (value === undefined) throw this.misuse(name);
      slots[at] = new TclVariable(value);
    }
    if (fixedCount < parameters.length)
      slots[fixedCount] = new TclVariable(new TclList(args.slice(fixedCount)));
    else if (args.length > fixedCount) throw this.misuse(name);
    tcl.limits.step();
    if (tcl.depth >= MAX_CALL_DEPTH) throw tooDeep();
    let result: TclValue | undefined;
    tcl.depth++;
    try {
      result = code(new CallFrame(scope, slots, caller, name, args));
    } catch (error) {
      tcl.trace.leave(error, name);
      throw error;
    } finally {
      tcl.depth--;
    }
    return result ?? tcl.finishReturn();
  };

  private compile(): CompiledScript {
    this.epoch = this.tcl.commands.epoch;
    const compiler = new Compiler(this.tcl, this.scope, this.body, true);
    return (this.code = compiler.compile(() => compiler.script(this.body)));
  }

  private misuse(name: string): UserError {
    const words = this.parameters.map(({ name, fallback }, at) =>
      fallback !== undefined ? `?${name}?` : at === this.fixedCount ? "?arg ...?" : name,
    );
    return wrongArgs(name, words.join(" "));
  }
}

/** The proc without a name that `apply` runs. */
export function procOfLambda(lambda: string, tcl: TclInterpreter): Proc {
  const words = itemsOf(lambda).map(toText);
  if (words.length < 2 || words.length > 3)
    throw new UserError(`can't interpret "${lambda}" as a lambda expression`);
  const [parameters, text, path = ""] = words;
  const namespace = tcl.variables.scope.namespace.find(path);
  if (!namespace) throw new UserError(`namespace "::${path.replace(/^::+/, "")}" not found`);
  return new Proc(tcl, parameters, text, { ...NOWHERE, text }, namespace);
}

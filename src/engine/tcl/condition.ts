// An expression that is tested on each row of a table.
import { Compiler, NOWHERE } from "./compile/compiler.js";
import { ExpressionCompiler } from "./compile/expression.js";
import { parseExpression } from "./expression-parser.js";
import { CallFrame, Scope } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { toTclBoolean } from "./numbers.js";
import { toReal } from "./values.js";
import { TclVariable } from "./variables.js";

type RowValues = readonly (number | string)[];

/** A frame in which the table's columns are local variables, and all other names are the caller's. */
class RowFrame extends CallFrame {
  constructor(
    scope: Scope,
    cells: TclVariable[],
    private readonly outer: CallFrame,
  ) {
    super(scope, cells, outer.caller, outer.procName, outer.args);
  }

  override fill(slot: number): TclVariable {
    return (this.slots[slot] = this.outer.variable(this.scope.names[slot]));
  }

  override variable(name: string): TclVariable {
    return this.scope.slots.has(name) ? super.variable(name) : this.outer.variable(name);
  }
}

export function compileCondition(
  tcl: TclInterpreter,
  caller: CallFrame,
  text: string,
  names: readonly string[],
  realNames: readonly string[],
): (values: RowValues) => boolean {
  const scope = new Scope(caller.scope.namespace);
  const cells: TclVariable[] = [];
  const columns = names.map((name) => (cells[scope.slotOf(name)] = new TclVariable("")));
  const isReal = names.map((name) => realNames.includes(name));
  const frame = new RowFrame(scope, cells, caller);
  const tree = parseExpression(text);
  const compiler = new Compiler(tcl, scope, NOWHERE);
  compiler.isHot = true;
  const test = compiler.compile(() => new ExpressionCompiler(compiler).result(tree));
  return (values) => {
    for (let at = 0; at < columns.length; at++) {
      const value = values[at];
      const isInteger = !isReal[at] && Number.isSafeInteger(value);
      columns[at].value = typeof value === "string" || isInteger ? value : toReal(value);
    }
    const result = test(frame);
    if (result === undefined) throw tcl.strayCompletion();
    return toTclBoolean(result);
  };
}

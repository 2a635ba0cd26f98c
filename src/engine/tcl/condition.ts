// An expression that is tested on each row of a table.
import { Compiler, NOWHERE } from "./compile/compiler.js";
import { ExpressionCompiler } from "./compile/expression.js";
import { parseExpression } from "./expression-parser.js";
import { Frame, Scope } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { toBoolean } from "./numbers.js";
import { toReal } from "./values.js";
import { Variable } from "./variables.js";

type Row = readonly (number | string)[];

/** Has the columns as its own variables, and the caller's for all other names. */
class RowFrame extends Frame {
  constructor(
    scope: Scope,
    cells: Variable[],
    private readonly outer: Frame,
  ) {
    super(scope, cells, outer.caller, outer.procName, outer.args);
  }

  override fill(slot: number): Variable {
    return (this.slots[slot] = this.outer.variable(this.scope.names[slot]));
  }

  override variable(name: string): Variable {
    return this.scope.slots.has(name) ? super.variable(name) : this.outer.variable(name);
  }
}

export function compileCondition(
  tcl: TclInterpreter,
  caller: Frame,
  text: string,
  names: readonly string[],
  realNames: readonly string[],
): (values: Row) => boolean {
  const scope = new Scope(caller.scope.namespace);
  const cells: Variable[] = [];
  const columns = names.map((name) => (cells[scope.slotOf(name)] = new Variable("")));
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
    return toBoolean(result);
  };
}

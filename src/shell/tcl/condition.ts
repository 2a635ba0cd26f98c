// An expression that is tested on each row of a table.
import { Compiler } from "./compiler.js";
import { parseExpression, type Expression } from "./expression-parser.js";
import { compileExpression } from "./expression.js";
import type { TclInterpreter } from "./interpreter.js";
import { toBoolean } from "./numbers.js";
import { toReal } from "./values.js";
import { Frame, Scope, Variable } from "./variables.js";

type Row = readonly (number | string)[];

/** Has the columns as its own variables, and the caller's for all other names. */
class RowFrame extends Frame {
  constructor(
    scope: Scope,
    cells: Variable[],
    private readonly outer: Frame,
  ) {
    super(scope, cells, outer.caller, outer.procName, outer.args, outer.top);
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
  const scope = new Scope();
  const cells: Variable[] = [];
  const columns = names.map((name) => (cells[scope.slotOf(name)] = new Variable("")));
  const isReal = names.map((name) => realNames.includes(name));
  const frame = new RowFrame(scope, cells, caller);
  const tree: Expression = parseExpression(text);
  const test = compileExpression(tree, new Compiler(tcl, scope, undefined));
  return (values) => {
    for (let at = 0; at < columns.length; at++) {
      const value = values[at];
      const isInteger = !isReal[at] && Number.isSafeInteger(value);
      columns[at].value = typeof value === "string" || isInteger ? value : toReal(value);
    }
    return toBoolean(test(frame));
  };
}

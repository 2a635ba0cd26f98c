// Static analysis of a JavaScript row predicate: which columns it reads, and whether it can be
// compiled as an M condition, so that QuickJS need not be called for every row.
import type * as Acorn from "acorn";
import { lazyPackage } from "../base/lazy.js";
import { ConditionTranslator } from "./condition-code.js";
import { conjunctsOf, type ConditionNode } from "./condition-syntax.js";
import type { Conditions, QueryNaming, SourceVariable } from "./query.js";
import type { Column } from "./table.js";

const acorn = lazyPackage<typeof Acorn>("acorn");

const MAX_SOURCE_LENGTH = 2000;
/** Functions of Math that every engine computes to the same bits, with their number of arguments. */
const EXACT_FUNCTIONS = new Map(
  Object.entries({ abs: 1, sqrt: 1, floor: 1, ceil: 1, min: 2, max: 2 }),
);

type JsNode = Acorn.AnyNode;
type ValueKind = "number" | "text" | "truth";

const isNode = (value: unknown): value is JsNode =>
  typeof value === "object" && value !== null && "type" in value;

export const childrenOf = (node: JsNode): JsNode[] =>
  (Object.values(node) as unknown[]).flat().filter(isNode);

/** The `x` of `row.x` or `row["x"]`. */
function keyOf({ computed, property }: Acorn.MemberExpression): string | undefined {
  if (!computed) return property.type === "Identifier" ? property.name : undefined;
  return property.type === "Literal" && typeof property.value === "string"
    ? property.value
    : undefined;
}

const emptyCellCache = new WeakMap<Column["values"], boolean>();

function hasEmptyCells(values: Column["values"]): boolean {
  const found =
    emptyCellCache.get(values) ??
    (values instanceof Float64Array ? values.includes(NaN) : values.includes(null));
  emptyCellCache.set(values, found);
  return found;
}

/** A function from a script: its source text and its captured variables. */
export interface FunctionSource {
  readonly source: string;
  /** The value in the function's scope of a name such as `limit` or `peak.w2`, if it is known. */
  variable(name: string): unknown;
}

export class RowPredicate {
  private constructor(
    private readonly func: FunctionSource,
    private readonly parameters: readonly string[],
    private readonly body: JsNode,
    private readonly naming: QueryNaming,
    private readonly loaded: readonly SourceVariable[],
  ) {}

  /**
   * Undefined unless the function is a plain one of the row, or of each table's row. `loaded` lists
   * the variables that a row object holds.
   */
  static parse(
    func: FunctionSource,
    naming: QueryNaming,
    loaded: readonly SourceVariable[],
  ): RowPredicate | undefined {
    const { source } = func;
    if (source.length > MAX_SOURCE_LENGTH) return undefined;
    let node: JsNode;
    try {
      node = acorn().parseExpressionAt(source, 0, { ecmaVersion: "latest" });
    } catch {
      // A method, or a built-in function.
      return undefined;
    }
    if (node.type !== "ArrowFunctionExpression" && node.type !== "FunctionExpression")
      return undefined;
    const names = node.params.flatMap((param) => (param.type === "Identifier" ? param.name : []));
    const isPlain = !node.async && !node.generator && names.length === node.params.length;
    return isPlain && names.length <= naming.sheets.length && new Set(names).size === names.length
      ? new RowPredicate(func, names, node.body, naming, loaded)
      : undefined;
  }

  /** The variables that the predicate reads: all, if it uses a row in any other way than `row.NAME`. */
  sourcesUsed(): readonly SourceVariable[] {
    const used = new Set<SourceVariable>();
    const isKnown = (node: JsNode): boolean => {
      const cell = this.cellAt(node);
      if (cell) return Boolean(used.add(cell));
      if (node.type !== "Identifier") return childrenOf(node).every(isKnown);
      return ![...this.parameters, "arguments", "eval"].includes(node.name);
    };
    return isKnown(this.body) ? this.loaded.filter((source) => used.has(source)) : this.loaded;
  }

  /** The predicate as compiled conditions; undefined unless they are certain to select the same rows. */
  conditions(): Conditions | undefined {
    const { body } = this;
    const first = body.type === "BlockStatement" ? body.body.at(0) : undefined;
    const result = first?.type === "ReturnStatement" ? first.argument : body;
    const cells: SourceVariable[] = [];
    const whole = result && this.asM(result, "truth", cells);
    // JavaScript sees an empty cell as null, which is less than 1; in M it fails every comparison.
    if (!whole || cells.some((cell) => hasEmptyCells(this.naming.values(cell)))) return undefined;
    const translator = new ConditionTranslator(this.func.source, "M", (place) =>
      this.naming.binding(cells[Number(place)]),
    );
    const conditions = conjunctsOf(whole).map((part) => translator.numeric(part));
    return { conditions, values: translator.values };
  }

  private cellAt(node: JsNode): SourceVariable | undefined {
    if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return undefined;
    const [row, key] = [this.parameters.indexOf(node.object.name), keyOf(node)];
    if (row < 0) return undefined;
    return this.loaded.findLast(({ name, table, variable }) =>
      this.parameters.length > 1 ? table === row && variable.name === key : name === key,
    );
  }

  /**
   * Translates a node to M; undefined unless it is of this kind and M has an equivalent. A column
   * is appended to `cells`, and named by its index there.
   */
  private asM(node: JsNode, kind: ValueKind, cells: SourceVariable[]): ConditionNode | undefined {
    const { start, end } = node;
    const applied = (
      word: string,
      nodes: readonly JsNode[],
      of: ValueKind,
    ): ConditionNode | undefined => {
      const args: ConditionNode[] = [];
      for (const operand of nodes) {
        const arg = this.asM(operand, of, cells);
        if (!arg) return undefined;
        args.push(arg);
      }
      return { kind: "call", word, args, start, end };
    };
    const cell = this.cellAt(node);
    if (cell)
      return kind === (cell.variable.type === "string" ? "text" : "number")
        ? { kind: "name", word: String(cells.push(cell) - 1), start, end }
        : undefined;
    const constant = (value: unknown): ConditionNode | undefined =>
      kind !== "truth" && typeof value === (kind === "text" ? "string" : "number")
        ? { kind, word: String(value), start, end }
        : undefined;
    switch (node.type) {
      case "Literal":
        return constant(node.value);
      case "Identifier":
      case "MemberExpression": {
        const name = this.func.source.slice(start, end);
        const isOuter = /^[\w$.]+$/.test(name) && !this.parameters.includes(name.split(".")[0]);
        return isOuter ? constant(this.func.variable(name)) : undefined;
      }
      case "UnaryExpression":
        return node.operator === { truth: "!", number: "-", text: "" }[kind]
          ? applied(node.operator, [node.argument], kind)
          : undefined;
      case "LogicalExpression":
        return kind === "truth" && node.operator !== "??"
          ? applied(node.operator, [node.left, node.right], kind)
          : undefined;
      case "BinaryExpression": {
        const [word, sides] = [node.operator.replace(/^([=!]=)=$/, "$1"), [node.left, node.right]];
        if (kind === "truth" && /^([=!]=|[<>]=?)$/.test(word))
          return applied(word, sides, "number") ?? applied(word, sides, "text");
        return kind === "number" && /^[-+*/%]$/.test(word) ? applied(word, sides, kind) : undefined;
      }
      case "CallExpression": {
        const name = /^Math\.(\w+)$/.exec(
          this.func.source.slice(node.callee.start, node.callee.end),
        );
        const isExact = name && EXACT_FUNCTIONS.get(name[1]) === node.arguments.length;
        return kind === "number" && isExact && !this.parameters.includes("Math")
          ? applied(`${name[1]}()`, node.arguments, kind)
          : undefined;
      }
      default:
        return undefined;
    }
  }
}

// Source-to-source rewrites, made with acorn, of JavaScript before QuickJS runs it.
import type * as Acorn from "acorn";
import { lazyPackage } from "../../base/lazy.js";
import { childrenOf } from "../../gdb/predicate.js";
import { CONSOLE_FILE, ScriptError } from "./script-error.js";

export const acorn = lazyPackage<typeof Acorn>("acorn");

export const SYNTAX: Acorn.Options = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowHashBang: true,
};

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Applies edits and keeps every newline, so that errors give the original's line numbers. */
function applyEdits(source: string, edits: readonly Edit[]): string {
  let [result, copied] = ["", 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(copied, start) + text + source.slice(start, end).replace(/[^\n]/g, "");
    copied = end;
  }
  return result + source.slice(copied);
}

/**
 * An open bracket. `edits` is set if it opens a command's argument list, and collects the edits
 * there.
 */
interface Bracket {
  readonly edits?: Edit[];
}

const DECLARERS = new Set(["function", "const", "let", "var", "class"]);
const ARGUMENT_NAME = /([A-Za-z_]\w*(?:\.\w+)*)\s*=(?![=>])/y;

/** `zi(p = 10)`, as rNMR's pages print calls, becomes `zi(__named("p"), 10)`. */
export function withNamedArguments(source: string, isCommand: (name: string) => boolean): string {
  if (!/[(,]\s*[A-Za-z_][\w.]*\s*=(?![=>])/.test(source)) return source;
  let tokens: { text: string; start: number }[];
  try {
    tokens = Array.from(acorn().tokenizer(source, SYNTAX), ({ start, end, type }) => ({
      start,
      text: type.label === "template" ? "" : source.slice(start, end),
    }));
  } catch {
    return source;
  }
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  const declared = new Set(
    tokens.filter((_, index) => DECLARERS.has(textAt(index - 1))).map(({ text }) => text),
  );
  const open: Bracket[] = [];
  const edits: Edit[] = [];
  tokens.forEach(({ text }, index) => {
    if (["(", "[", "{", "${"].includes(text)) {
      const callee = textAt(index - 1);
      const isCall =
        text === "(" &&
        isCommand(callee) &&
        !declared.has(callee) &&
        !textAt(index - 2).endsWith(".");
      open.push(isCall ? { edits: [] } : {});
    } else if ([")", "]", "}"].includes(text)) {
      const closed = open.pop();
      // If `{` follows, the brackets held a method's parameters with defaults, not a call's
      // arguments.
      if (textAt(index + 1) !== "{") edits.push(...(closed?.edits ?? []));
    }
    const start = tokens.at(index + 1)?.start;
    if ((text !== "(" && text !== ",") || start === undefined) return;
    ARGUMENT_NAME.lastIndex = start;
    const named = ARGUMENT_NAME.exec(source);
    if (named)
      open
        .at(-1)
        ?.edits?.push({ start, end: start + named[0].length, text: `__named("${named[1]}"),` });
  });
  return applyEdits(source, edits);
}

/**
 * Wraps each arrow function passed to a command such as gdbSelect in `__scoped(…)`, which lets the
 * command read the variables that the function captures, and so compile it.
 */
export function withScopedPredicates(
  source: string,
  compilesConditions: (name: string) => boolean,
): string {
  const called = source.slice(0, source.lastIndexOf("=>") + 1).match(/\b\w+(?=\s*\()/g) ?? [];
  if (![...new Set(called)].some(compilesConditions)) return source;
  const editsIn = (node: Acorn.AnyNode): Edit[] => {
    const isSelection =
      node.type === "CallExpression" &&
      node.callee.type === "Identifier" &&
      compilesConditions(node.callee.name);
    const own = (isSelection ? node.arguments : [])
      .flatMap((arg) =>
        arg.type === "ObjectExpression" ? arg.properties.flatMap(childrenOf) : arg,
      )
      .filter(({ type }) => type === "ArrowFunctionExpression")
      .flatMap(({ start, end }) => [
        { start, end: start, text: "__scoped(" },
        { start: end, end, text: ",__name=>eval(__name))" },
      ]);
    return [...own, ...childrenOf(node).flatMap(editsIn)];
  };
  try {
    return applyEdits(source, editsIn(acorn().parse(source, SYNTAX)));
  } catch {
    // Leave the syntax error for QuickJS to report.
    return source;
  }
}

/** Rewrites an `import` statement as a call of the guest's `__import`. */
function importAsCall({ source, specifiers }: Acorn.ImportDeclaration, file: string): string {
  const nameOf = (specifier: Acorn.ImportSpecifier | Acorn.ImportDefaultSpecifier): string => {
    if (specifier.type === "ImportDefaultSpecifier") return "default";
    return specifier.imported.type === "Identifier"
      ? specifier.imported.name
      : String(specifier.imported.value);
  };
  const named = specifiers.filter((specifier) => specifier.type !== "ImportNamespaceSpecifier");
  const whole = specifiers.find((specifier) => specifier.type === "ImportNamespaceSpecifier");
  const call = `__import(${[source.value, file, named.map(nameOf)].map((value) => JSON.stringify(value)).join()})`;
  const pattern = `{${named.map((specifier) => `${JSON.stringify(nameOf(specifier))}:${specifier.local.name}`).join()}}`;
  return whole
    ? `var ${whole.local.name}=${call},${pattern}=${whole.local.name};`
    : `var ${pattern}=${call};`;
}

/** `let y` makes y undefined, where `var y` would leave an earlier value. */
function declarationAsVar({ start, kind, declarations }: Acorn.VariableDeclaration): Edit[] {
  const resets = declarations
    .filter(({ init }) => !init)
    .map(({ end }) => ({ start: end, end, text: "=void 0" }));
  return [{ start, end: start + kind.length, text: "var" }, ...resets];
}

function statementEdits(
  statement: Acorn.Program["body"][number],
  file: string,
  isRedeclarable: boolean,
): Edit[] {
  const { start, end } = statement;
  switch (statement.type) {
    case "ImportDeclaration":
      return [{ start, end, text: importAsCall(statement, file) }];
    case "ExportNamedDeclaration":
      if (!statement.declaration) return [{ start, end, text: ";" }];
      return [
        { start, end: statement.declaration.start, text: "" },
        ...statementEdits(statement.declaration, file, isRedeclarable),
      ];
    case "ExportDefaultDeclaration":
      return [
        { start, end: statement.declaration.start, text: "0," },
        { start: end, end, text: ";" },
      ];
    case "VariableDeclaration":
      return isRedeclarable && statement.kind !== "var" ? declarationAsVar(statement) : [];
    case "ClassDeclaration":
      return isRedeclarable
        ? [
            { start, end: start, text: `var ${statement.id.name}=` },
            { start: end, end, text: ";" },
          ]
        : [];
    default:
      return [];
  }
}

/**
 * Macros and console lines run as scripts, since a module has no last value and hides its variables.
 * So imports become calls. With `isRedeclarable`, top-level `const`, `let` and `class` become `var`,
 * which can be declared again and which Tcl can see.
 */
export function asScript(source: string, file: string, isRedeclarable: boolean): string {
  if (
    !(isRedeclarable ? /\b(import|export|const|let|class)\b/ : /\b(import|export)\b/).test(source)
  )
    return source;
  try {
    return applyEdits(
      source,
      acorn()
        .parse(source, SYNTAX)
        .body.flatMap((statement) => statementEdits(statement, file, isRedeclarable)),
    );
  } catch (error) {
    const line = (error as { loc?: Acorn.Position }).loc?.line;
    if (!(error instanceof SyntaxError) || line === undefined) throw error;
    const failure = new ScriptError(`SyntaxError: ${error.message.replace(/ \(\d+:\d+\)$/, "")}`);
    if (file !== CONSOLE_FILE) failure.places.push(`${file}:${line}`);
    throw failure;
  }
}

/** At the console `{a: 1}` is an object, not a block. */
export function withObjectInParentheses(source: string): string {
  if (!/^\s*\{[^]*\}\s*$/.test(source)) return source;
  try {
    acorn().parse(`(${source})`, SYNTAX);
    return `(${source})`;
  } catch {
    return source;
  }
}

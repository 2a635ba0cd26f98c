// Describes the types of what is stored as data, against which a workspace is checked when it is loaded.
import { fileURLToPath } from "node:url";
import type * as Ts from "typescript";
import { lazyPackage } from "../src/base/lazy.js";
import type { Shape } from "../src/session/store/shape.js";

// An import would first scan all of it for exports, which takes seconds.
const ts = lazyPackage<typeof Ts>("typescript")();

/** The types that the store asks for by name, by file. */
const ROOTS = {
  "session/store/stored-state.ts": ["StoredState"],
  "session/loaded-spectrum.ts": ["Origin"],
  "gdb/table.ts": ["Column"],
};
/** Objects that the store builds and checks by itself. */
const KINDS = /^(Table|LoadedSpectrum|FileVersion|(Float|Int|Uint)\d+Array)$/;
const PRIMITIVES = new Set(["string", "number", "boolean", "null", "undefined", "unknown"]);

class Describer {
  readonly named = new Map<string, Shape>();
  private readonly names = new Map<Ts.Type, string>();

  constructor(private readonly checker: Ts.TypeChecker) {}

  shapeOf(type: Ts.Type): Shape {
    const known = this.names.get(type);
    if (known !== undefined) return known;
    if (KINDS.test(type.getSymbol()?.name ?? "")) return type.symbol.name;
    const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol;
    const isInterface = type.isClassOrInterface() && !type.typeParameters;
    let name = (alias ?? (isInterface ? type.symbol : undefined))?.name;
    if (name === undefined) return this.describe(type);
    while (this.named.has(name)) name += "'";
    this.names.set(type, name);
    this.named.set(name, "unknown");
    this.named.set(name, this.describe(type));
    return name;
  }

  private describe(type: Ts.Type): Shape {
    const { checker } = this;
    const text = checker.typeToString(type);
    const inner = (): Shape[] =>
      checker.getTypeArguments(type as Ts.TypeReference).map((part) => this.shapeOf(part));
    if (PRIMITIVES.has(text)) return text;
    if (type.isStringLiteral() || type.isNumberLiteral()) return { is: type.value };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { is: text === "true" };
    if (type.isUnion()) return { oneOf: type.types.map((part) => this.shapeOf(part)) };
    if (checker.isTupleType(type)) return { tuple: inner() };
    if (checker.isArrayType(type)) return { list: inner()[0] };
    if (/^(Readonly)?Set</.test(text)) return { set: inner()[0] };
    if (/^(Readonly)?Map</.test(text)) return { map: inner() };
    if (text.startsWith("ArrayLike<")) return "unknown";
    if (type.isClass() || type.getCallSignatures().length > 0)
      throw new Error(`the state may hold only plain data, not ${text}`);
    const fields = checker
      .getPropertiesOfType(type)
      .map((field) => [field.name, this.shapeOf(checker.getTypeOfSymbol(field))] as const);
    const others = type.getStringIndexType() ?? type.getNumberIndexType();
    return { fields: Object.fromEntries(fields), others: others && this.shapeOf(others) };
  }
}

/** JSON with one type on each line. */
export function storedShapes(): string {
  const pathOf = (file: string): string =>
    fileURLToPath(new URL(`../src/${file}`, import.meta.url));
  const jobs = ["commands/fitting/deconv/state.ts", "commands/series/state.ts"];
  const program = ts.createProgram([...Object.keys(ROOTS), ...jobs].map(pathOf), {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  });
  const checker = program.getTypeChecker();
  const describer = new Describer(checker);
  for (const [file, names] of Object.entries(ROOTS)) {
    const source = program.getSourceFile(pathOf(file));
    const module = source && checker.getSymbolAtLocation(source);
    for (const name of names) {
      const symbol = module && checker.tryGetMemberInModuleExports(name, module);
      if (!symbol || describer.shapeOf(checker.getDeclaredTypeOfSymbol(symbol)) !== name)
        throw new Error(`${file} must export the only stored type called ${name}`);
    }
  }
  const lines = [...describer.named].map(([name, shape]) => `"${name}": ${JSON.stringify(shape)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

// Turns an ES module into a function for src/launch.ts, whose imports load when they are first used.
import { parse, type Identifier, type Literal, type Program } from "acorn";
import { transform } from "esbuild";

/** Code that gives the exports of what a module imports as `specifier`, once these names are asked of it. */
export type Linker = (specifier: string, names: readonly string[]) => string;

/** Stands for all of a module's exports. */
export const NAMESPACE = "*";

const nameOf = (node: Identifier | Literal): string =>
  node.type === "Identifier" ? node.name : String(node.value);

export function asFunction(body: string): string {
  return `(function(__load,require,__dirname,__url){${body}\n})`;
}

export async function lazyModule(name: string, code: string, link: Linker): Promise<string> {
  const program: Program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const loads: string[] = [];
  const define: Record<string, string> = { BUILT_REQUIRE: "require" };
  const exported: [name: string, local: string][] = [];
  let body = "";
  for (const statement of program.body) {
    if (statement.type === "ImportDeclaration") {
      const names = statement.specifiers.map((specifier) => {
        if (specifier.type === "ImportSpecifier") return nameOf(specifier.imported);
        return specifier.type === "ImportDefaultSpecifier" ? "default" : NAMESPACE;
      });
      const own = `__import${loads.length}`;
      loads.push(link(String(statement.source.value), names));
      statement.specifiers.forEach(({ local }, at) => {
        define[local.name] = names[at] === NAMESPACE ? own : `${own}.${names[at]}`;
      });
    } else if (statement.type === "ExportNamedDeclaration" && !statement.declaration) {
      for (const specifier of statement.specifiers)
        exported.push([nameOf(specifier.exported), nameOf(specifier.local)]);
    } else if (statement.type.startsWith("Export")) {
      throw new Error(`${name}: the pack takes only named exports`);
    } else body += `${code.slice(statement.start, statement.end)}\n`;
  }
  // What is merely passed on must not load with this module.
  const members = exported.map(([key, local]) =>
    Object.hasOwn(define, local) ? `get ${key}(){return ${local}}` : `${key}:${local}`,
  );
  const bound = await transform(`${body}__exports={${members.join()}}`, {
    define,
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
  });
  const lazy = bound.code.replace(
    /\b__import(\d+)\b/g,
    (own, at: string) => `(${own}??=${loads[Number(at)]})`,
  );
  const variables = loads.map((_, at) => `var __import${at};`).join("");
  return asFunction(`"use strict";var __exports;${variables}${lazy};return __exports`);
}

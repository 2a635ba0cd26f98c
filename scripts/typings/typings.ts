// The types that macros and users of the library see, from the declarations of the commands.
import { readFileSync } from "node:fs";
import { allFamilies } from "../../src/commands/built-in.js";
import { namesOf, type Command } from "../../src/commands/command.js";
import { describeParam } from "../../src/commands/help-text.js";
import { takesAllPositions } from "../../src/commands/types.js";

/** The most positional arguments that get overloads; later ones are typed only as options. */
const MAX_POSITIONAL = 12;

/** One of the declaration files beside this one, which are not generated. */
const declarationsIn = (name: string): string =>
  readFileSync(new URL(`${name}.d.txt`, import.meta.url), "utf8").trim();
const comment = (text: string): string => `/** ${text.replaceAll("*/", "*\\/")} */`;
const allCommands = (): Command[] => allFamilies().flatMap((family) => family.commands);

/** A command's overloads: one for each number of leading arguments that are given by position. */
function signatures(command: Command): string[] {
  const params = Object.entries(command.params);
  const options = `Options<"${command.name}">`;
  const firstRest = params.findIndex(([, param]) => takesAllPositions(param.type));
  const positional = firstRest < 0 ? params : params.slice(0, firstRest + 1);
  return Array.from({ length: Math.min(positional.length, MAX_POSITIONAL) + 1 }, (_, given) => {
    const leading = positional.slice(0, given).map(([key, param]) => {
      const type = param.type.typeScript;
      return takesAllPositions(param.type)
        ? `..._${key}: [${type}, ...(${type} | ${options})[]]`
        : `_${key}: ${type}`;
    });
    const needsOptions = params.slice(given).some(([, param]) => param.isRequired);
    const last =
      given === params.length || leading.at(-1)?.startsWith("...")
        ? []
        : [`options${needsOptions ? "" : "?"}: ${options}`];
    return `(${[...leading, ...last].join(", ")}): ${command.returns ?? "void"};`;
  });
}

function overloads(command: Command, prefix: string): string {
  const lines = namesOf(command).flatMap((name) =>
    signatures(command).map((signature) => `${prefix}${name}${signature}`),
  );
  return lines.map((line) => `${comment(`${command.summary}.`)}\n${line}`).join("\n");
}

function globalOf(command: Command): string {
  return command.isVariable
    ? `${comment(`${command.summary}.`)}\ndeclare const ${command.name}: ${command.returns};`
    : overloads(command, "declare function ");
}

function optionTypes({ name, params }: Command): string {
  const fields = Object.entries(params).map(
    ([key, param]) => `    ${comment(describeParam(param))}\n    ${key}: ${param.type.typeScript};`,
  );
  return `  ${name}: {\n${fields.join("\n")}\n  };`;
}

function withSharedTypes(...own: string[]): string {
  const withParams = allCommands().filter(({ params }) => Object.keys(params).length > 0);
  const shared = [
    declarationsIn("values"),
    ...allFamilies().flatMap(({ typings }) => typings?.trim() ?? []),
    `interface CommandParameters {\n${withParams.map(optionTypes).join("\n")}\n}`,
  ];
  return `${[...shared, ...own].join("\n\n")}\n`;
}

/** The text of macros/nmrsh.d.ts. */
export function macroTypings(): string {
  return withSharedTypes(declarationsIn("macro"), ...allCommands().map(globalOf));
}

/** The text of dist/index.d.ts. In a declaration file, the types without `export` are exported too. */
export function libraryTypings(): string {
  const methods = allCommands().map((command) => overloads(command, ""));
  return withSharedTypes(
    declarationsIn("library"),
    `interface Commands {\n${methods.join("\n")}\n}`,
  );
}

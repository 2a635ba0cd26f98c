// Writes the command reference and the typings for macros from the declarations, and the shapes of
// stored data from the types. With --check it writes nothing, and fails if any is out of date.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { namesOf, type Command, type Param } from "../src/commands/command.js";
import { describeParam, usageLine } from "../src/commands/help-text.js";
import { allFamilies } from "../src/commands/index.js";
import { storedShapes } from "./stored-shapes.js";

const NOTICE = "Generated from the declarations in src/commands by `npm run docs`.";

/** Nobody counts further than this; later arguments go by name. */
const MAX_POSITIONAL = 12;

const cell = (text: string): string => text.replace(/[|*_<]/g, "\\$&");
const prose = (text: string): string => text.replace(/[*_<]/g, "\\$&");

function reference(command: Command): string {
  const { name, aliases, summary, details, params, returns, example } = command;
  const rows = Object.entries(params).map(
    ([key, param]) =>
      `| \`${key}\` | ${cell(param.type.expectation)} | ${cell(describeParam(param))} |`,
  );
  return [
    `### ${name}`,
    `\`${usageLine(command)}\``,
    prose(`${summary}. ${details ?? ""}`.trim()),
    rows.length > 0 &&
      ["| Parameter | Takes | Meaning |", "| --- | --- | --- |", ...rows].join("\n"),
    [aliases && `Also called \`${aliases.join("`, `")}\`.`, returns && `Returns \`${returns}\`.`]
      .filter(Boolean)
      .join(" "),
    `\`\`\`nmrsh\n${example}\n\`\`\``,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function commandsPage(): string {
  const index = allFamilies().map(
    ({ title, commands }) =>
      `| ${title} | ${commands.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(" ")} |`,
  );
  return `${[
    `<!-- ${NOTICE} -->`,
    "# Commands",
    "Each parameter may be given by name, or by position in the order of its table. [The console](console.md) explains the two spellings. The examples work after `simulate`.",
    ["| Group | Commands |", "| --- | --- |", ...index].join("\n"),
    ...allFamilies().flatMap(({ title, commands }) => [`## ${title}`, ...commands.map(reference)]),
  ].join("\n\n")}\n`;
}

const comment = (text: string): string => `/** ${text.replaceAll("*/", "*\\/")} */`;
const takesAll = ({ type }: Param<unknown>): boolean =>
  type.words === "many" || type.words === "verbatim";

/** One overload for each number of leading arguments that are given by position. */
function overloads(command: Command, name: string): string[] {
  if (command.isVariable)
    return [`${comment(`${command.summary}.`)}\ndeclare const ${name}: ${command.returns};`];
  const params = Object.entries(command.params);
  const options = `Options<"${command.name}">`;
  const firstRest = params.findIndex(([, param]) => takesAll(param));
  const positional = firstRest < 0 ? params : params.slice(0, firstRest + 1);
  return Array.from({ length: Math.min(positional.length, MAX_POSITIONAL) + 1 }, (_, given) => {
    const leading = positional.slice(0, given).map(([key, param]) => {
      const type = param.type.typeScript;
      return takesAll(param)
        ? `..._${key}: [${type}, ...(${type} | ${options})[]]`
        : `_${key}: ${type}`;
    });
    const needsOptions = params.slice(given).some(([, param]) => param.isRequired);
    const last =
      given === params.length || leading.at(-1)?.startsWith("...")
        ? []
        : [`options${needsOptions ? "" : "?"}: ${options}`];
    return `${comment(`${command.summary}.`)}\ndeclare function ${name}(${[...leading, ...last].join(", ")}): ${command.returns ?? "void"};`;
  });
}

function optionTypes({ name, params }: Command): string {
  const fields = Object.entries(params).map(
    ([key, param]) => `    ${comment(describeParam(param))}\n    ${key}: ${param.type.typeScript};`,
  );
  return `  ${name}: {\n${fields.join("\n")}\n  };`;
}

function typings(): string {
  const commands = allFamilies().flatMap((family) => family.commands);
  return `${[
    `// ${NOTICE}`,
    readFileSync(new URL("macro-globals.d.txt", import.meta.url), "utf8").trim(),
    ...allFamilies().flatMap(({ typings }) => typings?.trim() ?? []),
    `interface CommandParameters {\n${commands
      .filter(({ params }) => Object.keys(params).length > 0)
      .map(optionTypes)
      .join("\n")}\n}`,
    ...commands.map((command) =>
      namesOf(command)
        .flatMap((name) => overloads(command, name))
        .join("\n"),
    ),
  ].join("\n\n")}\n`;
}

for (const [path, content] of Object.entries({
  "docs/commands.md": commandsPage(),
  "macros/nmrsh.d.ts": typings(),
  "src/session/store/shapes.json": storedShapes(),
})) {
  if (!process.argv.includes("--check")) writeFileSync(path, content);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== content) {
    console.error(`${path} is out of date; run npm run docs`);
    process.exitCode = 1;
  }
}

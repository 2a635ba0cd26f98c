// Writes the command reference and the typings for macros from the declarations. With --check it
// writes nothing, and fails if either is out of date.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { allFamilies } from "../src/commands/built-in.js";
import type { Command } from "../src/commands/command.js";
import { describeParam, usageLine } from "../src/commands/help-text.js";
import { macroTypings } from "./typings/typings.js";

const NOTICE = "Generated from the declarations in src/commands by `npm run docs`.";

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

for (const [path, content] of Object.entries({
  "docs/commands.md": commandsPage(),
  "macros/nmrsh.d.ts": `// ${NOTICE}\n\n${macroTypings()}`,
})) {
  if (!process.argv.includes("--check")) writeFileSync(path, content);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== content) {
    console.error(`${path} is out of date; run npm run docs`);
    process.exitCode = 1;
  }
}

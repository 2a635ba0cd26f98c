import { describe, expect, it } from "vitest";
import { foldName } from "../../src/base/text.js";
import { allFamilies, COMMANDS } from "../../src/commands/built-in.js";
import type { Command } from "../../src/commands/command.js";
import { Reader } from "../docs/reader.js";
import { startSession } from "../support/session.js";

const commands = allFamilies().flatMap((family) => family.commands);

it("no two commands, and no two parameters of one, share a name", () => {
  expect(COMMANDS.keys().length).toBe(
    commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]).length,
  );
  for (const { params } of commands) {
    const names = Object.entries(params).flatMap(([key, { aliases }]) =>
      [key, ...aliases].map(foldName),
    );
    expect(names).toEqual([...new Set(names)]);
  }
});

it.each(commands)("the help of $name fits 80 columns, and its example runs", async (command) => {
  const { name, params } = command;
  const { run, heard } = await startSession();
  run(`?${name}`);
  const [text, example] = heard.output.split("\nExample:\n");
  for (const key of Object.keys(params)) expect(text).toContain(`-${key}`);
  expect(text.split("\n").filter((line) => line.length > 80)).toEqual([]);
  expect(example).toContain(name);
  if (!needsConsole(command)) run(`simulate\n${example}`);
});

const needsConsole = ({ name, needsTerminal }: Command) => name === "exit" || needsTerminal;

it.each(commands.filter(needsConsole))(
  "the example of $name runs at the console",
  async ({ name }) => {
    const { run, heard } = await startSession();
    run(`?${name}`);
    const text = `simulate\n${heard.output.split("\nExample:\n")[1]}`;
    const opensScreen = name !== "exit" && name !== "window";
    const marks = opensScreen ? { keys: ["q"] } : {};
    const { hasFailed, output } = await new Reader().run({
      place: "",
      language: "nmrsh",
      text,
      marks,
    });
    // The console of this test has no display. test/e2e/window.test.ts gives it one.
    if (name === "window") expect(output).toContain("DISPLAY");
    else expect(hasFailed, output).toBe(false);
  },
);

describe("arguments", () => {
  it.each([
    "ct -clevel 12 -nlevels 3",
    "ct --CLevel=12 --n-levels 3",
    "ct 12 3",
    "ct 3 -c_level 12",
    "ct({clevel: 12, n_levels: 3})",
    "ct (12, {nlevels: 3})",
    "ct(nlevels = 3, 12, spacing = NULL)",
    "const n = 3\nct -nlevels $n -clevel [lindex {12 13} 0]",
  ])("%s", async (lines) => {
    expect((await startSession()).run(`simulate -shape {8 8}\n${lines}\nct`)).toMatchObject({
      clevel: 12,
      nlevels: 3,
    });
  });

  it.each([
    ["ct -clevl 3", 'ct: there is no option "clevl"', "did you mean -clevel?"],
    [
      "ct -clevel",
      "ct: -clevel needs a value: a number of at least 0",
      "help ct lists its options",
    ],
    [
      "ct -clevel 1,5",
      'ct: clevel must be a number of at least 0, not "1,5"',
      "help ct lists its options",
    ],
    [
      "ct({clevel: NaN})",
      "ct: clevel must be a number of at least 0, not NaN",
      "help ct lists its options",
    ],
    [
      "ct -nlevels 2.5",
      'ct: nlevels must be a whole number from 1 to 1000, not "2.5"',
      "help ct lists its options",
    ],
    ["ct -clevel 1 -clevel 2", "ct: clevel is given twice", "help ct lists its options"],
    ["zi 10 20", 'zi: "20" is one argument too many', "usage: zi [-p N]"],
    ["zz -w1 {8 8}", 'zz: w1 must be two different shifts, such as {9 8}, not "8 8"', "usage: zz "],
    ["specWrite", "specWrite: file is missing", "usage: specWrite FILE [-ov]"],
    ["specinfo()", "ReferenceError: 'specinfo' is not defined", "did you mean specInfo?"],
    [
      "exprotPeaks a.tsv",
      'there is no command or variable called "exprotPeaks"',
      "did you mean exportPeaks?",
    ],
  ])("%s is explained", async (line, message, hint) => {
    const error = (await startSession()).failure(line);
    expect(error.message).toBe(message);
    expect(error.hint).toContain(hint);
  });
});

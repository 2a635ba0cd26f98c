// What macros may rely on. Each line of released-parameters.txt is a command and its parameters.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { findParam } from "../../src/commands/arguments.js";
import { COMMANDS } from "../../src/commands/built-in.js";

const released = readFileSync(new URL("released-parameters.txt", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(" "));

it("every released command keeps the names of its parameters", () => {
  expect(released.length).toBeGreaterThan(200);
  for (const [name, ...keys] of released) {
    const command = COMMANDS.get(name);
    expect(
      keys.filter((key) => !findParam(command, key)),
      name,
    ).toEqual([]);
  }
});

// What macros may rely on. Each line of released-parameters.txt is a command and its parameters in order.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { findParam } from "../../src/commands/arguments.js";
import { COMMANDS } from "../../src/commands/built-in.js";
import { startSession } from "../support/session.js";

const released = readFileSync(new URL("released-parameters.txt", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(" "));

it("every released command keeps the names and the places of its parameters", () => {
  expect(released.length).toBeGreaterThan(200);
  for (const [name, ...keys] of released) {
    const command = COMMANDS.get(name);
    expect(
      keys.filter((key) => !findParam(command, key)),
      name,
    ).toEqual([]);
    expect(Object.keys(command.params).slice(0, keys.length), name).toEqual(
      keys.map((key) => findParam(command, key)[0]),
    );
  }
});

it("deconv -negative fits lines of both signs", async () => {
  const { run } = await startSession();
  run(
    "simulateFids({fids: 1, p0: 0, noise: 0.01, table: [{ppm: 4, start: 2}, {ppm: 1, start: -1}]})\nft -firstPoint 0.5",
  );
  const [up, down] = run("deconv -peaks {4 1} -ranges {{4.5 3.5} {1.5 0.5}} -negative").numbers(
    "integral",
  );
  expect(down / up).toBeCloseTo(-0.5, 2);
});

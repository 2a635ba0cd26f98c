import { expect, it } from "vitest";
import { allFamilies } from "../../src/commands/built-in.js";
import { command, screenOfCall, withDefault } from "../../src/commands/command.js";
import * as is from "../../src/commands/types.js";
import { complete } from "../../src/shell/console/editor/complete.js";
import { modeAskedBy } from "../../src/shell/viewer/modes.js";
import { startEngine } from "../support/engine.js";

const raiseLevel = (changes = {}) =>
  command({
    name: "raiseLevel",
    aliases: ["rl"],
    summary: "Multiply the lowest contour",
    params: { factor: withDefault(is.number({ above: 0 }), 2, "how much") },
    example: "raiseLevel 3",
    run({ factor }, session) {
      const { current } = session;
      const clevel = current.contours.clevel * factor;
      session.replace([{ ...current, contours: { ...current.contours, clevel } }]);
      return clevel;
    },
    ...changes,
  });

async function withSpectrum() {
  const started = await startEngine();
  started.run("simulate -shape {16 32}; ct -clevel 10");
  return started;
}

it("an added command has both spellings, checked arguments, help, completion and undo", async () => {
  const { engine, run, heard } = await withSpectrum();
  // Both interpreters have started, and Tcl has compiled a call of it.
  run("proc twice {} {raiseLevel}\ncatch twice\n1 + 1");
  engine.addCommand(raiseLevel(), "Display");
  expect([run("raiseLevel -factor 3"), run("rl({factor: 2})"), run("twice")]).toEqual([
    30, 60, 120,
  ]);
  expect(run("raiseLevel(factor = 0.5)")).toBe(60);
  expect(() => run("raiseLevel -factor 0")).toThrow("raiseLevel: factor must be a number above 0");
  expect(run("ud; ct").clevel).toBe(120);
  expect(complete(engine, "raiseLevel -f").text).toBe("-factor ");
  run("help display");
  expect(heard.output).toMatch(/viewInfo[^]*raiseLevel +Multiply the lowest contour/);
});

it("belongs to one engine, replaces its earlier self, and goes with the interpreters", async () => {
  const [{ engine, run }, other] = [await withSpectrum(), await withSpectrum()];
  engine.addCommand(raiseLevel(), "Mine");
  expect(() => other.run("raiseLevel()")).toThrow("raiseLevel");
  engine.addCommand(raiseLevel({ aliases: [], run: () => "second" }), "Mine");
  expect([run("raiseLevel()"), engine.commands.has("rl")]).toEqual(["second", false]);
  engine.resetLanguages(1);
  expect(engine.commands.has("raiseLevel")).toBe(false);
});

it.each([
  ["pa", "there is a command called pa already"],
  ["lsort", "there is a command called lsort already"],
  ["rl", "there is a command called rl already"],
  ["two words", `"two words" cannot be a command's name`],
])("cannot be called %s", async (name, message) => {
  const { engine } = await startEngine();
  engine.addCommand(raiseLevel(), "Mine");
  expect(() => engine.addCommand(raiseLevel({ name, aliases: [] }), "Mine")).toThrow(message);
});

it("its declaration alone gives prefixes and merged undo", async () => {
  const { engine, run } = await withSpectrum();
  engine.addCommand(raiseLevel(), "Mine");
  expect(() => run("raiseLevel -fac 3")).toThrow('there is no option "fac"');
  engine.addCommand(raiseLevel({ takesPrefixes: true, mergesInUndo: true }), "Mine");
  expect(run("raiseLevel -fac 3; raiseLevel; raiseLevel")).toBe(120);
  expect(run("ud\nct").clevel).toBe(10);
});

it("its declaration alone makes the viewer ask for a box", () => {
  const pointing = { asks: "box", label: "my box", isNeeded: ({ factor }: any) => factor === 2 };
  const declared = raiseLevel({ pointing });
  expect([2, 3].map((factor) => screenOfCall(declared, { factor }))).toEqual([
    { kind: "viewer" },
    undefined,
  ]);
  expect(modeAskedBy(declared)).toMatchObject({ name: "my box", gesture: "drag" });
});

it("NMRWish's gdb commands, and only they, take prefixes and merge in undo", () => {
  for (const { name, takesPrefixes, mergesInUndo } of allFamilies().flatMap((f) => f.commands))
    expect([name, !!takesPrefixes, !!mergesInUndo]).toEqual([
      name,
      /^gdb/.test(name),
      /^gdb/.test(name),
    ]);
});

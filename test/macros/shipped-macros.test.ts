import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { shippedMacros } from "../../src/session/files/shipped-macros.js";
import { ROOT } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import { startSession } from "../support/session.js";
import { openTerminal } from "../support/terminal.js";

const SPECTRUM = "simulate -shape {32 64} -peaks 3\nspecWrite a.ft2";

it.each(shippedMacros())(
  "$name explains itself, and a copy of it needs no other file",
  async (macro) => {
    const { run, heard } = await startSession();
    run("help macros");
    expect(heard.output).toMatch(new RegExp(`^  ${macro.name} +[A-Z]`, "m"));
    heard.output = "";
    run(`?${macro.name}`);
    expect(heard.output).toMatch(new RegExp(`^Usage: nmrsh run \\S*${macro.name}`, "m"));
    expect(heard.output).toContain(macro.path);
    expect(readFileSync(join(ROOT, "docs/macros.md"), "utf8")).toContain(`| \`${macro.name}\``);
    expect(readFileSync(macro.path, "utf8")).not.toMatch(/^(import|source) /m);
  },
);

it("runs one by name in every way, and logs no path of the installation", () => {
  const { nmrsh, read, path } = workplace();
  nmrsh("-c", SPECTRUM);
  mkdirSync(path("pick-series"));
  for (const words of [
    ["run", "pick-series", "a.ft2"],
    ["pick-series.js", "a.ft2"],
    ["batch", "pick-series", "a.ft2", "-out", "counts.csv"],
    ["--log", "work.log", "-c", "source pick-series a.ft2"],
    ["replay", "work.log", "--verify"],
  ])
    expect(nmrsh(...words), words.join(" ")).toMatchObject({ status: 0 });
  expect(read("counts.csv")).toContain("a.ft2");
  expect(read("work.log")).not.toContain("macros/");
  expect(nmrsh("relaxation", "--help").stdout).toContain("Usage: nmrsh run ");
});

it("prefers the user's own file, and suggests a shipped one for a slip", async () => {
  const { run, write, failure } = await startSession();
  write("relaxation.js", "'my own'");
  expect(run("source relaxation")).toBe("my own");
  expect(failure("source metabolomic").hint).toBe("did you mean metabolomics?");
  expect(failure("source ./metabolomics.js").message).toContain("no such file");
});

it("completes their names at the console", async () => {
  const { prompt, type, inputIs } = openTerminal();
  await prompt();
  type("source relax\t");
  await inputIs("source relaxation");
});

it.each(shippedMacros())("$name, typed as a command, says how to run it", async ({ name }) => {
  const { failure } = await startSession();
  for (const [line, hint] of [
    [name, `source ${name}`],
    [`${name} a b`, `source ${name} a b`],
    [`${name} data/*.ft2 1h.csv -out x`, `source ${name} data/*.ft2 1h.csv -out x`],
    [`${name}("a", "b")`, `source("${name}", "a", "b")`],
  ])
    expect(failure(line)).toMatchObject({
      message: `${name} is a macro, not a command`,
      hint: `run it with: ${hint}`,
    });
});

it("takes a variable with a macro's name for the variable", async () => {
  const { run, failure } = await startSession();
  expect(failure("relaxation.js a").hint).toBe("run it with: source relaxation.js a");
  run("const relaxation = 2");
  expect(run("relaxation")).toBe(2);
  expect(failure("relaxation + * 2").message).toMatch(/^SyntaxError/);
});

it("relaxation picks a saturation recovery where its peaks have grown back", async () => {
  const { call, run, write } = await startSession();
  const growing = [8, 9].flatMap((w2) => [
    { w1: 120, w2, Height: 1e6, Decay: 0 },
    { w1: 120, w2, Height: -1e6, Decay: 0.5 },
  ]);
  call("simulate", { shape: [128, 256], planes: 6, noise: 2000, table: growing });
  write("vdlist", "0s\n1s\n2s\n3s\n4s\n5s\n");
  const rates = run("specWrite t1.ft2\nsource relaxation t1.ft2 vdlist -model saturationRecovery");
  expect(rates.length).toBe(2);
  for (const { rate } of rates.rows()) expect(rate).toBeCloseTo(0.5, 1);
});

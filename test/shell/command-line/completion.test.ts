import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { completionText } from "../../../src/shell/command-line/completion.js";
import { describeWithProgram, ROOT } from "../../support/environment.js";
import { NMRSH, workplace } from "../../support/executable.js";
import { openTerminal } from "../../support/terminal.js";

describe("what is offered", () => {
  it.each([
    ["--gr", "--graphics"],
    ["--graphics k", "kitty"],
    ["--graphics=kitty --json dem", ":files demo"],
    ["--log ", ":files"],
    ["--jobs ", ""],
    ["run --json rel", ":files relaxation"],
    ["run relaxation ", ":files"],
    ["metabolomics -stan", "-standard"],
    ["source rel", ":files relaxation"],
    ["batch pick-s", ":files pick-series"],
    ["batch m.js a.ft2 -sl", "-slurm"],
    ["replay a.log --veri", "--verify"],
    ["a.ft2 --jso", "--json"],
    ["help fitClu", "fitClusters"],
    ["simulate -peaks ", ""],
    ["peakipy ch", "check"],
    ["peakipy fit a.csv ", ":files"],
    ["peakipy fit a.csv --max", "--max-cluster-size"],
    ["peakipy check --max", ""],
    ["completion ", "bash zsh"],
  ])("after %j", (line, offered) => {
    const text = completionText(["words", ...line.split(" ")]);
    expect((text.match(/^[^\t\n]+/gm) ?? []).join(" ")).toBe(offered);
  });
});

const TYPED = [
  ["--grap\t", "--graphics"],
  ["--graphics=ki\t", "--graphics=kitty"],
  ["repl\t", "replay"],
  ["fitClu\t", "fitClusters"],
  ["ct -spac\tli\t", "ct -spacing linear"],
  ["run relax\t", "run relaxation"],
  ["run my\t", "run my\\ macro.js"],
  ["run my\\ m\t", "run my\\ macro.js"],
  ["specInfo spe\th\t", "specInfo spectra/hsqc.ft2"],
  ["~/spe\th\t", "~/spectra/hsqc.ft2"],
];

const ZSH_START = "PS1='$ '; bindkey -e; autoload -Uz compinit;";
const WAYS = [
  ["bash", "--norc", "PS1='$ '; source <(nmrsh completion bash)"],
  ["zsh", "-f", `${ZSH_START} compinit -u; source <(nmrsh completion zsh)`],
  ["zsh", "-f", `${ZSH_START} fpath+=('${join(ROOT, "completions")}'); compinit -u`],
];

for (const [shell, flag, start] of WAYS) {
  describeWithProgram(shell, `${shell} after ${start.slice(-40)}`, () => {
    it("completes flags, forms, commands, options, choices, macros and paths", async () => {
      const { folder, path, write } = workplace();
      for (const name of ["my macro.js", "spectra/hsqc.ft2"]) write(name, "");
      mkdirSync(path(".bin"));
      symlinkSync(NMRSH, path(".bin/nmrsh"));
      const env = { PATH: `${path(".bin")}:${process.env.PATH}` };
      const { type, until, input, sees } = openTerminal({ program: [shell, flag], folder, env });
      type(`${start}; echo $((6 * 7))ready\r`);
      await sees("42ready");
      for (const [keys, line] of TYPED) {
        await until(() => input() === "$");
        type(`nmrsh ${keys}`);
        await until(() => input() === `$ nmrsh ${line}`);
        type("\x15");
      }
    });
  });
}

// What docs/conventions.md promises of every command.
import { describe, expect, it } from "vitest";
import { findParam } from "../../src/commands/arguments.js";
import { allFamilies } from "../../src/commands/index.js";
import { SYNONYMS } from "../../src/commands/spellings.js";
import { startSession } from "../support/session.js";

const commands = allFamilies().flatMap((family) => family.commands);
const params = commands.flatMap((command) =>
  Object.entries(command.params).map(([key, param]) => ({ command, key, param })),
);
const named = (found: typeof params) => found.map(({ command, key }) => `${command.name} -${key}`);

describe("option names", () => {
  it.each(SYNONYMS)("%s means one thing under all its spellings", (...names) => {
    // In sr, -w1 is the new shift of what is found within -w1Range.
    const meanings = commands
      .filter(({ name }) => name !== "sr")
      .map((command) => [
        command.name,
        ...new Set(names.map((name) => findParam(command, name)?.[0])),
      ]);
    expect(meanings.filter((keys) => keys.length > 2)).toEqual([]);
    expect(meanings.filter(([, key]) => key !== undefined).length).toBeGreaterThan(0);
  });

  it("a file to write answers to -out and never to -in", () => {
    const outputs = params.filter(
      ({ param }) => param.type.completions === "paths" && /to write\b/.test(param.about),
    );
    expect(outputs.length).toBeGreaterThan(15);
    expect(
      named(outputs.filter(({ command, key }) => findParam(command, "out")?.[0] !== key)),
    ).toEqual([]);
    expect(
      named(outputs.filter(({ command, key }) => findParam(command, "in")?.[0] === key)),
    ).toEqual([]);
  });

  it("the spellings work in both languages", async () => {
    const { run, read } = await startSession();
    run("simulate -shape {32 64} -peaks 3; pa; exportPeaks -out a.tsv -overwrite");
    expect(run('importPeaks({in: "a.tsv"})').length).toBe(
      read("a.tsv").trim().split("\n").length - 1,
    );
    run("co -peaks red -spectrum simulated; ol -colors red -spectra simulated");
    expect(run("pReg({w2Range: [11, 5], w1: [135, 100], noiseFilter: 0})").length).toBe(3);
  });
});

describe("overwriting", () => {
  const RESULTS = [
    "exportPeaks FILE.tsv",
    "exportRois FILE.tsv",
    "gdbWrite [pa] FILE.csv",
    "plot -out FILE.svg",
    "writeText FILE.txt hello",
    "ws FILE.nmrw",
  ];
  const SPECTRA = ["specWrite FILE.ft2", "readROI -in simulated -out FILE.ft2"];
  const fileOf = (line: string) => /FILE\.\w+/.exec(line)[0];
  const start = async () => {
    const session = await startSession();
    session.run("simulate -shape {32 64} -peaks 3; pa; ra; specWrite data.ft2");
    return session;
  };

  it.each(RESULTS)("%s replaces an earlier result, but never a spectrum", async (line) => {
    const { run, write, read, bytes, failure } = await start();
    for (const flag of ["", " -ov"]) {
      write(fileOf(line), "earlier");
      run(line + flag);
      expect(read(fileOf(line))).not.toBe("earlier");
    }
    write(fileOf(line), bytes("data.ft2"));
    expect(failure(`${line} -ov`).message).toBe(
      `cannot write ${fileOf(line)}: it holds a spectrum`,
    );
    expect(bytes(fileOf(line))).toEqual(bytes("data.ft2"));
  });

  it("a spectrometer's raw file is a spectrum too", async () => {
    const { write, failure } = await start();
    write("1/fid", "raw");
    expect(failure("writeText 1/fid oops").message).toContain("it holds a spectrum");
  });

  it.each(SPECTRA)("%s replaces a file only with -ov", async (line) => {
    const { run, write, read, failure } = await start();
    write(fileOf(line), "earlier");
    expect(failure(line)).toMatchObject({
      message: `${fileOf(line)} exists already`,
      hint: "add -ov to overwrite it",
    });
    run(`${line} -ov`);
    expect(read(fileOf(line))).not.toBe("earlier");
  });
});

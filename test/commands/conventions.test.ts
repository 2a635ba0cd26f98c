// What docs/conventions.md promises of every command.
import { describe, expect, it } from "vitest";
import { UsageError } from "../../src/base/errors.js";
import { findParam } from "../../src/commands/arguments.js";
import { allFamilies } from "../../src/commands/built-in.js";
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

  it("fitSeries takes typed delays in -vclist, as fitClusters does", async () => {
    const { call } = await startSession();
    const decay = [0, 0.02, 0.04, 0.08].map((seconds) => ({ y: 5 * Math.exp(-12 * seconds) }));
    const fit = call("fitSeries", decay, "exp", { y: "y", vclist: "0 20ms 40ms 80ms" });
    expect(fit.row(0).rate).toBeCloseTo(12, 6);
  });

  it("the spellings work in both languages", async () => {
    const { run, read } = await startSession();
    run(
      "simulate -shape {32 64} -peaks 3; pa; exportPeaks -out a.tsv; specWrite a.ft2; specWrite a.ft2 -overwrite",
    );
    expect(run('importPeaks({in: "a.tsv"})').length).toBe(
      read("a.tsv").trim().split("\n").length - 1,
    );
    run("co -peaks red -spectrum simulated; ol -colors red -spectra simulated");
    expect(run("pReg({w2Range: [11, 5], w1: [135, 100], noiseFilter: 0})").length).toBe(3);
  });
});

describe("options that exclude each other", () => {
  const pairs = commands.flatMap((command) =>
    (command.conflicts ?? []).map((keys) => ({ command, keys })),
  );

  it("are declared, and have no default that would count as given", () => {
    expect(pairs.length).toBeGreaterThan(15);
    for (const { command, keys } of pairs)
      for (const key of keys) expect([undefined, false]).toContain(command.params[key].fallback);
  });

  it.each([
    ["zeroFill -times 0 -size 64", "zeroFill: give -times or -size, not both"],
    ["plane 1 -z 120", "plane: give -number or -z, not both"],
    ["readROI -sum -mean", "readROI: give -sum or -mean, not both"],
  ])("%s is wrong usage", async (line, message) => {
    const error = (await startSession()).failure(line);
    expect([error.message, error instanceof UsageError]).toEqual([message, true]);
  });
});

describe("a word that is both an open spectrum and another file", () => {
  const start = async () => {
    const session = await startSession();
    session.write("other/empty", "");
    session.run(
      "simulate -shape {16 32}; specWrite a.ft2; simulate -shape {64 128} -peaks 3; specWrite other/a.ft2; fc; fo other/a.ft2",
    );
    return session;
  };

  it.each([
    ["specInfo('a.ft2').shape[0]", 16, "./a.ft2, not the open spectrum from other/a.ft2"],
    ["ucsf2D('a.ft2').shape[0]", 64, "the open spectrum from other/a.ft2, not ./a.ft2"],
    ["clusterPeaks(pa(), 'a.ft2').length", 3, "the open spectrum from other/a.ft2, not ./a.ft2"],
  ])("%s says which it takes", async (line, value, choice) => {
    const { run, heard } = await start();
    expect(run(line)).toBe(value);
    expect(heard.messages).toContain(`warning: a.ft2 is taken to mean ${choice}`);
  });

  it("does not change the source of the next region", async () => {
    const { run, heard } = await start();
    expect(run("readROI -x 1H 1 10; readROI -x 1H 1 20; getROI").shape).toEqual([64, 20]);
    expect(heard.messages).not.toContain("warning");
  });
});

describe("overwriting", () => {
  const RESULTS = [
    "exportPeaks FILE.tsv",
    "exportRois FILE.tsv",
    "gdbWrite [pa] FILE.csv",
    "plot -out FILE.svg",
    "writeText FILE.txt hello",
    "writeText FILE.txt hello -append",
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
    write(fileOf(line), "earlier");
    run(line);
    expect(read(fileOf(line))).not.toBe("earlier");
    write(fileOf(line), bytes("data.ft2"));
    expect(failure(line).message).toBe(`cannot write ${fileOf(line)}: it holds a spectrum`);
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

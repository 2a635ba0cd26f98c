// Each command's example is run. At the moment of its call, the command is also run in the sandbox
// with each of its paths in turn pointing outside, where a copy of the working folder lies.
import { cpSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bindArguments } from "../../src/commands/arguments.js";
import { allFamilies, COMMANDS } from "../../src/commands/built-in.js";
import { command, required, type Command } from "../../src/commands/command.js";
import * as is from "../../src/commands/types.js";
import { readTextFile } from "../../src/formats/text-encoding.js";
import { openFile } from "../../src/session/files/disk.js";
import { startEngine } from "../support/engine.js";
import { scratchFolder } from "../support/environment.js";

const WAYS_OUT = ["../outside", "link"];

const peakipy = (action: string, ...words: string[]) => ({ action, words });
const FIT = peakipy("fit", "peaks.csv", "hsqc.ft2", "fits.csv");

/**
 * For a path that the example does not give: a fitting name, and other arguments that bring it into
 * play. By command and parameter, or by parameter alone.
 */
const HINTS: Record<string, [name: string, others?: object]> = {
  out: ["new.pdf"],
  font: ["new.ttf", { out: "new.pdf" }],
  "rSum out": ["new.tsv"],
  "refitPeaks2D out": ["new.pdf", { show: "spectra" }],
  "refitPeaks2D font": ["new.ttf", { out: "new.pdf", show: "spectra" }],
  "fitSeries vclist": ["vclist", { x: undefined }],
  "editClusters out": ["new.csv"],
  "peakipy vclist": ["vclist", FIT],
  "peakipy plot": ["plots", FIT],
  "peakipy outname": ["new.pdf", peakipy("check", "fits.csv", "hsqc.ft2")],
};

/** Not paths that the command opens, though Tab completes them as such. */
const NO_PATHS = new Set(["source args", "ep dataFolders"]);

const pathParams = ({ name, params }: Command) =>
  Object.keys(params).filter(
    (key) => params[key].type.completions === "paths" && !NO_PATHS.has(`${name} ${key}`),
  );

function listing(folder: string) {
  return readdirSync(folder, { recursive: true }).map((name) => {
    const { ino, size, mtimeMs } = statSync(join(folder, String(name)));
    return `${name} ${ino} ${size} ${mtimeMs}`;
  });
}

async function startInside() {
  const root = scratchFolder();
  const [work, outside] = ["work", "outside"].map((name) => join(root, name));
  for (const folder of [work, outside]) mkdirSync(folder);
  symlinkSync(outside, join(work, "link"));
  return { ...(await startEngine({ workingFolder: work })), outside };
}

/** What is wrong with the command's treatment of these parameters. */
function escapes(
  { engine, outside, heard }: Awaited<ReturnType<typeof startInside>>,
  declared: Command,
  args: any,
  keys: string[],
) {
  const { session } = engine;
  const { workingFolder } = session.files;
  cpSync(workingFolder, outside, {
    recursive: true,
    filter: (path) => path !== join(workingFolder, "link"),
  });
  const before = listing(outside);
  const faults = keys.flatMap((key) =>
    WAYS_OUT.flatMap((way) => {
      const [name, others] = HINTS[`${declared.name} ${key}`] ?? HINTS[key] ?? ["new.csv"];
      const isList = declared.params[key].type.words === "many";
      const path = `${way}/${[args[key] ?? []].flat()[0] ?? name}`;
      const changed = { ...args, ...others, [key]: isList ? [path] : path };
      heard.messages = "";
      try {
        session.transact(declared.name, () => {
          session.files.sandboxed({ file: "macro.js" }, () =>
            declared.run(changed, session, engine),
          );
          throw new Error("it was not refused");
        });
      } catch (error: any) {
        if (/--allow-(read|write) \S*outside/.test(error.hint + heard.messages)) return [];
        return `${declared.name} -${key} ${path}: ${error.message}`;
      }
      return [];
    }),
  );
  session.files.hasRunMacro = false;
  return String(listing(outside)) === String(before)
    ? faults
    : [...faults, "the outside has changed"];
}

const commands = allFamilies()
  .flatMap((family) => family.commands)
  .filter((declared) => pathParams(declared).length > 0);

it.each(commands)("$name keeps each of its paths inside the sandbox", async (declared) => {
  const inside = await startInside();
  const { engine, session, run } = inside;
  const call = engine.call.bind(engine);
  let faults: string[] | undefined;
  let check: (() => string[]) | undefined;
  engine.call = (name, given, language) => {
    if (name === declared.name && !faults) {
      faults = [];
      const args = bindArguments(declared, given, session.handles);
      check = () => escapes(inside, declared, args, pathParams(declared));
      // Its later steps need the files of the earlier ones.
      if (name !== "peakipy") faults = check();
    }
    return call(name, given, language);
  };
  run(`simulate -shape {64 128} -peaks 4\n${declared.example}`);
  expect(declared.name === "peakipy" ? check?.() : faults).toEqual([]);
});

it("peakipy's own words are paths like any other", async () => {
  const { run, write, folder } = await startInside();
  run(`simulate -shape {64 128} -peaks 4\n${COMMANDS.get("peakipy")!.example}`);
  cpSync(join(folder, "hsqc.ft2"), join(folder, "link/hsqc.ft2"));
  for (const words of [
    "read link/peaks.tsv hsqc.ft2",
    "read peaks.tsv link/hsqc.ft2",
    "fit peaks.csv hsqc.ft2 link/fits.csv",
    "check link/fits.csv hsqc.ft2",
  ]) {
    write("macro.tcl", `peakipy ${words}`);
    expect(() => run("source macro.tcl"), words).toThrow("may not");
  }
});

it("a command that goes round the gate is caught", async () => {
  const inside = await startInside();
  const { engine, write, path } = inside;
  write("a.txt", "secret");
  const careless = (run: (file: string) => unknown) =>
    command({
      name: "careless",
      summary: "",
      example: "",
      params: { file: required(is.path, "") },
      run: ({ file }) => void run(path(file)),
    });
  const faults = (declared: Command) => escapes(inside, declared, { file: "a.txt" }, ["file"]);
  expect(faults(careless((file) => readTextFile(openFile(file))))).toHaveLength(2);
  expect(
    faults(careless((file) => (writeFileSync(file, ""), engine.session.files.read(file)))),
  ).toEqual(["the outside has changed"]);
});

it("a parameter that takes a file is declared as a path", () => {
  const undeclared = allFamilies()
    .flatMap((family) => family.commands)
    .flatMap(({ name, params }) =>
      Object.entries(params)
        .filter(
          ([key, { type }]) =>
            /^(in|out|dir|file|files|folder|paths?)$/.test(key) ||
            /FILE|DIR|FOLDER/.test(type.placeholder),
        )
        .filter(([, { type }]) => !["paths", "macros", "spectra"].includes(type.completions))
        .map(([key]) => `${name} -${key}`),
    );
  expect(undeclared).toEqual([]);
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratchFolder } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";
import { decodePng } from "../../support/pictures.js";
import { filesIn, startSession } from "../../support/session.js";
import { openTerminal } from "../../support/terminal.js";

// The executable's home is its scratch folder.
const CONFIG = process.platform === "darwin" ? "Library/Preferences/nmrsh" : ".config/nmrsh";
const [FILE, INIT] = [`${CONFIG}/preferences.json`, `${CONFIG}/init.js`];
const VERSION_1 = readFileSync(join(ROOT, "test/commands/workspace/preferences-v1.json"), "utf8");

it("shared settings change at once, and levels with the next spectrum or -applyAll", async () => {
  const { run } = await startSession();
  run("simulate -shape {32 32}; ep -clevel 7 -nlevels 3 -thresh.1D 11 -highContrast");
  expect([run("pp").thresh1D, run("ct").nlevels]).toEqual([11, 20]);
  expect(run("ep -applyAll; ct")).toMatchObject({ clevel: 7, nlevels: 3 });
  expect(run("ep -reset nlevels; simulate -shape {32 32} -name b; ct")).toMatchObject({
    clevel: 7,
    nlevels: 20,
  });
  expect(run("co").background).toBe("#ffffff");
  expect(run("ep -defaults; pp").thresh1D).toBe(6);
  expect(run("ud; ep").clevel).toBe(7);
});

it("the console starts with the preferences and init.js, and its log replays without them", async () => {
  const home = workplace();
  home.write(FILE, VERSION_1);
  home.write(
    INIT,
    'const tallest = () => Math.max(...pa().column("Height"));\n// "quoted"\nnf(1);\n',
  );
  const terminal = openTerminal({
    folder: home.folder,
    args: ["--log", "work.log", "--graphics", "none"],
  });
  expect(
    await terminal.enter("simulate -shape {64 128}; ct -nlevels 2; plot -out a.png"),
  ).toContain("clevel 12\n");
  expect(await terminal.enter("[ct().spacing, nf(), tallest() > 0].join()")).toMatch(
    /\nlinear,1,true$/,
  );
  expect(await terminal.enter("ep -roiPad 30")).toContain("saved in");
  await terminal.enter("ra");
  terminal.type("exit\r");
  await terminal.ended;
  expect(decodePng(home.bytes("a.png")).width).toBe(640);
  expect(JSON.parse(home.read(FILE)).preferences).toEqual({
    ...JSON.parse(VERSION_1).preferences,
    roiPad: 30,
  });

  const other = workplace();
  const theirs = '{"version": 1, "preferences": {"clevel": 40, "roiNoiseFilter": 0}}';
  other.write(FILE, theirs);
  other.write(INIT, "throw new Error('must not run')");
  other.write("work.log", home.read("work.log"));
  expect(other.nmrsh("replay", "work.log", "--verify")).toMatchObject({ status: 0 });
  expect([other.read(FILE), other.bytes("a.png").equals(home.bytes("a.png"))]).toEqual([
    theirs,
    true,
  ]);
});

it("a damaged file and a failing init.js give warnings and the defaults, and the file stays", async () => {
  const home = workplace();
  const damaged = VERSION_1.slice(0, 60);
  home.write(FILE, damaged);
  home.write(INIT, "const early = 1;\nnonsense();\n");
  const terminal = openTerminal({ folder: home.folder, columns: 300 });
  await terminal.prompt();
  expect(terminal.text()).toMatch(
    /warning: .*preferences\.json cannot be used: .*The defaults apply/,
  );
  expect(terminal.text()).toMatch(/warning: .*init\.js:2: ReferenceError/);
  expect(await terminal.enter("[defaultSettings.clevel, early].join()")).toBe("auto,1");
  expect(await terminal.enter("ep -nlevels 5")).toContain(
    "warning: this holds for the session, but is not saved",
  );
  expect(home.read(FILE)).toBe(damaged);
});

it.each([
  ['{"version": 2, "preferences": {}}', "it has version 2"],
  [
    '{"version": 1, "preferences": {"nlevels": 0}}',
    "nlevels must be a whole number from 1 to 1000",
  ],
])("%s is not overwritten", (content, cause) => {
  const { nmrsh, write, read } = workplace();
  write(FILE, content);
  expect(nmrsh("ep", "-clevel", "8").stderr).toContain(cause);
  expect(read(FILE)).toBe(content);
});

it("outside the console, preferences can be saved but do not apply; a macro saves none", () => {
  const { nmrsh, write, read, path } = workplace();
  const data = filesIn(scratchFolder());
  data.write("note.txt", "readable");
  write("m.js", `ep({dataFolders: "${data.folder}"}); readText("${data.path("note.txt")}")`);
  expect(nmrsh("run", "m.js").stderr).toContain("may not read");
  expect(existsSync(path(FILE))).toBe(false);
  write(FILE, '{"version": 1, "preferences": {"fromTheFuture": 1}}');
  nmrsh("ep", "-thresh1D", "30", "-dataFolders", data.folder);
  expect(JSON.parse(read(FILE)).preferences).toEqual({
    fromTheFuture: 1,
    thresh1D: 30,
    dataFolders: [data.folder],
  });
  expect(nmrsh("-c", "pp().thresh1D").stdout).toBe("6\n");
  expect(nmrsh("run", "m.js").stdout).toBe("readable\n");
});

it("the console keeps the grid up to date until the view changes", async () => {
  const terminal = openTerminal();
  await terminal.enter("simulate -shape {64 128}; rn Gly -w1 {122 118} -w2 {8.5 8.1}; rvm");
  expect(await terminal.enter("rr Ala")).toMatch(/1 spectrum, 1 ROI\n +Ala/);
  expect(await terminal.enter("zi")).toMatch(/clevel[^]*Ala/);
  expect(await terminal.enter("rr Ser")).toMatch(/clevel[^]*Ser/);
  expect(await terminal.enter("roi -pad 20")).toBe("");
});

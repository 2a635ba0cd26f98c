import { readdirSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData, recordedTable } from "../support/environment.js";
import { openTerminal } from "../support/terminal.js";

const BRAILLE = /[⠁-⣿]/;

describeWithData("the main job", () => {
  it("opens, zooms, picks, exports and replays, with a picture after each change of view", async () => {
    const terminal = openTerminal({
      args: ["--log", "work.log", dataPath("rnmr/protein_l_1.ucsf")],
    });
    const recorded = recordedTable("rnmr/expected/peaks2d_c100_nf0_window.tsv");
    await terminal.prompt();
    expect(terminal.text()).toMatch(BRAILLE);
    await terminal.enter("specNoise -method rnmr");
    expect(await terminal.enter("ct -clevel 100")).toContain("clevel 100");
    expect(await terminal.enter("zz -w1 {124 114} -w2 {9 8}")).toMatch(
      /114 ┤[^]*124 ┤[^]*9\.0 .* 8\.0/,
    );
    expect(await terminal.enter("const peaks = pw()")).toContain("×");
    expect(await terminal.enter("peaks.rows().filter(p => p.Height > 5e7).length")).toBe(
      String(recorded.filter((peak) => Number(peak.Height) > 5e7).length),
    );
    expect(await terminal.enter("exportPeaks peaks.tsv")).toBe(
      `wrote ${recorded.length} peaks to peaks.tsv`,
    );
    expect(await terminal.enter("plot -out hsqc.pdf")).toBe("wrote hsqc.pdf");
    terminal.type("exit\r");
    expect(await terminal.ended).toBe(0);

    const table = terminal.read("peaks.tsv");
    for (const name of ["peaks.tsv", "hsqc.pdf"]) rmSync(terminal.path(name));
    expect(terminal.nmrsh("replay", "work.log", "--verify").status).toBe(0);
    expect([terminal.read("peaks.tsv"), terminal.read("hsqc.pdf").slice(0, 4)]).toEqual([
      table,
      "%PDF",
    ]);
  });
});

it("the demo opens drawn, with three things to try that work, and keeps a log in the state folder", async () => {
  const terminal = openTerminal({ args: ["demo", "--console"], columns: 80, rows: 24 });
  await terminal.prompt();
  const suggestions = terminal
    .text()
    .split("Try:")[1]
    .split("\n")
    .slice(0, 3)
    .map((line) => line.trim().split(/ {2,}/)[0]);
  expect(terminal.text()).toMatch(BRAILLE);
  for (const line of suggestions) expect(await terminal.enter(line)).toMatch(/¹H \(ppm\)|wrote/);
  terminal.type("\x04");
  expect(await terminal.ended).toBe(0);
  const [log] = readdirSync(terminal.path(".state/nmrsh/logs"));
  for (const line of suggestions)
    expect(terminal.read(`.state/nmrsh/logs/${log}`)).toContain(`\n${line}\n`);
});

it("Tab completes commands, options, values, paths and properties", async () => {
  const terminal = openTerminal({ args: ["--graphics", "none"] });
  terminal.write("my data/hsqc.ft2", "");
  await terminal.enter("const table = simulate({name: 'first'})");
  for (const [typed, completed] of Object.entries({
    exportP: "exportPeaks",
    "ct -nl": "ct -nlevels",
    "ct -spacing l": "ct -spacing linear",
    "ss f": "ss first",
    "?specI": "?specInfo",
    "fo my\t": "fo my\\ data/hsqc.ft2",
    'fo("my\t': 'fo("my data/hsqc.ft2"',
    "table.len": "table.length",
    "ct({cl": "ct({clevel:",
    "set a [ct -cl": "set a [ct -clevel",
    "puts $tab": "puts $table",
  })) {
    terminal.type(`${typed}\t`);
    await terminal.inputIs(completed);
    terminal.type("\x15");
    await terminal.prompt();
  }
  terminal.type("pDe\t");
  await terminal.until(() => /pDel +pDelAll/.test(terminal.text()));
});

it("takes several lines, runs a paste only on Enter, and finds lines of an earlier console", async () => {
  const first = openTerminal();
  await first.prompt();
  first.type(
    "function half(x) {\rreturn x / 2\r}\r\x1b[200~print(half(84))\nputs pasted\n\x1b[201~",
  );
  await first.sees("...> puts pasted");
  expect(first.text()).not.toMatch(/^42$/m);
  first.type("\r");
  await first.sees("42\npasted\n");
  await first.enter("1000 + 234");
  first.type("exit 5\r");
  expect(await first.ended).toBe(5);

  const second = openTerminal({ folder: first.folder });
  await second.prompt();
  second.type("\x12+ 2\r");
  await second.sees("\n1234\n");
});

it("Ctrl-C stops a line and keeps the session; a second one ends even a built-in; the log replays", async () => {
  const terminal = openTerminal({ args: ["--log", "work.log", "--graphics", "none"] });
  await terminal.enter("const kept = simulate().length");
  terminal.type("ct({clevel: 17}); print('loop' + 1); for (;;) try { for (;;); } catch {}\r");
  await terminal.sees("loop1");
  terminal.type("\x03");
  await terminal.sees("interrupted");
  expect(await terminal.enter("[kept, pa().length > 9, ct().clevel]")).toContain(
    "[ 60, true, 17 ]",
  );

  terminal.type("print('loop' + 2); new Array(2 ** 32 - 1).join('')\r");
  await terminal.sees("loop2");
  terminal.type("\x03\x03");
  await terminal.sees("stopped by force");
  expect(await terminal.enter("[typeof kept, peakList().length > 9, ct().clevel]")).toBe(
    "[ 'undefined', true, 17 ]",
  );
  terminal.type("exit\r");
  await terminal.ended;
  expect(terminal.nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 0,
    stdout: "loop1\n[ 'undefined', true, 17 ]\n",
  });
});

it("--timeout limits each line, and long work shows progress", async () => {
  const terminal = openTerminal({ args: ["--timeout", "3", "--graphics", "none"] });
  await terminal.enter("void simulate({shape: [4096, 128, 1024]})");
  expect(await terminal.enter("specInfo")).toContain("time limit of 3 s reached");
  expect(terminal.raw()).toMatch(/░ \d+% scanning simulated/);
  expect(await terminal.enter("new Array(2 ** 32 - 1).join('')")).toContain(
    "time limit of 3 s reached",
  );
  expect(await terminal.enter("viewInfo().planes")).toBe("4096");
});

it("! runs a program in a terminal that gets the keys, Ctrl-C included", async () => {
  const terminal = openTerminal({ columns: 90, rows: 30 });
  expect(await terminal.enter("!stty size")).toBe("30 90");
  terminal.type('!printf "name%s" "? "; read name; echo "hello $name"; sleep 50\r');
  await terminal.sees("name?");
  terminal.type("Ada\r");
  await terminal.sees("hello Ada");
  terminal.type("\x03");
  await terminal.sees("exit status 130");
  expect(await terminal.enter("1 + 1")).toBe("2");
});

it("goes on after a bad file, shows control characters as text, and honours NO_COLOR", async () => {
  const terminal = openTerminal({ args: ["missing.ucsf"], env: { NO_COLOR: "1" } });
  await terminal.sees("cannot open missing.ucsf");
  const output = await terminal.enter(
    "print('\\x1b]0;x\\x07'); simulate({name: '\\x1b[31mred'}); pa(); fs()",
  );
  expect(output).toContain("\\x1b]0;x\\x07");
  expect(output).toContain("\\x1b[31mred");
  expect(terminal.raw()).not.toMatch(/\x1b\[[\d;]*m|\x1b\]0;/);
});

it("restores the terminal and finishes the log on SIGTERM", async () => {
  const terminal = openTerminal({ args: ["--log", "work.log"] });
  await terminal.enter("nf 2");
  terminal.kill("SIGTERM");
  expect(await terminal.ended).toBe(143);
  expect(terminal.raw().endsWith("\x1b[?2004l")).toBe(true);
  expect(terminal.read("work.log")).toContain("\nnf 2\n");
});

it.each([
  [80, 24],
  [120, 50],
])("at %i × %i, a command's picture and its table are both in view", async (columns, rows) => {
  const terminal = openTerminal({ columns, rows });
  for (const [before, line] of [
    ["simulate -planes 4 -peaks 40", "pa"],
    ["zz -w2 {9 8}", "clusterPeaks -show"],
    ["simulateFids -fids 12; autoProcess", "deconv -peaks {4.75 4.62 4.15} -ranges {{5.9 3.2}}"],
  ]) {
    await terminal.enter(before);
    const output = await terminal.enter(line);
    expect(output).toMatch(BRAILLE);
    expect(output).toMatch(/^\d+ rows × \d+ columns/m);
    expect(terminal.visible()).toContain(output.trim());
  }
});

it("neither a table nor a picture takes a warning off the screen", async () => {
  const terminal = openTerminal({ columns: 80, rows: 24 });
  await terminal.enter("const peaks = simulate()");
  await terminal.enter("console.warn('a ' + 'long '.repeat(20)); console.warn('b'); peaks");
  expect(terminal.visible()).toMatch(/^a long[^]*^b$[^]*⋮[^]*60 rows/m);

  const warn = "console.warn('warning: doubt ' + n)";
  expect(await terminal.enter(`var n = 0; ${warn}; peaks`)).not.toMatch(/doubt[^]*doubt/);
  await terminal.enter(`for (n = 1; n <= 30; n++) ${warn}; pa()`);
  expect(terminal.visible()).toMatch(/¹H[^]*warning: doubt 1\n[^]*and 26 more warnings above/);
  await terminal.enter(`${warn}; plot(); plot()`);
  expect(terminal.visible()).toMatch(/warning: doubt 31\nnmrsh>$/);
});

it.each([
  [3, 1],
  [60, 2],
])(
  "a run without a console that ends in %d rows gives its warning %d times",
  async (rows, times) => {
    const line = `console.warn('warning: doubt'); simulate({peaks: ${rows}})`;
    const terminal = openTerminal({ columns: 80, rows: 24, args: ["-c", line] });
    await terminal.ended;
    await terminal.sees(`${rows} rows`);
    expect(terminal.visible()).toContain("warning: doubt");
    expect(terminal.text().match(/doubt/g)).toHaveLength(times);
  },
);

it("breaks a long note between words", async () => {
  const terminal = openTerminal({ columns: 30 });
  const output = await terminal.enter('simulate -name "a series of some length" -planes 6');
  expect(output.replaceAll("\n", " ")).toMatch(
    /^a series of some length: 6 × 256 × 512, noise \d+,/,
  );
});

it("fits the table that ends a run to the terminal's width", async () => {
  const row = "({first: 123456789, second: 123456789, third: 1, the_fourth_one: 123456789})";
  const line = `gdbWrite([${row}], "a.csv"); gdbRead("table", {in: "a.csv"})`;
  const terminal = openTerminal({ columns: 38, args: ["-c", line] });
  await terminal.sees("1 row ×");
  expect(terminal.text()).toMatch(/^ *first +second +third\n123456789 +123456789 +1\n.*not shown/m);
});

it("draws in braille only the error bars that are longer than a point's mark", async () => {
  const terminal = openTerminal({ columns: 60, rows: 24 });
  const dots = async (err: number) => {
    const rows = `[1, 2, 3].map((x) => ({x, y: x, e: ${err}}))`;
    const picture = await terminal.enter(
      `plotColumns(${rows}, {x: "x", y: "y", err: "e", style: "points"})`,
    );
    expect(picture.match(/•/g)).toHaveLength(3);
    return BRAILLE.test(picture);
  };
  expect(await dots(0.02)).toBe(false);
  expect(await dots(0.5)).toBe(true);
});

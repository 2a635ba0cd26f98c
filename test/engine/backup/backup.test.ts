import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, it } from "vitest";
import { prune } from "../../../src/engine/backup/folder.js";
import { ownIdentity } from "../../../src/engine/process-identity.js";
import { uniformSequence } from "../../../src/math/random.js";
import { startEngine } from "../../support/engine.js";
import { ROOT } from "../../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../../support/executable.js";
import { openTerminal, type TerminalOptions } from "../../support/terminal.js";

const BACKUPS = ".state/nmrsh/backups";
const OFFER = "was cut off; rb restores its work";
const SMALL = "simulate -shape {32 64} -peaks 3";

const openConsole = (options: TerminalOptions = {}, ...args: string[]) =>
  openTerminal({ ...options, args: ["--graphics", "none", ...args] });

it.each(["SIGHUP", "SIGKILL"])(
  "after %s in a macro, rb restores its last finished command, and the log replays that",
  async (signal) => {
    const first = openConsole();
    first.write(
      "m.js",
      'for (let n = 1; n <= 500; n++) ct({clevel: n})\nfor (const end = Date.now() + 1000; Date.now() < end; );\nprint("waiting" + 1); for (;;);',
    );
    await first.enter(
      `${SMALL}; specWrite a.ft2; fc; fo a.ft2; set peaks [pa]; set copy [gdbSelect -from $peaks]`,
    );
    first.type("source m.js\r");
    await first.sees("waiting1");
    first.kill(signal);
    await first.ended;

    const second = openConsole({ folder: first.folder }, "--log", "work.log");
    await second.sees(OFFER);
    expect(await second.enter("rb")).toContain(
      "restored 1 spectrum, 2 tables; variables: copy, peaks",
    );
    expect(await second.enter("[ct().clevel, peakList().length, copy.length]")).toBe(
      "[ 500, 3, 3 ]",
    );
    second.type("exit\r");
    await second.ended;
    const third = openConsole({ folder: first.folder });
    await third.prompt();
    expect(third.text()).not.toContain(OFFER);
    rmSync(first.path(".state"), { recursive: true });
    expect(second.nmrsh("replay", "work.log", "--verify")).toMatchObject({
      status: 0,
      stdout: "[ 500, 3, 3 ]\n",
    });
  },
);

it("an engine that is ended by force goes on from before the line, with its tables; rb has the rest", async () => {
  const terminal = openConsole({}, "--log", "work.log");
  await terminal.enter(`${SMALL}; ct -clevel 8; set peaks [pa]`);
  terminal.type("ct({clevel: 17}); print('loop' + 1); new Array(2 ** 32 - 1).join('')\r");
  await terminal.sees("loop1");
  terminal.type("\x03\x03");
  await terminal.sees("rb restores the commands");
  expect(await terminal.enter("[ct().clevel, peaks.length, String(peaks)]")).toMatch(
    /^\[ 8, 3, '\d+' \]$/,
  );
  await terminal.enter("rb");
  expect(await terminal.enter("ct().clevel")).toBe("17");
  terminal.type("exit\r");
  await terminal.ended;
  expect(terminal.nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 0,
    stdout: "17\n",
  });
});

it("two consoles keep their backups, logs and history apart", async () => {
  const first = openConsole({}, "--log", "work.log");
  await first.enter(`${SMALL} -name one`);
  const second = openConsole({ folder: first.folder });
  await second.enter(`${SMALL} -name two`);
  expect(second.text()).not.toContain(OFFER);
  expect(await second.enter("rb -list")).toMatch(/ 1 .*running/);
  expect(first.nmrsh("--log", "work.log", "-c", "1").stderr).toContain("is keeping its own there");
  await first.enter("ct -clevel 11");
  for (const terminal of [first, second]) terminal.kill("SIGKILL");
  await Promise.all([first.ended, second.ended]);
  const restored = (number: number) => first.nmrsh("-c", `rb ${number}\nspecInfo().name`).stdout;
  expect([restored(1), restored(2)]).toEqual(["one\n", "two\n"]);
  expect(first.read(".state/nmrsh/history.jsonl").trim().split("\n")).toHaveLength(4);
  expect(first.nmrsh("--log", "work.log", "-c", "1").status).toBe(0);
  first.write("m.js", "rb()");
  expect(first.nmrsh("m.js").stderr).toContain("may not read the backups");
});

it("rb restores a spectrum whose file was only touched, but not one that was processed anew", async () => {
  const terminal = openConsole();
  await terminal.enter(`${SMALL}; specWrite a.ft2; specWrite b.ft2; fc; fo a.ft2 b.ft2; paAll`);
  terminal.kill("SIGKILL");
  await terminal.ended;
  utimesSync(terminal.path("a.ft2"), 1e9, 1e9);
  terminal.nmrsh("-c", `${SMALL} -seed 2; specWrite b.ft2 -ov`);
  const { stdout, stderr } = terminal.nmrsh(
    "-c",
    "rb\n[fs().length, currentSpectrum, pa().length].join()",
  );
  expect(stdout).toBe("1,a.ft2,3\n");
  expect(stderr).toMatch(
    /b.ft2 is left out: b.ft2 has changed[^]*touched or copied since the backup.*: a.ft2\n/,
  );
});

it("old backups and logs are pruned, but not the newest or those in use", () => {
  const { write, path } = workplace();
  const dead = { host: hostname(), pid: spawnSync("true").pid };
  const age = (name: string, days: number) =>
    utimesSync(write(name, ""), 0, Date.now() / 1000 - 86_400 * days);
  const backup = (name: string, ticket: object, days: number) => {
    write(`backups/${name}.ticket`, JSON.stringify(ticket));
    age(`backups/${name}.backup`, days);
  };
  for (let n = 1; n <= 8; n++) {
    backup(`closed${n}`, { ...dead, ending: "closed" }, 2 * n);
    backup(`cut${n}`, { ...dead, ending: "open" }, 4.5 * n);
  }
  backup("live", { ...ownIdentity(), ending: "open" }, 400);
  for (let n = 1; n <= 103; n++) age(`logs/2020-01-01T000000-${n}.log`, 263.5 + n);
  age("logs/2020-01-01T000000-103.log.1.nmrw", 1);
  age("logs/mine.log", 999);
  prune(path("backups"), path("logs"));
  expect(
    readdirSync(path("backups"))
      .filter((name) => name.endsWith(".backup"))
      .join(" ")
      .replaceAll(".backup", ""),
  ).toBe("closed1 closed2 closed3 closed4 closed5 cut1 cut2 cut3 cut4 cut5 cut6 live");
  expect(readdirSync(path("logs")).filter((name) => /mine|-10\d/.test(name))).toEqual([
    "2020-01-01T000000-100.log",
    "2020-01-01T000000-101.log",
    "mine.log",
  ]);
});

it("killed at 100 random moments, it leaves no file half written and loses no finished command", async () => {
  const random = uniformSequence(1);
  const COPIES = 10_000;
  // Each line is followed by one that shows that it has finished.
  const typed = Array.from({ length: 15 }, (_, at) => {
    const n = at + 1;
    return `ct -clevel ${n}; set f [open n.txt w]; puts -nonewline $f [string repeat "${n}," ${COPIES}]; close $f; ws w.nmrw\rputs done:[expr ${n}]:\r`;
  }).join("");
  const moments = new Set<number>();
  const trial = async (delayMs: number) => {
    const terminal = openConsole({}, "--log", "work.log");
    terminal.type(`${SMALL}\r${typed}`);
    await terminal.until(() => terminal.raw().includes("done:1:"));
    await pause(delayMs);
    terminal.kill("SIGKILL");
    await terminal.ended;
    const done = Number([...terminal.raw().matchAll(/done:(\d+):/g)].at(-1)![1]);
    moments.add(done);
    const text = terminal.read("n.txt");
    const written = parseInt(text);
    expect(text === `${written},`.repeat(COPIES), "n.txt is whole").toBe(true);
    const { run } = await startEngine({
      workingFolder: terminal.folder,
      backupFolder: terminal.path(BACKUPS),
    });
    for (const level of [written, run("rb; ct").clevel, run("wl w.nmrw; ct").clevel])
      expect(level).toBeGreaterThanOrEqual(done);
    expect(terminal.read("work.log")).toContain(`\nct -clevel ${done};`);
    expect(terminal.read("work.log").endsWith("\n")).toBe(true);
  };
  for (let round = 0; round < 25; round++)
    await Promise.all([0, 1, 2, 3].map(() => trial(80 * random())));
  expect(moments.size).toBeGreaterThan(2);
}, 600_000);

it("on a full disk every file stays as it was, and the log and the backup catch up afterwards", async () => {
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, "test/engine/backup/full-disk.cjs"))}`,
  };
  const terminal = openConsole({ env }, "--log", "work.log");
  const writes = [
    "ws w.nmrw",
    "exportPeaks p.tsv",
    "specWrite s.ucsf -ov",
    "plot -out p.svg",
    "writeText t.txt text -append",
  ];
  await terminal.enter(`${SMALL}; pa; ${writes.join("; ")}`);
  const names = ["w.nmrw", "p.tsv", "s.ucsf", "p.svg", "t.txt", "work.log"];
  const before = names.map(terminal.bytes);
  terminal.write("FULL", "");
  expect(await terminal.enter("ct -clevel 21")).toMatch(
    /the backup is behind: [^]*no space[^]*the log is behind/,
  );
  for (const line of writes)
    expect(await terminal.enter(line)).toMatch(/error: cannot write \S+: no space left/);
  expect(names.map(terminal.bytes)).toEqual(before);
  expect(readdirSync(terminal.folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  const backedUp = () => terminal.nmrsh("-c", "rb\nct().clevel").stdout;
  expect(backedUp()).toBe("6\n");
  rmSync(terminal.path("FULL"));
  expect(await terminal.enter("ct().clevel")).toContain("up to date again");
  terminal.kill("SIGKILL");
  await terminal.ended;
  expect([backedUp(), terminal.nmrsh("replay", "work.log", "--verify").stdout]).toEqual([
    "21\n",
    "21\n",
  ]);
});

it("a write that the system really cuts short leaves the earlier file", () => {
  const { folder, write, read, path } = workplace();
  mkdirSync(path("out"));
  write("out/a.ft2", "earlier");
  const line = [
    "-c",
    'ulimit -f 64; exec "$@"',
    "sh",
    process.execPath,
    NMRSH,
    "-c",
    "simulate; specWrite out/a.ft2 -ov",
  ];
  const { status, stderr } = spawnSync("sh", line, {
    cwd: folder,
    env: environmentFor(folder),
    encoding: "utf8",
  });
  expect([status, read("out/a.ft2"), readdirSync(path("out"))]).toEqual([1, "earlier", ["a.ft2"]]);
  expect(stderr).toContain("the file would be too large");
});

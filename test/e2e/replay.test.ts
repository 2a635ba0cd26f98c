import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { workplace } from "../support/executable.js";
import { openTerminal } from "../support/terminal.js";

const QUIET = ["--graphics", "none"];

it("--until and --step replay into a console, whose own log replays in its turn", async () => {
  const { folder, nmrsh, write, read } = workplace();
  nmrsh(
    "--log",
    "work.log",
    "-c",
    "simulate -shape {32 64} -peaks 3\nlet n = Math.random()\nct -clevel 12\nwriteText n.txt $n\npa().length",
  );
  const drawn = read("n.txt");
  write("n.txt", "edited");
  write(".config/nmrsh/init.js", "Math.random()");
  const terminal = openTerminal({
    folder,
    args: [...QUIET, "--log", "mine.log", "replay", "work.log", "--verify", "--until", "6"],
  });
  await terminal.sees("Enter runs work.log:7: ct -clevel 12");
  expect(await terminal.enter("[n, ct().clevel]")).toBe(`[ ${drawn}, 6 ]`);
  expect(await terminal.enter("")).toContain("work.log:7: ct -clevel 12");
  expect(await terminal.enter("")).toContain("the earlier file is now before-replay-1/n.txt");
  expect([read("n.txt"), read("before-replay-1/n.txt")]).toEqual([drawn, "edited"]);
  expect(await terminal.enter("")).toMatch(
    /\n3\nreplayed 5 lines; \d results and 1 written file as recorded/,
  );
  await terminal.enter("[n, ct().clevel]");
  terminal.type("exit\r");
  await terminal.ended;
  expect(nmrsh("replay", "mine.log", "--verify")).toMatchObject({
    status: 0,
    stdout: `[ ${drawn}, 12 ]\n`,
  });

  const stepping = openTerminal({ folder, args: [...QUIET, "replay", "--step", "work.log"] });
  await stepping.sees("Enter runs work.log:4: simulate");
  expect(await stepping.enter("fs().length")).toBe("0");
});

it("after an interrupted line, random numbers still repeat", async () => {
  const terminal = openTerminal({ args: [...QUIET, "--log", "work.log"] });
  await terminal.prompt();
  terminal.type("puts loop[expr 1]; while 1 {expr {rand()}}\r");
  await terminal.sees("loop1");
  terminal.type("\x03");
  await terminal.sees("interrupted");
  const drawn = await terminal.enter("expr {rand()}");
  terminal.type("exit\r");
  await terminal.ended;
  expect(terminal.nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 0,
    stdout: `loop1\n${drawn}\n`,
  });
});

it("the console asks before a macro leaves the sandbox, and keys typed ahead are no answer", async () => {
  const root = workplace();
  root.write("data/a.txt", "first");
  root.write("data/b.txt", "second");
  root.write(
    "work/m.js",
    'print(readText("../data/a.txt"), readText("../data/b.txt"))\nfor (const n of [1, 2]) try { writeText("../data/new.txt", "") } catch (error) { print(error.hint) }',
  );
  const terminal = openTerminal({ folder: root.path("work"), args: QUIET, columns: 200 });
  await terminal.prompt();
  terminal.type("source m.js\ry\r");
  await terminal.sees(
    `m.js wants to read ../data/a.txt. Let it read everything in ${root.path("data")}? [y/N]`,
  );
  expect(terminal.text()).not.toContain("first");
  terminal.type("y\r");
  await terminal.sees("first second\nm.js wants to write ../data/new.txt");
  terminal.type("\r");
  await terminal.sees("'y' is not defined");
  expect(terminal.text().match(/allow it with --allow-write|\[y\/N\]/g)).toHaveLength(4);
  expect(existsSync(root.path("data/new.txt"))).toBe(false);
  await terminal.prompt();
  terminal.type("source m.js\r");
  await terminal.until(() => terminal.text().match(/wants to read/g)?.length === 2);
  terminal.type("\x03");
  await terminal.sees("interrupted");
  expect(await terminal.enter("1 + 1")).toBe("2");
});

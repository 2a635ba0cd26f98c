import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { ROOT } from "../../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../../support/executable.js";
import { decodePng } from "../../support/pictures.js";

describe("forms of the command line", () => {
  it("-c and standard input show only the last value, and draw nothing", () => {
    const { nmrsh, runWith } = workplace();
    const lines = "simulate -peaks 3\nzi\nprint('a', 1)\nputs b\n6 * 7\n# done\n";
    for (const { status, stdout, stderr } of [
      nmrsh("-c", lines),
      runWith({ input: lines.replaceAll("\n", "\r\n") }),
    ]) {
      expect([status, stdout]).toEqual([0, "a 1\nb\n42\n"]);
      expect(stderr).toContain("clevel 6 (automatic)");
    }
  });

  it("a table is tab-separated, or JSON with --json", () => {
    const { nmrsh } = workplace();
    const line = "simulate({table: [{w1: 120, w2: 8, Height: 1, w1WidthHz: 2, w2WidthHz: 3}]})";
    expect(nmrsh("-c", line).stdout).toBe(
      "Index\tw1\tw2\tHeight\tw1WidthHz\tw2WidthHz\n1\t120\t8\t1\t2\t3\n",
    );
    expect(JSON.parse(nmrsh("--json", "-c", line).stdout)).toEqual([
      { Index: 1, w1: 120, w2: 8, Height: 1, w1WidthHz: 2, w2WidthHz: 3 },
    ]);
  });

  it("one command, and spectra before lines", () => {
    const { nmrsh, runWith } = workplace();
    nmrsh("-c", "simulate -shape {16 32} -peaks 2; specWrite {a $b.ft2}");
    expect(JSON.parse(nmrsh("--json", "--jobs", "2", "specInfo", "a $b.ft2").stdout).shape).toEqual(
      [16, 32],
    );
    expect(nmrsh("a $b.ft2", "-c", "ed().data.length").stdout).toBe("512\n");
    expect(runWith({ input: "plot" }, "a $b.ft2").stdout).toMatch(
      /a \$b\.ft2[^]*[⠁-⣿][^]*¹H \(ppm\)/,
    );
    expect(nmrsh("--graphics", "none", "a $b.ft2", "-c", "plot").stdout).toBe("");
  });

  it("a macro runs by run, by its name and by a #! line", () => {
    const { nmrsh, write, path, folder } = workplace();
    write("a.js", "print(args.join('|')); exit(3)");
    write("a.tcl", "puts $argv");
    chmodSync(write("tool", "#!/usr/bin/env nmrsh\nprint(args[0])"), 0o755);
    symlinkSync(NMRSH, path("nmrsh"));
    expect(nmrsh("run", "a.js", "x y", "--json")).toMatchObject({
      status: 3,
      stdout: "x y|--json\n",
    });
    expect(nmrsh("a.tcl", "x y", "-z")).toMatchObject({ status: 0, stdout: "{x y} -z\n" });
    expect(
      spawnSync("./tool", ["hello"], {
        cwd: folder,
        env: environmentFor(folder, { PATH: `${folder}:${process.env.PATH}` }),
      }).stdout.toString(),
    ).toBe("hello\n");
  });

  it("a workspace opens as a spectrum does", () => {
    const { nmrsh } = workplace();
    nmrsh("-c", "simulate -shape {32 64} -peaks 3; pa; ws work.nmrw");
    expect(nmrsh("work.nmrw", "-c", "peakList().length").stdout).toBe("3\n");
  });

  it("the demo's tour recovers what it simulates, and can be taken twice", () => {
    const { nmrsh, read } = workplace();
    nmrsh("demo");
    const { status, stderr } = nmrsh("demo");
    expect([status, stderr.match(/^warning.*/gm)]).toEqual([0, null]);
    const column = (file: string, name: string) => {
      const [names, ...rows] = read(file)
        .trim()
        .split("\n")
        .map((line) => line.split(/[,\t]/));
      return rows.map((row) => Number(row[names.indexOf(name)]));
    };
    const rates = column("nmrsh-demo-rates.csv", "rate").toSorted((a, b) => a - b);
    const truth = JSON.parse(nmrsh("--json", "simulate", "-planes", "6", "-peaks", "30").stdout)
      .map(({ Decay }) => Decay / 0.02)
      .toSorted((a, b) => a - b);
    expect(rates).toHaveLength(30);
    rates.forEach((rate, at) => expect(Math.abs(rate / truth[at] - 1)).toBeLessThan(0.15));
    column("nmrsh-demo-rois.tsv", "lactate").forEach((ratio, at) =>
      expect(ratio).toBeCloseTo(0.2 * 2 ** at, 1),
    );
    const made = JSON.parse(nmrsh("--json", "simulateFids", "-fids", "12").stdout);
    const errors = column("nmrsh-demo-course.csv", "product_err");
    column("nmrsh-demo-course.csv", "product").forEach((mM, at) =>
      expect(
        Math.abs(mM - made[4 * at].concentration - made[4 * at + 1].concentration),
      ).toBeLessThan(4 * errors[at]),
    );
  });

  it.each([[[]], [["--console"]]])(
    "demo %j without a terminal draws, picks and writes a picture and a peak table",
    (flags) => {
      const { nmrsh, bytes, read } = workplace();
      const { status, stdout, stderr } = nmrsh("demo", ...flags);
      expect(status).toBe(0);
      expect(stdout).toContain("simulated HSQC");
      expect(decodePng(bytes("nmrsh-demo.png")).width).toBe(1200);
      expect(stderr).toContain(
        `picked ${read("nmrsh-demo-peaks.tsv").trim().split("\n").length - 1} peaks`,
      );
    },
  );

  it("macros/pick-series.js writes a list and a figure for each spectrum", () => {
    const { nmrsh, read, bytes } = workplace();
    nmrsh("-c", "simulate -peaks 4; specWrite a.ft2; simulate -peaks 7; specWrite b.ucsf");
    const counts = JSON.parse(
      nmrsh("--json", join(ROOT, "macros/pick-series.js"), "a.ft2", "b.ucsf").stdout,
    );
    expect(counts.map(({ spectrum, peaks }: any) => [spectrum, peaks])).toEqual([
      ["a.ft2", 4],
      ["b.ucsf", 7],
    ]);
    expect([
      read("b.peaks.tsv").trim().split("\n").length,
      bytes("a.pdf").toString("latin1", 0, 4),
    ]).toEqual([8, "%PDF"]);
  });

  it("the library loads from its bundle", () => {
    const script = `const { createSession } = await import("nmrsh"); console.log((await createSession()).run("simulate -peaks 3\\npa().length"))`;
    expect(
      spawnSync(process.execPath, ["--input-type=module", "-e", script], {
        cwd: ROOT,
        encoding: "utf8",
      }).stdout,
    ).toBe("3\n");
  });
});

describe("exit status", () => {
  it.each([
    [0, ["--help"], ""],
    [1, ["pa"], "error: no spectrum is open\n  open one with fo FILE, or make one with simulate\n"],
    [1, ["-c", "1\nzi -1\nprint('too late')"], "error: -c:2: zi: p must be"],
    [1, ["missing.ucsf"], "cannot open missing.ucsf: no such file"],
    [1, ["run", "missing.js"], "cannot read missing.js: no such file"],
    [1, ["-c", "!exit 7"], "exit status 7"],
    [
      1,
      ["--timeout", "0.5", "-c", "new Array(2 ** 32 - 1).join('')"],
      "time limit of 0.5 s reached",
    ],
    [1, ["--memory", "32", "-c", "const a = []; for (;;) a.push([a.length])"], "32 MB"],
    [1, ["-c", "JSON.parse('['.repeat(1e6))"], "stack overflow"],
    [2, ["--jsno"], "did you mean --json?"],
    [2, ["--graphics", "crayon"], "must be auto, kitty, iterm, sixel, text or none"],
    [2, ["--timeout"], "--timeout needs a value"],
    [2, ["replay"], "usage: nmrsh replay LOG"],
    [2, ["simulat"], "did you mean simulate"],
    [2, ["zi", "-q", "1"], 'there is no option "q"'],
  ])("is %i for %j", (expected, args, message) => {
    const { status, stdout, stderr } = workplace().nmrsh(...args);
    expect(status).toBe(expected);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n +at /);
    if (expected !== 0) expect(stdout).toBe("");
  });

  it("comes with a stack trace under --debug", () =>
    expect(workplace().nmrsh("--debug", "pa").stderr).toMatch(/\n +at /));

  it("is 130 after Ctrl-C, which leaves the old file whole", async () => {
    const { folder, write, read } = workplace();
    write("big.ft3", "old");
    const child = spawn(
      process.execPath,
      [NMRSH, "-c", "simulate -shape {2048 256 512}; specWrite big.ft3 -ov"],
      { cwd: folder, stdio: "ignore" },
    );
    const exit = once(child, "exit");
    while (readdirSync(folder).length < 2 && child.exitCode === null) await pause(10);
    child.kill("SIGINT");
    expect((await exit)[0]).toBe(130);
    expect([readdirSync(folder), read("big.ft3")]).toEqual([["big.ft3"], "old"]);
  });

  it("ends quietly when the reader of its output has gone", () => {
    expect(
      spawnSync("sh", ["-c", `"${process.execPath}" "${NMRSH}" -c 'for (;;) print(1)' | head -1`], {
        encoding: "utf8",
        timeout: 30_000,
      }),
    ).toMatchObject({ stdout: "1\n", stderr: "" });
  });
});

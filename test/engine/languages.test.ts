import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { entriesOf, isFinished, kindOf } from "../../src/engine/entries.js";
import { startSession } from "../support/session.js";

const isCommand = (word: string) => ["pa", "fo", "zz", "set"].includes(word);

describe("lines", () => {
  it.each(
    Object.entries({
      pa: "command",
      "pa; pa": "command",
      "fo ./a.ft2": "command",
      "fo .hidden": "command",
      "  zz -w1 {2 1}": "command",
      "pa()": "javascript",
      "pa ()": "javascript",
      "pa = 3": "javascript",
      "pa.name": "javascript",
      path: "javascript",
      pa$: "javascript",
      "?pa": "help",
      "pa?": "help",
      "!ls": "program",
      "# note": "comment",
    }),
  )("%s is %s", (line, kind) => expect(kindOf(line, isCommand)).toBe(kind));

  const ENTRIES = [
    "pa",
    "set a {\n1 2\n}",
    "zz -w1 \\\n {2 1}",
    'set a "x\ny"',
    "pa ;# it's {",
    "# it's",
    "1 + 2 // (",
    "[1, 2].length",
    "x = 1 +\n 2",
    "function f() {\n  pa\n}",
    "if (a) {\n}\nelse {\n}",
    "try {\n}\ncatch (e) {}",
    "pa()\n  .rows()\n  .length",
    "`a\n${`b\n`}\npa`",
    "x = /[(]/",
    "/* a\npa */",
    "for (;;)\n  f()",
    "zz(w1 = c(2,\n1))",
  ];

  it("are cut apart again however they are joined", () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...ENTRIES)),
        fc.constantFrom("\n", "\n\n"),
        (entries, gap) => {
          expect([...entriesOf(entries.join(gap), isCommand)].map(({ text }) => text)).toEqual(
            entries,
          );
        },
      ),
      { numRuns: 300 },
    );
  });

  it("lose nothing of any text", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(..."{}[]()\"'`\\/*$#;\n\n a=", "set ", "pa") }),
        (text) => {
          expect(
            [...entriesOf(text, isCommand)]
              .map((entry) => entry.text)
              .join("")
              .replace(/\s/g, ""),
          ).toBe(text.replace(/\s/g, ""));
        },
      ),
      { numRuns: 1000 },
    );
  });

  it.each([
    "f(",
    "x = {",
    "`a",
    "1 +",
    "for (;;)",
    "try {}",
    "/* a",
    "set a {",
    "set a [pa",
    'set a "',
    "zz \\",
  ])("%s waits for more", (text) => expect(isFinished(text, isCommand)).toBe(false));
  it.each(["f())", '"a', "set a {}x", "foo bar"])(
    "%s is faulty, so it runs to show its error",
    (text) => expect(isFinished(text, isCommand)).toBe(true),
  );
});

describe("the two languages", () => {
  it("share their variables", async () => {
    const { run } = await startSession();
    expect(run("simulate; set peaks [pa]\npeaks.length")).toBe(run("pa").length);
    expect(run("set n 5.0; set label 007\n[n + 1, label]")).toEqual([6, "007"]);
    expect(run('set text "$n"')).toBe("5.0");
    expect(run("const range = [9, 8], info = {size: 3}\nzz -w2 $range\nviewInfo().w2")).toEqual([
      9, 8,
    ]);
    expect(run('n = 7\nset text "$n $range $info(size)"')).toBe("7 9 8 3");
  });

  it("forget a variable's value when it is declared again without one", async () => {
    const { run } = await startSession();
    run("let y = 3, z = 4; var kept = 5");
    run("let y, z = 6\nvar kept");
    expect(run("[typeof y, z, kept]")).toEqual(["undefined", 6, 5]);
  });

  it("let a variable shadow a command, until it is unset", async () => {
    const { run, failure } = await startSession();
    expect(run("const nf = 7\nconst nf = 8\nnf")).toBe(8);
    expect(run("unset nf\nnf")).toBe(0);
    failure("const vp = missing()");
    expect(run("vp()")).toBe(5);
    expect(run("set nf 2\nnf $nf\nnf")).toBe(2);
  });

  it("give JavaScript tables and typed arrays", async () => {
    const { run } = await startSession();
    run(
      "simulate({shape: 1024, noise: 1, table: [{w2: 10 - 10.5 / 4, Height: 1e4}]})\nconst t = pa()",
    );
    const row = {
      Index: 1,
      w1: null,
      w2: 7.375,
      Height: expect.closeTo(1e4, -1),
      Assignment: null,
    };
    expect(
      run("[t.length, t.columns, t.column('w1'), t.rows(), [...t], JSON.parse(JSON.stringify(t))]"),
    ).toEqual([1, Object.keys(row), [null], [row], [row], [row]]);
    expect(
      run(
        "const d = ed(); [d.data instanceof Float32Array, d.shape, d.w1, d.w2[256], JSON.stringify(d.data)[0]]",
      ),
    ).toEqual([true, [1024], null, 7.375, "["]);
    expect(run("try { t.column('height') } catch (error) { error.hint }")).toBe(
      "did you mean Height?",
    );
  });

  it("rewrite only calls of commands the R way", async () => {
    const { run } = await startSession();
    expect(
      run(
        "let a; const o = {zi(p = 3) { return p }}; [Math.abs(a = -2), a, o.zi(), 'zi(p = 1)', (function zo(p = 4) { return p })()]",
      ),
    ).toEqual([2, -2, 3, "zi(p = 1)", 4]);
    expect(run("{a: 1, b: [NaN, undefined]}")).toEqual({ a: 1, b: [NaN, undefined] });
  });
});

describe("macros", () => {
  it("get arguments, imports and text files, and leave their variables", async () => {
    const { run, write, read, heard } = await startSession();
    write("m/lib.js", "export const twice = (x) => 2 * x; export default 10;");
    write(
      "m/main.js",
      `#!/usr/bin/env nmrsh
      import ten, { twice as double } from "./lib.js";
      const total = double(args[0]) + ten;
      writeText("run10.txt", "a"); writeText("run2.txt", "b"); writeText("run2.txt", readText("run10.txt"), {append: true});
      console.log(args, glob("run*.txt"), fileExists("nothing"));
      total + 1`,
    );
    expect(run("source m/main.js 4 -x")).toBe(19);
    expect([run("total"), read("run2.txt"), heard.output]).toEqual([
      18,
      "ba",
      "[ '4', '-x' ] [ 'run2.txt', 'run10.txt' ] false\n",
    ]);
    write("m/lib.js", "export const twice = (x) => 3 * x; export default 0;");
    expect(run("source m/main.js 4")).toBe(13);
  });

  it("are read in any encoding", async () => {
    const { run, write } = await startSession();
    write("a.js", Buffer.from('\ufeff// é\r\n"Å€"', "utf16le"));
    write("b.js", Buffer.from([0x22, 0xb5, 0xc5, 0x22]));
    expect([run("source a.js"), run("source b.js")]).toEqual(["Å€", "µÅ"]);
  });

  it.each([
    ["\nlet b = ;", /^SyntaxError/, ["a.js:2"]],
    ["\n\nnull.x", /^TypeError/, ["a.js:3"]],
    ['import { fail } from "./lib.js";\nfail();', /^zi: p must be/, ["lib.js:2", "a.js:2"]],
    ['import { other } from "./lib.js";', /does not export other/, ["a.js:1"]],
    ['import fs from "node:fs";', /macros can import only files/, ["a.js:1"]],
    ['\nsource("b.tcl")', /^zi: p must be/, ["b.tcl:3", "a.js:2"]],
  ])("give the file and line of an error in %j", async (source, message, places) => {
    const { write, failure } = await startSession();
    write("lib.js", "export function fail() {\n  zi(p = -1);\n}");
    write("b.tcl", "# comment\nset a 1\nzi -1\n");
    write("a.js", source);
    expect(failure("source a.js")).toMatchObject({
      message: expect.stringMatching(message),
      places,
    });
  });

  it("are one step for undo, leave nothing when they fail, and may exit", async () => {
    const { run, write, failure } = await startSession();
    write(
      "a.js",
      'ctu(); ctu(); if (args[0]) throw new Error("no"); try { exit() } catch {} ctu()',
    );
    run("simulate; ct -clevel 10");
    expect(failure("source a.js fail").message).toBe("no");
    expect([run("ct").clevel, run("source a.js; ct").clevel, run("ud; ct").clevel]).toEqual([
      10, 12, 10,
    ]);
  });
});

describe("limits", () => {
  it("time ends a loop that catches errors, and the session lives on", async () => {
    const { run, failure } = await startSession({ timeoutSeconds: 1 });
    expect(failure("var a = 1; for (;;) try { for (;;) nf() } catch {}").message).toBe(
      "time limit of 1 s reached",
    );
    expect(run("a + 1")).toBe(2);
  });

  it.each(["new Array(1000).fill(0.5)", "{}", "'x'.repeat(1e5) + a.length"])(
    "memory that fills with %s can be freed again",
    async (item) => {
      const { run, failure } = await startSession({ memoryMB: 32 });
      expect(failure(`var kept = 5, a = []; for (;;) a.push(${item})`).message).toContain(
        "ran out of its 32 MB",
      );
      expect(run("a = null\nkept + new Array(1e5).fill(1).length")).toBe(100_005);
    },
  );

  it("recursion ends in an error", async () => {
    const { run, write, failure } = await startSession();
    write("self.js", 'source("self.js")');
    expect(failure("function f() { f() } f()").message).toContain("nested too deeply");
    expect(failure("source self.js").message).toBe("macros are nested more than 16 deep");
    expect(run("1 + 1")).toBe(2);
  });

  it("scripts see nothing of Node", async () => {
    expect(
      (await startSession()).run(
        '[typeof process, typeof require, typeof fetch, pa.constructor("return typeof process")()].join()',
      ),
    ).toBe("undefined,undefined,undefined,undefined");
  });
});

it.each([
  ["ls", "to run the program, type !ls"],
  ["ls -l data", "to run the program, type !ls -l data"],
  ['require("fs")', "no modules of Node"],
  ["simulate({peaks: 1}).map((peak) => peak.w1)", "TABLE.rows().map(…)"],
  ["source habit.js", "TABLE.rows().filter(…)"],
])("a habit from elsewhere, %s, is shown the way", async (line, hint) => {
  const { write, failure } = await startSession();
  write("habit.js", "const peaks = simulate({peaks: 1});\npeaks.filter((peak) => peak.w2 > 8);");
  expect(failure(line).hint).toContain(hint);
});

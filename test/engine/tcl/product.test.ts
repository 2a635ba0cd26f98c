// What Tcl does in nmrsh that tclsh cannot vouch for.
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../support/environment.js";
import { filesIn, startSession } from "../../support/session.js";

async function startTcl(options = {}) {
  const session = await startSession(options);
  const asMacro = (script: string) => (session.write("m.tcl", script), "source m.tcl");
  return {
    ...session,
    macro: (script: string) => session.run(asMacro(script)),
    macroFailure: (script: string) => session.failure(asMacro(script)),
  };
}

describe("NMRWish's helpers", () => {
  const ARGV = "set ARGV {pick.tcl -in a.ft2 -tol 0.1 -0.5 -.2 -verb -last}\n";

  it.each([
    ["list [flagLoc $ARGV -in] [flagLoc $ARGV -verb] [flagLoc $ARGV -i]", [1, 7, 0]],
    ["getArgD $ARGV -in name; set name", "a.ft2"],
    ["set out kept; getArgD $ARGV -out out; getArgD $ARGV -last out; set out", "kept"],
    ["getArgD $ARGV -out out; getListArgD $ARGV -out out; info exists out", 0],
    ["getListArgD $ARGV -tol tol; set tol", ["0.1", "-0.5", "-.2"]],
    ["getListArgD $ARGV -verb rest; set rest", []],
    ["proc p {} {getArgD $::ARGV -in f; set f}; list [p] [info exists f]", ["a.ft2", 0]],
    ["list [nextFlag $ARGV 0] [nextFlag $ARGV 3] [nextFlag $ARGV 8]", [1, 7, 9]],
    ["list [strcmp a a] [strcmp a B] [strcasecmp a B] [strcasecmp HN hn]", [0, 1, -1, 0]],
    ["list [getFmtCount ft/%02d_%03d.ft3] [getFmtCount 100%%] [getFmtCount a]", [2, 0, 0]],
    [
      "list [getNamedItem -in $ARGV] [getNamedItem -last $ARGV] [getNamedItem x $ARGV]",
      ["a.ft2", "", ""],
    ],
    ["list [listUniqCount {a b a 1 1.0}] $FDATASIZE", [4, 512]],
  ])("%s", async (script, result) =>
    expect((await startTcl()).macro(ARGV + script)).toEqual(result),
  );

  it("ignore the banner, and say what else is not supported", async () => {
    const { macro, failure } = await startTcl();
    expect(macro("message .w -text {Picking...}; pack .w; update; list done")).toEqual(["done"]);
    expect(failure("button .b -text Go").message).toBe("button: Tk is not supported");
    expect(failure("package require Tk").message).toBe("Tk is not supported");
    expect(failure("vvAddInt 1 2 3").message).toContain("vector and binary commands are not");
    expect(failure("coroutine a b").message).toContain("is not supported");
    expect(failure("trace add variable a write b").message).toBe(
      "trace: this Tcl command is not supported",
    );
    expect(failure("clock format 0 -format %V").message).toBe("clock format's %V is not supported");
    expect(failure("namespace path a").message).toBe("namespace path is not supported");
    expect(failure("package vcompare 8.4 8.5").message).toBe("package vcompare is not supported");
    expect(failure("list [case a in a {}]").message).toContain("case: this Tcl command is not");
    expect(failure("set a [lsrot {}]").hint).toBe("did you mean lsort?");
  });

  it("are explained at the console, as is Tcl that was read as JavaScript", async () => {
    const { run, heard, failure } = await startTcl();
    run("help NMRWish");
    expect(heard.output).toContain("docs/from-nmrwish.md");
    run("help regions");
    expect(heard.output).toContain("pkFindROI");
    for (const line of ["expr (1 + 2) * 3", "if ($a > 1) {puts big}"])
      expect(failure(line).hint).toContain("for Tcl put the expression in braces");
  });
});

describe("errors", () => {
  it("give the file, the line and the chain of procs", async () => {
    const { write, macroFailure } = await startTcl();
    write(
      "lib.tcl",
      "proc inner {x} \\\n{\n  switch $x \\\n  {\n    0 {\n      expr {1 / $x}\n    }\n  }\n}",
    );
    expect(
      macroFailure(
        "source lib.tcl\nproc outer {} {\n  foreach x {1 0} {\n    inner $x\n  }\n}\n\nouter",
      ),
    ).toMatchObject({
      message: "divide by zero",
      places: ["lib.tcl:6", "m.tcl:4", "m.tcl:8"],
      hint: "in proc inner, called by outer",
    });
  });

  it.each([
    ["set a 1\nif 1 {\n  set b {\n}\n", "missing close-brace", 2],
    ["catch {error early}\nset a [list 1 \\\n [zi -1]]", "zi: p must be", 3],
    ["if 0 {\n} elseif {\n [error x]} {\n}", "x", 3],
    ["set body {\n\nerror x}\neval $body", "x", 4],
  ])("in %j name the line", async (script, message, line) => {
    const error = (await startTcl()).macroFailure(script);
    expect([error.message.slice(0, message.length), error.places]).toEqual([
      message,
      [`m.tcl:${line}`],
    ]);
  });

  it("come instead of a number that tclsh would cut to 64 bits", async () => {
    const { run, failure } = await startTcl();
    expect(failure("expr {int(1e30)}").message).toBe("integer value too large to represent");
    expect(run("format %d [expr {2 ** 70}]")).toBe(String(2n ** 70n));
  });
});

describe("Tcl and JavaScript", () => {
  it("call procs as functions", async () => {
    const { run } = await startTcl();
    run("proc scaled {values {by 2}} {foreach v $values {lappend r [expr {$v * $by}]}; set r}");
    expect(run("[scaled([1, 2.5]), scaled([1], 0.5)]")).toEqual([[2, 5], [0.5]]);
    run("proc label {} {return 007}; proc fail {} {error no}; proc rows {t} {set t}");
    expect(run("try { fail() } catch (error) { [label(), error.message] }")).toEqual(["007", "no"]);
    expect(run("simulate\nrows(pa()).length")).toBe(run("pa").length);
  });

  it("share globals while one calls the other", async () => {
    const { run, write } = await startTcl();
    run("set total 1; proc bump {} {global total; incr total}");
    expect(run("total = 10; bump(); total *= 2; bump(); total")).toBe(23);
    write("double.js", "total *= 2; bump()");
    run("proc both {} {global total; incr total; source double.js; incr total}");
    expect([run("both"), run("total")]).toEqual([50, 50]);
  });

  it("tell two tables apart that hold the same", async () => {
    const { run } = await startTcl();
    run("simulate; set a [pa]; set b [gdbSelect -from $a]; set t $a\nt = b");
    expect(run("list [expr {$t == $b}] [expr {$t == $a}]")).toEqual([1, 0]);
  });

  it("keep a measured quantity real when it happens to be whole", async () => {
    const { run } = await startTcl();
    run("const axis = {swHz: 8000, size: 1024, w2: [9, 8]}");
    expect(
      run(
        "list [expr {$axis(swHz) / $axis(size)}] $axis(w2) [expr {$axis(size) / 3}] [lindex $axis(w2) 0]",
      ),
    ).toEqual([7.8125, [9, 8], 341, "9.0"]);
  });

  it("let a proc shadow a command in both, until it is deleted", async () => {
    const { run } = await startTcl();
    run("proc nf {} {return mine}; proc print {} {return mine}");
    expect([run("nf"), run("nf()"), run("print(1)")]).toEqual(["mine", "mine", undefined]);
    run("rename nf {}");
    expect([run("nf"), run("nf()")]).toEqual([0, 0]);
  });

  it("keep their own keywords at the console", async () => {
    const { run } = await startTcl();
    expect(
      run(
        "set n 0\nfor {set i 0} {$i < 3} {incr i} {\n incr n\n}\nfor (const k of [1, 2]) n += k\nif (n) n++\nif {$n} {incr n}",
      ),
    ).toBe(8);
    expect(run("set text 4\ntext + 1")).toBe(5);
  });

  it("keep a script's arguments across the files that it sources", async () => {
    const { run, write } = await startTcl();
    write("part.inc", "lappend seen $argv");
    write("m.tcl", "source part.inc; source part.inc own; lappend seen $argv $argv0 $argc");
    expect(run("source m.tcl a {b c}")).toEqual([["a", "b c"], ["own"], ["a", "b c"], "m.tcl", 2]);
  });
});

describe("files", () => {
  it.each([
    ["UTF-8 with a mark", Buffer.from("\ufeff1.5 Å µ\r\n2 b\r\n")],
    ["UTF-16", Buffer.from("\ufeff1.5 Å µ\r\n2 b\r\n", "utf16le")],
    ["Windows-1252", Buffer.from("1.5 \xc5 \xb5\r2 b", "latin1")],
  ])("in %s give the same lines, and stay as they are", async (_, bytes) => {
    const { write, macro, bytes: bytesOf } = await startTcl();
    write("a.txt", bytes);
    expect(
      macro("set f [open a.txt]; while {[gets $f line] >= 0} {lappend l $line}; set l"),
    ).toEqual(["1.5 Å µ", "2 b"]);
    expect(bytesOf("a.txt")).toEqual(bytes);
  });

  it("that are left open are saved when the script ends or exits", async () => {
    const { macro, run, read } = await startTcl();
    macro("puts [open a.txt w] one");
    macro("puts [open b.txt w] two; exit");
    run("set f [open c.txt w]\nputs $f three");
    expect(["a.txt", "b.txt", "c.txt"].map(read)).toEqual(["one\n", "two\n", "three\n"]);
  });

  it("that are opened to append keep what others have put there since", async () => {
    const { macro, read } = await startTcl();
    macro("set f [open a.txt a]; writeText a.txt theirs; puts $f ours");
    expect(read("a.txt")).toBe("theirsours\n");
  });

  it("stay as they were when the script fails", async () => {
    const { write, macroFailure, read, heard, folder } = await startTcl();
    write("a.txt", "old");
    macroFailure("puts [open a.txt w] half; puts [open b.txt w] half; error stop");
    expect([read("a.txt"), readdirSync(folder).sort()]).toEqual(["old", ["a.txt", "m.tcl"]]);
    expect(heard.messages).toContain("the unfinished output to a.txt was not saved");
  });

  it("are listed in natural order, and below ** too", async () => {
    const { write, run } = await startTcl();
    for (const name of ["r10.ft2", "r2.ft2", "a/b/r1.ft2"]) write(name, "");
    expect(run("glob **/*.ft2")).toEqual(["a/b/r1.ft2", "r2.ft2", "r10.ft2"]);
  });
});

describe("the sandbox", () => {
  async function besideOtherFolder(options: (folder: string) => object = () => ({})) {
    const other = filesIn(scratchFolder());
    other.write("data.txt", "theirs");
    const session = await startTcl(options(other.folder));
    session.write("mine.txt", "mine");
    session.write("sub/.settings", "kept");
    symlinkSync(other.folder, session.path("link"));
    session.run(`set other ${other.folder}`);
    return { ...session, other };
  }

  it.each([
    ...["open $other/data.txt", "open link/data.txt", "source $other/data.txt", "glob $other/*"],
    ...["glob link/*", "glob ../*", "file size $other/data.txt", "file exists link/data.txt"],
    ...["file copy link/data.txt b.txt", "file copy link copied", "open $other/new.txt w"],
    ...["open link/data.txt a", "open link/data.txt r+", "open .profile w", "file mkdir .git"],
    ...["file mkdir $other/d", "file delete link/data.txt", "file delete -force sub"],
    ...["file rename mine.txt link", "file rename sub moved", "file rename mine.txt .mine"],
    ...["file rename link/data.txt b.txt", "file copy mine.txt $other"],
  ])("refuses %s", async (script) => {
    const { macroFailure, other, folder, read } = await besideOtherFolder();
    expect(macroFailure(script).message).toMatch(/^a macro or log may not (read|write)/);
    expect([readdirSync(other.folder), other.read("data.txt"), read("sub/.settings")]).toEqual([
      ["data.txt"],
      "theirs",
      "kept",
    ]);
    expect(readdirSync(folder).sort()).toEqual(["link", "m.tcl", "mine.txt", "sub"]);
  });

  it.each([
    ["open $other/data.txt", "--allow-read"],
    ["file exists $other/data.txt", "--allow-read"],
    ["gdbRead table -in $other/data.txt", "--allow-read"],
    ["open $other/new.txt w", "--allow-write"],
  ])("names the flag to a script that catches %s", async (script, flag) => {
    const { macro, other } = await besideOtherFolder();
    const advice = expect.stringContaining(`(allow it with ${flag} ${other.folder})`);
    expect(macro(`catch {${script}} message; list $message $errorInfo`)).toEqual([advice, advice]);
  });

  it("deletes a link and not what it leads to, and never the working folder", async () => {
    const { macro, macroFailure, other, path } = await besideOtherFolder();
    macro("file delete -force link");
    expect([existsSync(path("link")), other.read("data.txt")]).toEqual([false, "theirs"]);
    expect(macroFailure("file delete -force .").message).toContain("the working folder would go");
  });

  it("opens for grants and for typed lines", async () => {
    const granted = await besideOtherFolder((folder) => ({ allowWrite: [folder] }));
    granted.macro("puts -nonewline [open $other/data.txt a] !");
    expect(granted.other.read("data.txt")).toBe("theirs!");
    expect((await besideOtherFolder()).run("gets [open $other/data.txt]")).toBe("theirs");
  });

  it("protects an open spectrum", async () => {
    const { run, failure } = await startTcl();
    run("simulate -shape {8 8}; specWrite a.ft2; fo a.ft2");
    for (const line of ["open a.ft2 w", "file delete a.ft2", "file rename a.ft2 b.ft2"])
      expect(failure(line).message).toContain("it is an open spectrum");
  });

  it("has no programs and no environment", async () => {
    const { macro, failure } = await startTcl();
    expect(macro("list [catch {exec ls} m] $m [catch {open |ls}] [array names env]")).toEqual([
      1,
      'couldn\'t execute "ls": running programs is not allowed (allow it with --allow-exec)',
      1,
      ["TCLPATH"],
    ]);
    expect(failure("set env(HOME)").hint).toContain("--allow-exec");
  });
});

describe("limits", () => {
  it.each([
    "while 1 {catch {while 1 {}}}",
    "proc p {} {catch p; catch p}; p",
    "catch {regexp {^(a*)(a*)(a*)(a*)\\1\\2\\3\\4b$} [string repeat a 3001]b}",
    "catch {string match *[string repeat a 50000]b [string repeat a 5000000]}",
    "catch {after 100000}",
    "proc slow {a b} {while 1 {}}; catch {lsort -command slow {1 2}}",
  ])("time ends %s, and the session lives on", async (script) => {
    const { run, failure } = await startTcl({ timeoutSeconds: 0.2 });
    expect(failure(`set kept 5; ${script}`).message).toBe("time limit of 0.2 s reached");
    expect(run("incr kept")).toBe(6);
  });

  it("patterns that would backtrack for ever simply end", async () => {
    const { run } = await startTcl();
    run("set text [string repeat a 100000]");
    expect(
      run(
        "list [regexp {^(a+)+b} $text] [regexp {(a|aa)*c} $text m] [string match *a*a*a*a*a*b $text]",
      ),
    ).toEqual([0, 0, 0]);
  });

  it.each(["lappend a [incr n]x", "set a([incr n]) $n", "append a [incr n]"])(
    "memory that fills by %s can be freed again",
    async (step) => {
      const { run, failure } = await startTcl({ memoryMB: 32 });
      expect(failure(`while 1 {catch {${step}}}`).message).toBe(
        "Tcl ran out of its 32 MB of memory",
      );
      expect(run("unset a; llength [lrepeat 100000 x]")).toBe(100_000);
    },
  );

  it.each([
    ["set s x; while 1 {append s $s}", "a word may have at most"],
    ["string repeat x 1000000000", "a word may have at most"],
    ["format %1000000000d 1", "a word may have at most"],
    ["lrepeat 1000000000 x", "a list may have at most"],
    ["expr {9 ** 9 ** 9}", "exponent too large"],
    ["set s {eval $s}; eval $s", "too many nested evaluations"],
    ["set l x; time {set l [list $l y]} 100000; string length $l", "too many nested evaluations"],
    ["expr [string repeat ( 5000]1", "nested more than 200 deep"],
    ["eval [string repeat {[list } 5000]", "nested more than 200 deep"],
    ["regexp {((a{255}){255}){255}} a", "too complex"],
    ["glob [string repeat {{a,b}} 30]", "at most 10000 alternatives"],
  ])("%s is refused", async (script, message) =>
    expect((await startTcl()).failure(script).message).toContain(message),
  );
});

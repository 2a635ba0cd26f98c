import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeWithProgram, ROOT } from "../../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../../support/executable.js";

const script = (launch: string) => `#!/bin/sh
# The next line is for sh alone \\
exec nmrWish ${launch}
set auto_path "[split $env(TCLPATH) :] $auto_path"
set ARGV [linsert $argv 0 $argv0]
message .w -text Working
pack .w
update
getArgD $ARGV -in inName
puts "$argc [twice $inName] [flagLoc $ARGV -notk]"
if {[flagLoc $ARGV -fail]} {exit -1}
set unseen 1
`;

describe("a script that starts nmrWish", () => {
  function laboratory(launch: string) {
    const place = workplace();
    const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    mkdirSync(place.path("bin"));
    symlinkSync(join(ROOT, bin.nmrWish), place.path("bin/nmrWish"));
    place.write("lib/twice.tcl", "proc twice {x} {return $x$x}");
    place.write("lib/tclIndex", "set auto_index(twice) [list source [file join $dir twice.tcl]]");
    chmodSync(place.write("pick.com", script(launch)), 0o755);
    const PATH = [place.path("bin"), dirname(process.execPath), process.env.PATH].join(":");
    return { ...place, env: { PATH, TCLPATH: "absent:lib" } };
  }

  it.each(['"$0" -- "$@"', '"$0" -notk -- "$@"', '"$0" -- "$@" -notk', '-f "$0" -- "$@"'])(
    "runs by itself with %s",
    (launch) => {
      const { folder, env } = laboratory(launch);
      const options = { cwd: folder, env: environmentFor(folder, env), encoding: "utf8" } as const;
      const outcome = spawnSync("./pick.com", ["-in", "a b", "--help"], options);
      expect(outcome).toMatchObject({ status: 0, stdout: "3 a ba b 0\n", stderr: "" });
    },
  );

  it("runs by nmrsh run, and sets the exit status", () => {
    const { runWith, env } = laboratory('"$0" -- "$@"');
    expect(runWith({ env }, "run", "pick.com", "-in", "x")).toEqual({
      status: 0,
      stdout: "2 xx 0\n",
      stderr: "",
    });
    expect(runWith({ env }, "pick.com", "-in", "x", "-fail").status).toBe(255);
  });

  it("is told where the flag goes that it needs", () => {
    const { nmrsh, write } = workplace();
    write("old.com", "proc main {} {puts [exec echo ran]}; main");
    expect(nmrsh("nmrWish", "old.com", "--allow-exec").stderr).toContain(
      "nmrWish --allow-exec old.com",
    );
    expect(nmrsh("nmrWish", "--allow-exec", "old.com").stdout).toBe("ran\n");
  });
});

describe("Tcl in the executable", () => {
  it("reads standard input", () => {
    const { write, runWith } = workplace();
    write(
      "sum.tcl",
      "set sum [read stdin 1]; while {[gets stdin line] >= 0} {incr sum $line}; puts $sum",
    );
    expect(runWith({ input: `5${"12\r\n".repeat(100_000)}1` }, "sum.tcl").stdout).toBe("1200006\n");
  });

  it("draws random numbers that a log replays, and others in the next session", () => {
    const { nmrsh } = workplace();
    const drawn = nmrsh("--log", "a.log", "-c", "expr {rand()}").stdout;
    expect(nmrsh("replay", "a.log", "--verify")).toMatchObject({ status: 0, stdout: drawn });
    expect(nmrsh("-c", "expr {rand()}").stdout).not.toBe(drawn);
  });

  const WAITER = "exec sh -c {echo started; sleep 1; touch late} >@stdout";

  it.each([
    "puts started; while 1 {catch {while 1 {}}}",
    "puts started; catch {regexp {^(a*)(a*)(a*)(a*)\\1\\2\\3\\4b$} [string repeat a 3001]b}",
    "puts started; gets stdin",
    `catch {${WAITER}}`,
  ])("Ctrl-C ends %s", async (line) => {
    const { folder, path } = workplace();
    const child = spawn(process.execPath, [NMRSH, "--allow-exec", "-c", line], {
      cwd: folder,
      env: environmentFor(folder),
    });
    await once(child.stdout, "data");
    child.kill("SIGINT");
    // The pipes close only once the program has gone too.
    expect((await once(child, "close"))[0]).toBe(130);
    expect(existsSync(path("late"))).toBe(false);
  });

  it("ends a program at the time limit, and keeps its redirections in the sandbox", () => {
    const { nmrsh, write } = workplace();
    expect(nmrsh("--allow-exec", "--timeout", "0.3", "-c", "exec sleep 100").stderr).toContain(
      "time limit",
    );
    write("a.tcl", "exec echo x > .profile");
    expect(nmrsh("--allow-exec", "a.tcl").stderr).toContain("may not write .profile");
  });
});

describeWithProgram("tclsh", "exec", () => {
  it("behaves as in tclsh", () => {
    const cases = String.raw`
      {exec echo a {b  c} {it's $x;*}}
      {exec -keepnewline printf {a\n\n}}
      {exec echo abc | tr a-z A-Z | cut -c2-}
      {exec sort << "b\na\n"}
      {exec echo 1 > a.txt; exec echo 2 >>a.txt; exec cat < a.txt}
      {exec sh -c {echo out; echo err >&2}}
      {exec sh -c {echo out; exit 3}}
      {catch {exec sh -c {exit 3}}; lreplace $::errorCode 1 1}
      {exec false | cat}
      {exec sh -c {echo err >&2} 2> /dev/null}
      {exec sh -c {echo out; echo err >&2} 2>@1}
      {exec sh -c {echo out; echo err >&2} >& b.txt; exec cat b.txt}
      {exec sh -c {echo err >&2} |& tr a-z A-Z}
      {exec echo direct >@ stdout}
      {set f [open c.txt w]; puts $f one; flush $f; exec echo two >@ $f; close $f; exec cat c.txt}
      {set ::env(MINE) 5; exec sh -c {echo $MINE}}
      {set f [open {|printf {1\n2\n}}]; list [gets $f] [gets $f] [close $f]}
      {set f [open {|sort > d.txt} w]; puts $f b; puts $f a; close $f; exec cat d.txt}
      {close [open |false]}
      {string is integer -strict [exec true &]}
      {exec no-such-program}
      {exec ./a.txt}
      {exec cat < absent.txt}
      {exec echo >}
      {exec echo |}`;
    const [ours, theirs] = [workplace(), workplace()];
    for (const { write } of [ours, theirs])
      write("a.tcl", `foreach case {${cases}} {puts "$case: [catch $case result] $result"}`);
    const expected = spawnSync("tclsh", ["a.tcl"], { cwd: theirs.folder, encoding: "utf8" }).stdout;
    expect(expected).toContain("0 BC");
    expect(ours.nmrsh("--allow-exec", "a.tcl")).toEqual({
      status: 0,
      stdout: expected,
      stderr: "",
    });
  });
});

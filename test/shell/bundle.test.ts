import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratchFolder } from "../support/environment.js";
import { environmentFor, NMRSH, workplace } from "../support/executable.js";

/** Runs the executable, and reports what it required and whether V8 took each code cache. */
function watched(executable: string, ...args: string[]) {
  const spy = `
    const [fs, vm] = [require("node:fs"), require("node:vm")];
    const seen = { required: [], accepted: [] };
    const Module = require("node:module"), load = Module.prototype.require;
    Module.prototype.require = function (name) { return seen.required.push(name), load.call(this, name); };
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); seen.accepted.push(this.cachedDataRejected === false); }
    };
    process.on("exit", () => fs.writeSync(2, JSON.stringify(seen)));
    require(process.argv[1]);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", spy, "--", executable, ...args], {
    env: environmentFor(scratchFolder()),
    encoding: "utf8",
  });
  return { stdout, ...JSON.parse(stderr) };
}

it("a start takes one bundle from its code cache, and none of Node's slow modules", () => {
  const { stdout, required, accepted } = watched(NMRSH, "-c", "6 * 7");
  expect([stdout, accepted]).toEqual(["42\n", [true]]);
  const slow = /child_process|crypto|net|perf_hooks|process|stream|tty|v8|worker_threads|zlib/;
  expect(required.filter((name) => name.startsWith("node:") && slow.test(name))).toEqual([]);
  expect(required.filter((name) => !name.startsWith("node:"))).toEqual([NMRSH]);
});

it.each([
  ["missing", (path) => rmSync(path)],
  ["empty", (path) => writeFileSync(path, "")],
  ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000))],
  ["foreign", (path) => writeFileSync(path, Buffer.alloc(5000, "not a cache"))],
])("a code cache that is %s costs only time", (_, spoil) => {
  const copy = scratchFolder();
  cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  for (const name of readdirSync(join(copy, "dist")))
    if (name.endsWith(".cache")) spoil(join(copy, "dist", name));
  const { stdout, accepted } = watched(join(copy, "dist/nmrsh.cjs"), "-c", "6 * 7");
  expect([stdout, accepted]).toEqual(["42\n", [false]]);
});

it("a stack trace under --debug names the source's functions", () => {
  expect(workplace().nmrsh("--debug", "pa").stderr).toContain("Session.transact");
});

it("a run of JavaScript keeps its output and exit status, and ends without a warning", () => {
  const { write, nmrsh } = workplace();
  write("ends.js", 'print("x".repeat(200000)); exit(3)');
  expect(nmrsh("run", "ends.js")).toEqual({
    status: 3,
    stdout: `${"x".repeat(200_000)}\n`,
    stderr: "",
  });
});

it("Tcl runs where there is no address space for WebAssembly", () => {
  const limited = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath, NMRSH];
  const { stdout } = spawnSync("sh", [...limited, "-c", "expr {6 * 7}"], {
    env: environmentFor(scratchFolder()),
    encoding: "utf8",
  });
  expect(stdout).toBe("42\n");
});

it("a single command starts QuickJS if it may need it", () => {
  const { write, nmrsh } = workplace();
  write("answer.js", "6 * 7");
  expect(nmrsh("source", "answer.js").stdout).toBe("42\n");
  expect(nmrsh("--json", "fileFolder").stdout).toBe(nmrsh("--json", "-c", "fileFolder").stdout);
  expect(nmrsh("fileFolder").status).toBe(0);
});

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect, it } from "vitest";
import { lazyModule } from "../../scripts/pack/lazy-module.js";
import { LENGTH_BYTES } from "../../src/launch.js";

it("a packed module loads an import when it is first used, and only then", async () => {
  const code = `import { size as outer, Box } from "./a.js";
    import * as all from "./b.js";
    function make(n) { return new Box({ outer, n }); }
    function shadow(outer) { return outer + all.one; }
    export { make, shadow, outer as passedOn };`;
  const text = await lazyModule("m", code, (specifier) => `__load("${specifier}")`);
  class Box {
    constructor(readonly content) {}
  }
  const loads = [];
  const exports = runInThisContext(text)((name) => (loads.push(name), { size: 3, one: 1, Box }));
  expect(loads).toEqual([]);
  expect(exports.shadow(10)).toBe(11);
  expect(loads).toEqual(["./b.js"]);
  expect(exports.make(4)).toEqual(new Box({ outer: 3, n: 4 }));
  expect(exports.passedOn).toBe(3);
  expect(loads).toEqual(["./b.js", "./a.js"]);
});

// A cycle of imports that are used at the top level would never end.
it("every module of the executable loads, and V8 takes its cache even after QuickJS has started", () => {
  const pack = readFileSync("dist/modules.pack");
  const index = JSON.parse(
    pack.toString("latin1", LENGTH_BYTES, LENGTH_BYTES + pack.readUInt32LE()),
  );
  const names = index
    .map(([name]) => name)
    .filter((name) => !/(^src\/cli|-worker|pool-thread)\.ts$/.test(name));
  const script = `
    const { Script } = vm;
    let [loads, rejected, loadNamed] = [0, 0];
    vm.Script = class extends Script {
      runInThisContext(options) {
        [loads, rejected] = [loads + 1, rejected + this.cachedDataRejected];
        const run = super.runInThisContext(options);
        return (...args) => ((loadNamed = args[1]), run(...args));
      }
    };
    process.on("exit", () => {
      for (const name of ${JSON.stringify(names)}) loadNamed(name);
      console.log(loads, rejected);
    });
    process.argv = ["", "", "-c", "void 0"];
    require("./dist/nmrsh.cjs");`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8" });
  expect(names.length).toBeGreaterThan(100);
  expect([stdout, stderr]).toEqual([`${names.length + 1} 0\n`, ""]);
});

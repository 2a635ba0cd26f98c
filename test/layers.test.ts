import { join } from "node:path";
import { build } from "esbuild";
import { ESLint, Linter } from "eslint";
import { globSync } from "tinyglobby";
import { expect, it } from "vitest";
import { ROOT } from "./support/environment.js";

const RULE = "no-restricted-imports";
const eslint = new ESLint({ cwd: ROOT });

async function isRefused(file: string, specifier: string) {
  const { rules } = await eslint.calculateConfigForFile(join(ROOT, "src", file));
  return (
    new Linter().verify(`import "${specifier}";`, { rules: { [RULE]: rules[RULE] } }).length > 0
  );
}

it.each([
  ["spectrum/noise.ts", "../session/state.js"],
  ["spectrum/noise.ts", "../index.js"],
  ["spectrum/noise.ts", "node:fs"],
  ["math/solver/solve.ts", "../../spectrum/axis.js"],
  ["session/state.ts", "../commands/rois/index.js"],
  ["render/scene.ts", "../commands/rois/index.js"],
  ["engine/log/replay.ts", "../../shell/console/console.js"],
  ["shell/viewer/modes.ts", "../../commands/rois/table.js"],
  ["commands/types.ts", "./rois/index.js"],
  ["commands/params/targets.ts", "../rois/index.js"],
  ["commands/rois/grid.ts", "../view/view-scene.js"],
  ["commands/rois/grid.ts", "node:fs"],
  ["commands/view/redraw.ts", "../rois/index.js"],
  ["commands/rois/grid.ts", "../originals/rnmr/index.js"],
  ["commands/rois/math/edit.ts", "../../../session/state.js"],
  ["commands/rois/math/edit.ts", "../../../formats/tables/read.js"],
  ["commands/rois/math/edit.ts", "../table.js"],
  ["commands/rois/math/edit.ts", "../../peaks/index.js"],
])("lint does not let %s import %s", async (file, specifier) => {
  expect(await isRefused(file, specifier)).toBe(true);
});

it.each([
  ["spectrum/noise.ts", "../math/slab.js"],
  ["spectrum/noise.ts", "node:path"],
  ["commands/rois/grid.ts", "../view/index.js"],
  ["commands/rois/grid.ts", "./math/edit.js"],
  ["commands/rois/grid.ts", "../../formats/tables/read.js"],
  ["commands/rois/math/edit.ts", "../../../spectrum/axis.js"],
  ["shell/viewer/modes.ts", "../../commands/rois/index.js"],
])("lint lets %s import %s", async (file, specifier) => {
  expect(await isRefused(file, specifier)).toBe(false);
});

it("no module imports itself at run time, by any way round", async () => {
  // Imports of types alone are gone from what esbuild reports.
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: globSync(["src/cli.ts", "src/index.ts", "src/**/*-{worker,thread}.ts"], {
      cwd: ROOT,
    }),
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  const circles: string[] = [];
  const finished = new Set<string>();
  function visit(file: string, way: string[]) {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" > "));
    if (way.includes(file) || finished.has(file)) return;
    for (const { path, external } of metafile.inputs[file].imports)
      if (!external) visit(path, [...way, file]);
    finished.add(file);
  }
  for (const file of Object.keys(metafile.inputs)) visit(file, []);
  expect(finished.size).toBeGreaterThan(500);
  expect(circles).toEqual([]);
});

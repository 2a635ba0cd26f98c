import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/environment.js";
import { environmentFor, workplace } from "../support/executable.js";

const START = `#!/bin/sh
# Tcl takes the next line for a part of this comment \\
exec nmrWish "$0" -- "$@"
set auto_path "[split $env(TCLPATH) :] $auto_path"
set ARGV [concat $argv0 $argv]
`;

const PICK_BY_SLABS = `${START}
message .note -text "Picking"
pack .note
update
getArgD $ARGV -in spec
set planes [getParm -in $spec -parm NDSIZE -dim CUR_ZDIM -fmt %.0f]
for {set z 1} {$z <= $planes} {incr z 16} \\
   {
    readROI -roi 1 -ndim 3 -in $spec -x X_AXIS 1 258 -y Y_AXIS 1 66 -z Z_AXIS $z [expr $z + 17]
    pkFindROI -roi 1 -sigma 2000 -pChi 0.0001 -plus 1.5e5 -minus -1.5e5 -dx 1 1 1 -idx 1 1 1 \\
       -tol 2 2 2 -hiAdj 1.2 1.8 1.8 -lw 15 0 0 -parent -sinc -mask -out hnco.tab
   }
exit
`;

const LABEL_AND_CUT = `${START}
gdbInit
gdbCreate dBase -name work
set peaks [gdbRead table -in hnco.tab -name peaks]
gdbSort >HEIGHT
writeROI -out strips.dat -init
for {set e [gdbFirst $peaks]; set n 0} {$e} {set e [gdbNext $e]} \\
   {
    readROI -in ft/test%03d.ft3 -center X -dx HN [gdbGet $e X_PPM]ppm 0.12ppm -y CO 0% 100% \\
       -dz N [gdbGet $e Y_PPM]ppm 1
    writeROI -out strips.dat -append -offset 0.0 -step 1.0
    gdbSet $e ASS rank[incr n]
   }
gdbWrite $peaks ass.tab
`;

it("an NMRWish user's old scripts pick and cut a 3D spectrum, which is then looked at", () => {
  const { nmrsh, write, path, folder } = workplace();
  const json = (lines: string) => JSON.parse(nmrsh("--json", "-c", lines).stdout);
  const truth: any[] = json(
    "set p [simulate -shape {48 64 256} -peaks 12 -noise 2000]; specWrite ft/test%03d.ft3; set p",
  );
  mkdirSync(path("bin"));
  symlinkSync(join(ROOT, "dist/nmrWish.cjs"), path("bin/nmrWish"));
  const env = environmentFor(folder, { PATH: `${path("bin")}:${process.env.PATH}` });
  const start = (script: string, ...args: string[]) => {
    chmodSync(write("old.tcl", script), 0o755);
    const { status, stderr } = spawnSync("./old.tcl", args, { cwd: folder, env, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    return stderr.match(/^warning.*/gm);
  };
  expect(start(PICK_BY_SLABS, "-in", "ft/test%03d.ft3")).toEqual([
    "warning: pkFindROI: -mask has no effect",
  ]);
  expect(start(LABEL_AND_CUT)).toBeNull();

  const found: any[] = json("gdbRead table -in ass.tab");
  expect(found).toHaveLength(truth.length);
  for (const { w2, w1, z } of truth) {
    const isHere = ({ X_PPM, Y_PPM, Z_PPM, TYPE }: any) =>
      TYPE === 1 && Math.hypot((X_PPM - w2) / 0.018, (Y_PPM - w1) / 0.5, (Z_PPM - z) / 0.25) < 0.3;
    expect(found.filter(isHere)).toHaveLength(1);
  }
  expect(json("specInfo strips.dat").shape).toEqual([48, 15 * truth.length]);

  const lines = [
    "plane 177.25ppm; plot",
    "readROI -x HN -y N -z CO; plot",
    "readROI -x HN -y CO -dz N 120ppm; plot",
    "strips ass.tab",
  ];
  const { stdout } = nmrsh("ft/test%03d.ft3", "--graphics", "text", "-c", lines.join("\n"));
  expect(stdout).toMatch(
    /plane 20\/48, 13C 177\.25 ppm[^]*roi1, sum over 13C[^]*roi1, 15N 120 ppm[^]*rank1 +rank2/,
  );
});

// Whole scripts in the style of those that laboratories keep, on real tables.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";

const START = `#!/bin/sh
# Tcl skips the next line \\
exec nmrWish "$0" -- "$@"

set auto_path "[split $env(TCLPATH) :] $auto_path"
set ARGV [concat $argv0 $argv]
set ARGC [llength $ARGV]
`;

const MARKER = String.raw`
set outName marked.tab
getArgD $ARGV -in  inName
getArgD $ARGV -out outName

gdbInit
gdbCreate dBase -name work
set peaks [gdbRead table -in $inName -name peaks -verb]
set strong 0

for {set e [gdbFirst $peaks]} {$e} {set e [gdbNext $e]} \
   {
    if {[gdbGet $e HEIGHT] > 3e7} \
       {
        gdbSet $e ASS strong
        incr strong
       } \
    else \
       {
        gdbSet $e ASS [format "w%d" [gdbGet $e INDEX]]
       }
   }

set h 8.5
set n 122
foreach e [gdbSelect -from $peaks -M -inPlace -cond "near( X_PPM, $h, 0.1 ) && near( Y_PPM, $n, 4 )"] \
   {
    lappend found [gdbGet $e INDEX]
   }

gdbWrite $peaks $outName

set limit 3e7
gdbSelect -from $peaks -cond {$HEIGHT > $limit} -vars {INDEX HEIGHT} -name tall -result tall
gdbGetInfo $tall -array info

proc tallerFirst {a b} {return [expr [lindex $a 0] < [lindex $b 0] ? 1 : -1]}
gdbSort [gdbFind $tall HEIGHT] -proc tallerFirst

puts "$strong $info(entryCount) $found [gdbGet [gdbFirst $tall] INDEX]"
exit
`;

const CONVERTER = String.raw`
getArgD $ARGV -in inName
if {[catch {open $inName r} in]} {puts stderr $in; exit 1}

while {[gets $in line] >= 0} \
   {
    set line [string trim $line " \015"]
    if {![llength $line] || ![string is integer [lindex $line 0]]} continue
    set shift([lindex $line 0],[lindex $line 2]) [lindex $line 3]
   }
catch "close $in"

gdbInit
gdbCreate dBase -name work
set table [gdbRead table -in $inName -name shifts]
set sum 0.0
set count 0

for {set e [gdbFirst $table]} {$e} {set e [gdbNext $e]} \
   {
    set atom [gdbGet $e ATOMNAME]
    if {$shift([gdbGet $e RESID],$atom) != [gdbGet $e SHIFT]} {error "the readers differ"}
    if {"$atom" == "CA"} {set sum [expr $sum + [gdbGet $e SHIFT]]; incr count}
   }

puts [format "%d %d %.4f" [array size shift] $count [expr $sum/$count]]
exit 0
`;

describeWithData("old scripts", () => {
  it("mark, select and sort peaks", () => {
    const { write, nmrsh, read } = workplace();
    write("mark.com", START + MARKER);
    const outcome = nmrsh(
      "nmrWish",
      "mark.com",
      "--",
      "-in",
      dataPath("tables/protein_l_picked.tab"),
    );
    expect(outcome).toMatchObject({ status: 0, stdout: "47 47 14 19 21 51\n" });
    expect(read("marked.tab").match(/ strong /g)).toHaveLength(47);
  });

  it("read shifts by hand and through gdb alike", () => {
    const path = dataPath("tables/talos_shifts.tab");
    const shifts = [...readFileSync(path, "utf8").matchAll(/^\s*\d+\s+\w+\s+CA\s+(\S+)/gm)];
    const mean = shifts.reduce((sum, [, shift]) => sum + Number(shift), 0) / shifts.length;
    const { write, nmrsh } = workplace();
    write("shifts.com", START + CONVERTER);
    expect(nmrsh("run", "shifts.com", "-in", path).stdout).toBe(
      `443 ${shifts.length} ${mean.toFixed(4)}\n`,
    );
  });
});

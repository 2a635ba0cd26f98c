import { writeFileSync } from "node:fs";
import { formatSeconds, medianSeconds, nmrsh, run, succeeds, type Benchmark } from "../measure.js";

const inProc = (body: string): string => `proc main {} {${body}}\nputs [main]`;

const editingLists = (length: number): string =>
  inProc(`
    for {set round 0} {$round < ${2e6 / length}} {incr round} {
      set values {}
      for {set i 0} {$i < ${length}} {incr i} {lappend values [expr {$i * 7 % 1000}]}
      for {set i 1} {$i < [llength $values]} {incr i} {
        lset values $i [expr {[lindex $values $i] + [lindex $values [expr {$i - 1}]] % 5}]
      }
      foreach value $values {incr sum $value}
    }
    return $sum`);

const sortingLists = (length: number): string =>
  inProc(`
    expr {srand(1)}
    for {set i 0} {$i < ${length}} {incr i} {lappend peaks [list P$i [expr {rand()}]]; lappend names P$i}
    for {set round 0} {$round < ${1e6 / length}} {incr round} {
      lappend tops [lindex [lsort -real -index 1 $peaks] $round] [lindex [lsort $names] $round]
      for {set i 0} {$i < ${length}} {incr i ${length / 20}} {incr places [lsearch -exact $names P$i]}
    }
    list $tops $places`);

/** Each prints a result that depends on all of its work. */
const SCRIPTS: Readonly<Record<string, string>> = {
  "a loop of arithmetic in a proc": inProc(`
    set sum 0.0
    for {set i 0} {$i < 3000000} {incr i} {
      if {$i % 3 == 0} {set sum [expr {$sum + sqrt($i) * 0.5}]} else {set sum [expr {$sum - 1}]}
    }
    return $sum`),
  "a loop at the top level, with expr unbraced": `
    set sum 0
    for {set i 0} {$i < 200000} {incr i} {set sum [expr $sum + ($i % 7) * 0.25]}
    puts $sum`,
  "calls of procs": `
    proc fib {n} {if {$n < 2} {return $n}; return [expr {[fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}]}
    puts [fib 29]`,
  "procs with global and upvar": `
    proc bump {name by} {global total; upvar $name count; incr count; incr total $by}
    set total 0
    ${inProc("set n 0; for {set i 0} {$i < 700000} {incr i} {bump n $i}; list $n $::total")}`,
  "lists of 2,000 built, indexed and edited": editingLists(2000),
  "lists of 50,000 built, indexed and edited": editingLists(50_000),
  "lists of 2,000 sorted and searched": sortingLists(2000),
  "lists of 50,000 sorted and searched": sortingLists(50_000),
  arrays: inProc(`
    for {set round 0} {$round < 400} {incr round} {
      for {set i 0} {$i < 2000} {incr i} {
        foreach atom {HN N CA} {
          if {[info exists shift($i,$atom)]} {incr shift($i,$atom) $i} else {set shift($i,$atom) 0}
        }
      }
    }
    list [array size shift] $shift(1999,CA)`),
  "a table written and read, with format, string and regexp": inProc(`
    set out [open peaks.tab w]
    for {set i 0} {$i < 100000} {incr i} {
      puts $out [format "%6d %8.3f %+e G%dHN" $i [expr {$i * 0.0371}] [expr {$i * 1e3}] $i]
    }
    close $out
    set in [open peaks.tab]
    set sum 0
    while {[gets $in line] >= 0} {
      set line [string trim $line]
      if {[regexp {^([A-Z])([0-9]+)} [lindex $line 3] all type number]} {
        set sum [expr {$sum + $number + [lindex $line 1]}]
      }
    }
    return $sum`),
};

export const benchmark: Benchmark = () => {
  writeFileSync("empty.tcl", "");
  const hasPeer = succeeds(["tclsh", "empty.tcl"]);
  return Object.entries(SCRIPTS).map(([name, script]) => {
    writeFileSync("job.tcl", script);
    const [ourLine, theirLine] = [nmrsh("run", "job.tcl"), ["tclsh", "job.tcl"] as const];
    const what = `Tcl: ${name}, no slower than tclsh (whole process)`;
    if (!hasPeer) return { what, figures: formatSeconds(medianSeconds(3, ourLine)[0]) };
    if (run(ourLine).stdout !== run(theirLine).stdout)
      throw new Error(`${name}: the results differ`);
    const [ours, theirs] = medianSeconds(3, ourLine, theirLine);
    return {
      what,
      figures: `${formatSeconds(ours)} against ${formatSeconds(theirs)}: ${(ours / theirs).toFixed(2)} times`,
      meetsTarget: ours <= theirs,
    };
  });
};

#!/bin/sh
# Copies the labels of an assigned 2D peak list to the nearest peaks of another. \
exec nmrsh run "$0" "$@"
#
# Usage: nmrsh run transfer-assignments -ref ASSIGNED -in NEW -out RESULT [-xTol PPM] [-yTol PPM]
#
# A list may be of any program that readPeaks knows, with its axes in any order: -xTol is for the protons,
# and -yTol for the other nucleus. The name of RESULT gives its format.
# The closest pairs are settled first, and no peak is used twice. A peak without a partner keeps its
# label. Labels that had a rival within the tolerances are listed, to be checked by eye.

set ARGV [concat [list $argv0] $argv]
set xTol 0.03
set yTol 0.3
foreach option {ref in out xTol yTol} {
    getArgD $ARGV -$option $option
    if {![info exists $option]} {
        puts stderr "usage: nmrsh run transfer-assignments -ref ASSIGNED -in NEW -out RESULT \[-xTol PPM\] \[-yTol PPM\]"
        exit 2
    }
}
foreach tolerance [list $xTol $yTol] {
    if {![string is double -strict $tolerance] || $tolerance <= 0} {
        error "a tolerance must be a positive number of ppm, not \"$tolerance\""
    }
}

set old [readPeaks $ref]
set new [readPeaks $in -like $old]
foreach table [list $old $new] file [list $ref $in] {
    if {[gdbFind $table w3] || [gdbGet [gdbFirst $table] w1] eq "(Null)"} {error "$file is not a 2D peak list"}
}

set pairs {}
foreach {from to} [gdbSelect -from [list $old $new] -inPlace -M \
        -cond "near(w2_0, w2_1, $xTol) && near(w1_0, w1_1, $yTol)"] {
    lassign [gdbGet $from {w2 w1}] x0 y0
    lassign [gdbGet $to {w2 w1}] x1 y1
    lappend pairs [list [expr {hypot(double($x1 - $x0) / $xTol, double($y1 - $y0) / $yTol)}] $from $to]
    lappend rivals($from) $to
    lappend rivals($to) $from
}

# An unassigned peak of the reference takes its partner too, so that no label strays to it.
set copied 0
set doubtful {}
foreach pair [lsort -real -index 0 $pairs] {
    lassign $pair distance from to
    if {[info exists taken($from)] || [info exists taken($to)]} continue
    set taken($from) 1
    set taken($to) 1
    set label [gdbGet $from Assignment]
    if {$label eq "(Null)"} continue
    gdbSet $to Assignment $label
    incr copied
    if {[llength $rivals($from)] > 1 || [llength $rivals($to)] > 1} {lappend doubtful $label}
}

writePeaks $new $out
puts "labelled $copied of [gdbGetInfo $new -parms entryCount] peaks in $out"
if {[llength $doubtful] > 0} {puts "check: [join [lsort -dictionary $doubtful] {, }]"}
exit

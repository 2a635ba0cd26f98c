#!/bin/sh
# Copies the labels of an assigned 2D peak list to the nearest peaks of another. \
exec nmrsh run "$0" "$@"
#
# Usage: nmrsh run transfer-assignments -ref ASSIGNED -in NEW -out RESULT [-xTol PPM] [-yTol PPM]
#
# Each list is an NMRDraw table (X_PPM, Y_PPM, ASS) or one of nmrsh, rNMR or Sparky (w2, w1, Assignment).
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

# Returns the table, and the names of its two shifts and its label.
proc readPeaks {file} {
    set table [gdbRead table -in $file]
    foreach {x y label} {X_PPM Y_PPM ASS w2 w1 Assignment} {
        if {![gdbFind $table $x] || ![gdbFind $table $y]} continue
        if {![gdbFind $table $label]} {
            gdbCreate variable -parent $table -name $label -varType string -varFmt %s
        }
        return [list $table $x $y $label]
    }
    error "$file has neither X_PPM and Y_PPM, nor w2 and w1"
}

lassign [readPeaks $ref] old oldX oldY oldLabel
lassign [readPeaks $in] new newX newY newLabel

set pairs {}
foreach {from to} [gdbSelect -from [list $old $new] -inPlace -M \
        -cond "near(${oldX}_0, ${newX}_1, $xTol) && near(${oldY}_0, ${newY}_1, $yTol)"] {
    lassign [gdbGet $from [list $oldX $oldY]] x0 y0
    lassign [gdbGet $to [list $newX $newY]] x1 y1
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
    set label [gdbGet $from $oldLabel]
    if {$label in {None (Null) ? ?-? *}} continue
    gdbSet $to $newLabel $label
    incr copied
    if {[llength $rivals($from)] > 1 || [llength $rivals($to)] > 1} {lappend doubtful $label}
}

gdbWrite $new $out
puts "labelled $copied of [gdbGetInfo $new -parms entryCount] peaks in $out"
if {[llength $doubtful] > 0} {puts "check: [join [lsort -dictionary $doubtful] {, }]"}
exit

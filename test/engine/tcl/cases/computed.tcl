# Commands whose scripts, keywords or names are known only once they run.
set yes {puts a}; set no {puts b}; foreach t {1 0} {if {$t} $yes else $no; if $t $yes $no}
set word then; if 1 $word {puts a}
set word else; if 0 {puts a} $word {puts b}
set x 0; if [incr x] {puts a} elseif $x {puts b}
set x 0; set y {$x == 0}; if $x {puts a} elseif $y {puts b}
set i 0; set test {$i < 3}; set body {incr i}; while $test $body; set i
set n 3; set i 0; while "\$i < $n" {incr i; set n 9}; set i
set next {incr i}; for {set i 0} {$i < 5} $next {if {$i == 1} continue; if {$i == 3} break; puts $i}
for {set i 0} {$i < 5} {incr i; if {$i == 2} break} {puts $i}
foreach j {1 2} {for {set i 0} {$i < 5} {continue} {puts $i}; puts never}
set names {a b}; foreach $names {1 2 3} {puts $a-$b}
set script {error no}; set name m; list [catch $script $name] $m
foreach i {1 2} {catch {error $i} e($i)}; list $e(1) $e(2)
foreach x {a b c} {switch $x a {puts 1} b - default {puts 2}}
set x -glob; switch $x abc a* {puts 1} default {puts 2}
set x -5; switch $x -5 {puts 1} default {puts 2}
set A a; set D default; foreach x {a z} {switch -- $x $A {puts 1} $D {puts 2}}
set B -; switch a a $B b {puts 1}
set arms {a {puts 1} b {puts 2}}; switch b $arms
foreach command {if while} {$command {[incr n] < 3} {puts $n}}
set words {x 1}; set {*}$words; incr {*}$words
{*}{}
foreach i {1 2 3} {puts [list $i [if {$i == 2} continue]]}
foreach i {1 2 3} {puts [expr {$i == 2 ? [break] : $i}]}
proc f {} {foreach i {1 2} {catch {return $i} r; puts $r}; return end}; f
set x 1; list $x [incr x] $x "$x[incr x]$x"
set i 0; set a([incr i]) [incr i]; array get a
list 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 [incr n] [incr n] {*}{a b} $n
set l {1 2 3}; lappend l 4; list [lindex $l [lset l 0 9; set i 0]] $l
eval "if 0 {} [string repeat {elseif 0 {} } 3000] else {puts last}"
for {set i 0} {$i < 2500} {incr i} {append s "set v$i w$i\n"}; proc f {} "$s; list \$v0 \$v2499"; f
llength [eval "list [string repeat {[incr n] } 100000]"]
set {a"b`${c}\\} 1; proc {f"); throw 1; ("} {} {return {*/ '"` ${x}}}; list [set {a"b`${c}\\}] [{f"); throw 1; ("}]
for {set i 0} {$i < 99} {incr i} {lappend l P[expr {$i % 60}]}
  for {set i 0} {$i < 200} {incr i} {lappend r [lsearch $l P$i]; if {$i % 50 == 0} {lappend l P[expr {$i + 20}]}}
  set old $l; lset l 5 new; for {set i 0} {$i < 30} {incr i} {lappend r [lsearch $l P5] [expr {"new" in $l}] [lsearch $old P5]}
  lset l 6 P5; lappend r [lsearch $l P5]

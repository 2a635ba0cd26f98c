# Branches, loops, errors and procs.
if 1 {set a yes}
if 0 {set a yes}
if 0 {set a 1} else {set a 2}
if 0 {set a 1} {set a 2}
if 0 then {set a 1} elseif 1 then {set a 2} else {set a 3}
if 0 {} elseif 0 {} elseif 0 {}
if {1 < 2} \
   {
      set a less
   } \
  else \
   {
      set a more
   }
set done 1; if {$done} return; set a 1
set flag 0; if $flag {set a 1} else {set a 2}
set c {$x > 1}; set x 2; if $c {set a big}
set c 0; set d 1; if $c {set a 1} elseif $d {set a 2}
set body {set a 7}; if 1 $body
set word else; if 0 {} $word {set a 3}
if yes {set a 1}
if {"off"} {set a 1} else {set a 2}
if 0.0 {set a 1} else {set a 2}
if {"text"} {}
if {""} {}
if
if 1
if 1 then
if 0 {} else
if 0 {} elseif
if 0 {} else {} extra
set i 0; while {$i < 5} {incr i}; set i
set i 0; while 1 {if {[incr i] > 3} break}; set i
set i 0; while {[incr i] < 6} {if {$i % 2} continue; lappend l $i}; set l
set i 0; while "$i < 1" {if {[incr i] > 4} break}; set i
set i 0; set test {$i < 3}; while $test {incr i}; set i
while 0 {}
while 1
for {set i 0} {$i < 4} {incr i} {append s $i}; set s
for {set i 0} {$i < 9} {incr i} {if {$i == 2} continue; if {$i == 4} break; append s $i}; list $s $i
for {set i 5} {$i} {incr i -1} {}; set i
for {set i 0} 1 {if {[incr i] > 2} break} {}; set i
for {set i 0} {$i < 2} {incr i} {for {set j 0} 1 {incr j} {if {$j == 2} break; lappend l $i$j}}; set l
for {set x 0.0} {$x < 1} {set x [expr $x + 0.25]} {lappend l $x}; set l
for {error early} 1 {} {}
for a b c
foreach x {a b c} {append s $x}; list $s $x
foreach {a b} {1 2 3} {lappend l $a-$b}; set l
foreach a {1 2 3} b {x y} {lappend l $a$b}; set l
foreach {a b} {1 2 3 4} c {x} {lappend l $a$b$c}; set l
foreach {x y z} {1 2 3 4} break; list $x $y $z
foreach x {} {error never}
foreach a(1) {p q} {}; array get a
set l [list 1 2]; foreach x $l {lappend l $x}; set l
set l [list 1 2 3]; lset l 0 1; foreach x $l {lset l 2 9; lappend seen $x}; list $l $seen
set names {p q}; foreach $names {1 2} {}; list $p $q
foreach x {1 2 3} {set y [if {$x == 2} continue]; lappend l $x}; set l
foreach x {1 2 3} {eval {if {$x == 2} break}; lappend l $x}; set l
foreach {} {1} {}
foreach x "a {" {}
foreach x {1} y {}
array set x {}; foreach x {1} {}
switch b {a {set r 1} b {set r 2} default {set r 3}}
switch z {a {set r 1} default {set r 3}}
switch z {a {set r 1}}
switch a {a - b - c {set r abc} d {set r d}}
switch b a {set r 1} b {set r 2}
set v b; set p b; switch $v a {set r 1} $p {set r 2}
switch -glob HA2 {HN {set r 1} HA* {set r 2}}
switch -regexp 12ab {{^[a-z]} {set r 1} {^\d+} {set r 2}}
switch -exact -- -x {-x {set r 1}}
switch -nocase ABC {abc {set r 1}}
switch -g ab {a? {set r 1}}
set v -in; switch $v {-in {set r 1}}
set mode -glob; switch $mode ab {a* {set r 1}}
set arms {a {set r 5}}; switch a $arms
switch default {default {set r 1} x {set r 2}}
switch x {default {set r 1} x {set r 2}}
switch 1.0 {1 {set r int} 1.0 {set r real}}
switch b \
   {
      a \
         { set r 1 }
      b \
         { set r \
             2 }
   }
foreach x {a b c} {switch $x {a continue c break}; lappend l $x}; set l
switch a {a}
switch a {a -}
switch a {}
switch a
catch {set a 1}
list [catch {error boom} m] $m
list [catch {return 5} m] $m
list [catch break] [catch continue]
list [catch {return -code error x} m] $m
list [catch {set missing} m] $m
set f nothing; list [catch "close $f" m] $m
catch $undefined
catch {error a b {MY CODE}}; set ::errorCode
catch {error a}; set ::errorCode
catch {error message details}; lindex [split $::errorInfo \n] 0
catch {error message}; lindex [split $::errorInfo \n] 0
catch {expr {1 / 0}}; set ::errorCode
catch {catch {error inner} m; error "outer $m"} m; set m
catch {error x} a(msg); set a(msg)
catch {error x {} E} m options; array set o $options; list $o(-code) $o(-errorcode)
catch {puts one; set a "x} m; set m
catch
error
error "two\nlines"
proc p {} {}; p
proc p {a b} {expr {$a + $b}}; p 1 2
proc p {a {b 10}} {list $a $b}; list [p 1] [p 1 2]
proc p {a args} {list $a $args}; list [p 1] [p 1 2 {3 4}]
proc p args {llength $args}; p
proc p {args a} {list $args $a}; p 1 2
proc p {{a 1} b} {list $a $b}; p 2
proc p {a {b 1} args} {}; p
proc p {} {}; p 1
proc p {{a 1 2}} {}
proc p {{}} {}
proc p {a(1)} {}
proc p
proc p {} {return; error no}; p
proc p {} {foreach x {1 2} {while 1 {return $x}}}; p
proc p {} {set a [return early]; return late}; p
proc p {} {return -code error -errorcode {A B} bad}; list [catch p m] $m $::errorCode
proc p {} {return -code break}; foreach x {1 2} {p; error no}; set x
proc p {} {return -code continue}; foreach x {1 2} {p; error no}; set x
proc p {} {return -code return 4}; proc q {} {p; return 5}; q
proc p {} {return -code 7 odd}; list [catch p m] $m
proc p {} {return -code nonsense}; p
proc p {} {return -5}; p
proc p {} break; foreach x 1 p
proc fact n {expr {$n < 2 ? 1 : $n * [fact [expr {$n - 1}]]}}; fact 25
proc down n {if {$n} {down [incr n -1]} else {return bottom}}; down 900
proc forever {} forever; forever
proc p {} {proc p {} {return second}; return first}; list [p] [p]
proc p {} {return 1}; rename p renamed; set r [list [renamed] [catch p]]; rename renamed {}; set r
rename noSuchCommand other
proc p {} {}; rename p list
rename llength oldLength; proc llength l {return mine}; set r [eval [list llength a]]; rename llength {}; rename oldLength llength; set r
proc p {a {b 2} args} {body}; list [info args p] [info body p] [info default p b d] $d [info default p a d] $d
info args set
proc p {} {}; info default p x y
proc uniqueName {} {}; list [info procs uniqueN*] [info commands uniqueN*] [info commands lsearc?]
proc p {a} {set b 1; global c; lsort [info locals]}; p 1
proc p {a} {set b 1; lsort [info vars]}; p 1
proc p {a b} {info level 0}; p 1 {2 3}
proc p {} {info level -1}; proc q x p; q 5
proc p {} {expr {[info level] - [uplevel 1 {info level}]}}; p
info level 99
proc p name {upvar $name v; set v 5}; p x; set x
proc p name {upvar 1 $name v; incr v}; set x 1; p x; p x; set x
proc p name {upvar $name v; set v(k) 1}; p arr; array get arr
proc p name {upvar $name v; set v 2}; p arr(k); array get arr
proc p name {upvar $name v; info exists v}; array set arr {}; list [p arr(k)] [array size arr] [array names arr]
proc p name {upvar $name v; unset v}; set x 1; p x; info exists x
proc p name {upvar $name v; unset v; set v 3}; set x 1; p x; set x
proc p {} {upvar a x b y; list $x $y}; set a 1; set b 2; p
proc p {} {upvar 2 x v; set v deep}; proc q {} p; q; set x
proc p {} {upvar #0 shared v; set v top}; p; set r $::shared; unset ::shared; set r
proc p {} {foreach n {a b} {upvar $n v; set v $n}}; p; list $a $b
set first 1; upvar 0 first alias; incr alias; set first
proc p {} {set v 1; upvar x v}; p
proc p {} {upvar 0 v v}; p
proc p {} {upvar 9 x v}; p
proc p {} {upvar x v(1)}; p
proc p {} {global shared; set shared 1}; p; set r $::shared; unset ::shared; set r
proc p {} {global never; info exists never}; p
proc p {} {set v 1; global v}; p
proc p {} {global g1 g2; set g1(a) 1; set g2 2}; p; set r [list $::g1(a) $::g2]; unset ::g1 ::g2; set r
proc p {} {uplevel {set x 9}}; p; set x
proc p {} {uplevel 1 set x 8}; p; set x
proc p {} {uplevel #0 {info level}}; p
proc p v {uplevel [list set x $v]}; p {a b}; set x
proc repeat {n body} {while {[incr n -1] >= 0} {uplevel 1 $body}}; set s {}; repeat 3 {append s x}; set s
proc p {} {uplevel 1 q}; proc q {} {upvar x v; set v 4}; p; set x
proc p {} {uplevel 7 {}}; p
proc p {} {uplevel 1}; p
regexp {^[\d.]+ microseconds per iteration$} [time {incr n} 3]
time {incr n} 4; set n
after 1
package provide mine 1.2; package require mine
package require absent
clock format 86399 -gmt 1
clock format 1234567890 -gmt 1 -format {%Y-%m-%d %H:%M:%S %j %a %A %b %B %y %e %I %p %%}
clock format 1000000000 -format {%D %T %u %w %s %z} -gmt true
clock format 1709251200 -gmt 1 -format {%j|%c|%x|%X|%r|%R|%h|%k|%l|%P|%n|%t|%L|%F|%o|%-d|%%j}
expr {abs([clock seconds] - [clock milliseconds] / 1000) < 5}
catch {return -code break x} r o; list [dict get $o -code] [dict get $o -level]

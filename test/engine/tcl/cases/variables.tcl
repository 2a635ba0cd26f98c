# Scalars and arrays.
set missing
set a(1) 1; set a
set a 1; set a(1)
set a 1; set a(1) 2
set a(1) 1; set a 2
set a(1) 1; set a(2)
set b $missing(1)
set a b c
set name x; set $name 4; set $name
set name a(k); set $name 4; array get a
set name a; set ${name}(k) 4; set ${name}(k)
set i 1; set a($i)x 3; set {a(1)x}
set i 0; set a([incr i]) [incr i]; array get a
set a() 1; array names a
set a((b)) 1; array names a
set a 1; unset a; info exists a
set a 1; set b 2; unset a b; list [info exists a] [info exists b]
unset missing
unset -nocomplain missing a(1)
set -x 1; unset -- -x
set a(1) 1; unset a(2)
set a 1; unset a(2)
set a(1) 1; unset a(1); list [info exists a] [array size a] [array exists a]
set a(1) 1; unset a; set a 2
set a(1) 1; list [info exists a] [info exists a(1)] [info exists a(2)] [info exists b(1)]
set a 1; info exists a(1)
set k 1; set a(1) 1; set n a(1); list [info exists a($k)] [info exists $n]
set i 5; list [incr i] [incr i 10] [incr i -20]
incr fresh
incr a(k) 2; incr a(k)
set i 0x10; incr i
set i 010; incr i
set i " 4 "; incr i
set i 08; incr i
set i 1.0; incr i
set i 1; incr i 0.5
set i text; incr i
set i 9007199254740991; incr i; incr i
set i 9223372036854775807; incr i
set n i; set i 1; incr $n 2
catch {incr a(k) x}; array size a
incr
append s a b c
set s 1; append s 2; incr s
append a(k) x; append a(k) y
set s x; append s
append missing
set a(1) 1; append a x
lappend l; info exists l
lappend l a {b c}; lappend l {}
set l "a  b"; lappend l c
set l "a  b"; lappend l
set l "{"; lappend l a
lappend a(k) 1; lappend a(k) 2
set a [list 1]; set b $a; lappend a 2; lappend b 3; list $a $b
set a [list 1]; lappend a $a; lappend a $a
set l {a b c}; lset l 1 X
set l {a b c}; lset l end X
set l {a b c}; lset l end+1 X
set l {{a b} {c d}}; lset l 1 0 X
set l {{a b} {c d}}; lset l {0 end} {X Y}
set l {a b}; lset l {} X
set l {a b}; lset l X
set l {a b}; lset l 3 X
set l {a b}; lset l -1 X
lset missing 0 X
set a [list 1 2 3]; lset a 0 x; set b $a; lset a 1 y; set c $a; lset b 2 z; lappend c w; list $a $b $c
set row [lrepeat 2 0]; set m [lrepeat 2 $row]; lset m 0 0 1; lset m 0 1 2; lset m 1 1 3; list $m $row
set a(k) {1 2}; lset a(k) 0 9
array set a {x 1 y 2}; list [array size a] [lsort [array names a]] $a(y)
array set a {}; list [array exists a] [array size a] [info exists a]
array set a {x 1}; array set a {x 2 z 3}; lsort -stride 2 [array get a]
array set a {x}
set a 1; array set a {}
array set a {HA 1 HB 2 CA 3}; lsort [array names a H*]
array set a {H* 1 HB 2}; array names a -exact H*
array set a {HA 1 HB 2 CA 3}; lsort [array names a -regexp A$]
array set a {HA 1 CA 3}; array get a C*
array set a {HA 1 HB 2 CA 3}; array unset a H*; array get a
array set a {x 1}; array unset a; info exists a
set a 1; array unset a; set a
list [array names none] [array get none] [array size none] [array exists none]
set a 1; list [array exists a] [array size a]
array set a {x 1}; array si a
array set a {__proto__ 1 constructor 2}; list $a(__proto__) [info exists a(toString)]
set a(1) x; set a(01) y; set a(1.0) z; array size a
set a([expr {2 / 2.0}]) x; array names a
array set a {x 1 y 2}; set s [array startsearch a]; while {[array anymore a $s]} {lappend l [array nextelement a $s]}; array donesearch a $s; lsort $l
array startsearch none
array set a {x 1}; array nextelement a s-5-a
array set shifts {HN 8.2 CA 56.1 N 120}; parray shifts
array set shifts {HN 8.2 CA 56.1}; parray shifts H*
array size
set ::tcl_precision 6; set r "[expr {1 / 3.0}] [expr {1e-7 / 3}] [expr {2.0}]"; set ::tcl_precision 0; set r
set ::tcl_precision 12; set x [expr {1 / 3.0}]; set r "[expr $x * 3] [expr {$x * 3}]"; set ::tcl_precision 0; set r

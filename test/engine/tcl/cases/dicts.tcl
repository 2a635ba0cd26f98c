# Dictionaries, lmap and apply.
dict create
dict create a 1 b {2 3} a 4
dict create a
dict get {a 1 b 2} b
dict get {a 1 a 2  b 3}
dict get {a 1} c
dict get {a 1 b} a
dict get "a \{" a
dict get {a {b}c} a
dict get {a {b {c 3}}} a b c
dict get {a {b {c 3}}} a x c
dict get {a 1} a b
dict get
list [dict exists {a {b 1}} a b] [dict exists {a {b 1}} a c] [dict exists {a 1} a b] [dict exists {a} a]
dict size {a 1 b 2 a 3}
list [dict keys {HN 8.1 N 120 HA 4.2}] [dict keys {HN 8.1 N 120 HA 4.2} H*] [dict values {a 1 b 12 c 2} 1*]
dict set d a 1; dict set d b 2; dict set d a 3
dict set d 12 HN 8.1; dict set d 12 N 120.5; dict set d 13 HN 7.9; list $d [dict get $d 12 N]
set d {a 1}; dict set d a b c
set d {a 1 b}; dict set d c 2
dict set d a
array set d {}; list [catch {dict set d a 1}] [array exists d]
dict set shifts(12) HN 8.1; dict set shifts(12) N 120; set shifts(12)
set name d; dict set $name a 1; dict incr $name a; set d
set d {a 1 b 2 c 3}; dict unset d a; dict set d a 4
set d {a 1}; dict unset d x
dict unset d x
set d {a {b 1 c 2}}; dict unset d a b
set d {a {b 1}}; dict unset d x b
dict incr d a; dict incr d a 5; dict incr d b -1
set d {a x}; dict incr d a
set d {a 1}; dict incr d a 1.5
dict lappend d a 1 {2 3}; dict lappend d a 4; dict lappend d b
dict append d a x y; dict append d a z; dict append d b
dict replace {a 1 b 2} b 3 c 4
dict replace {a 1} b
dict remove {a 1 b 2 c 3} b x a
list [dict merge] [dict merge {a 1 b 2} {b 3 c 4} {a 5}]
dict merge {a 1} b
set a [dict create x 1]; set b $a; dict set b x 2; dict set b y 3; dict set a z 4; list $a $b [dict exists $a y]
set a {x 1 y 2}; dict get $a x; set b $a; dict unset b x; list [dict get $a x] $a $b
set d [list a 1]; dict get $d a; lset d 1 2; lappend d b 3; list [dict get $d a] [dict get $d b]
set d [dict create a 1 b 2]; list [llength $d] [lindex $d 2] [lappend d c 3] [dict get $d c]
array set a [dict create x 1 y 2]; lsort [array names a]
dict set d 1 a; dict set d 01 b; dict set d 1.0 c; dict set d [expr {2 - 1}] e
for {set i 0} {$i < 50} {incr i} {dict set d $i $i}; for {set i 0} {$i < 47} {incr i} {dict unset d $i}; set d
dict for {k v} {a 1 b 2 a 3} {puts $k=$v}
dict for {k v} {a 1 b 2 c 3} {if {$k eq "a"} continue; if {$v == 3} break; puts $k}
set d {a 1 b 2}; dict for {k v} $d {dict set d $k$k $v}; set d
set names {k v}; dict for $names {a 1} {puts $k$v}
dict for {k} {a 1} {}
dict for {k v} {a} {}
dict for {k v} {a 1}
dict for {k v} {a 1} {return $v}
dict map {k v} {a 1 b 2 c 3} {if {$v == 2} continue; set k $k$k; expr {2 * $v}}
list [dict filter {HN 1 N 2 HA 3} key H*] [dict filter {a 1 b 2 c 3} value 1 3] [dict filter {a 1} key]
dict filter {a 1 b 2 c 3 d 4} script {k v} {if {$v == 4} break; expr {$v != 2}}
dict filter {a 1} other
dict filter {a 1} script {k v}
set d {a 1 b 2}; dict with d {incr a; unset b; set c 3}; list $d $a $c
set d {p {x 1 y 2}}; list [dict with d p {set x [expr {$x + $y}]}] $d
set d {a 1}; list [catch {dict with d {set a 2; error stop}}] $d
set d {a 1}; dict with d {unset d}; info exists d
dict with nothing {}
set d {a 1 b 2}; set z 9; dict update d a x c z {incr x; puts [info exists z]; set z 5}; set d
set d {a 1}; dict update d a {}
lmap x {1 2 3} {expr {$x * $x}}
lmap {a b} {1 2 3 4 5} c {x y} {list $a $b $c}
lmap x {1 2 3 4} {if {$x == 2} continue; if {$x == 4} break; set x}
lmap {} {1} {}
apply {{a {b 2} args} {list $a $b $args}} 1
apply {x {return [expr {$x + 1}]}} 1 2
apply {x}
lsort -command {apply {{a b} {expr {[string length $a] - [string length $b]}}}} {ccc a bb}
set x 1; apply {{} {upvar 1 x y; incr y}}; set x
set d {k 1}; set a(x) 5; dict update d other a(x) {}; list [array size a] $d

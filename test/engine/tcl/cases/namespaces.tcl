# Namespaces outlive a case, so each has names of its own.
list [namespace current] [namespace eval n1 {namespace current}] [namespace eval n1::in {namespace current}]
namespace eval n2 {proc f {} {return inner}; proc g {} {f}}; list [n2::g] [::n2::f] [catch f]
proc outer3 {} {return global}; namespace eval n3 {proc g {} {outer3}}; set a [n3::g]
  proc n3::outer3 {} {return own}; list $a [n3::g]
namespace eval n4 {proc f {} {return 1}; f}
proc nowhere::f {} {}
set nowhere::x 1
set nowhere::x(1) 1
set ::nowhere::x
list [info exists nowhere::x] [catch {incr ::nowhere::x}] [catch {nowhere::f} m] $m
namespace eval n5 {variable count 0; proc next {} {variable count; incr count}}; n5::next; list [n5::next] $n5::count $::n5::count
namespace eval n6 {variable a 1 b 2 c}; list $n6::a $n6::b [info exists n6::c] [lsort [info vars n6::*]]
namespace eval n7 {variable t; array set t {x 1}; proc f {} {variable t; set t(y) 2}}; n7::f; lsort [array names n7::t]
namespace eval n8 {set made8 1}; list [info exists ::n8::made8] [info exists ::made8]
set ::there9 1; namespace eval n9 {set there9 2}; list $::there9 [info exists n9::there9]
set ::there10 1; namespace eval n10 {variable there10; set there10 2}; list $::there10 $n10::there10
namespace eval n11 {variable x 1; proc f {} {set x}}; n11::f
namespace eval n12 {proc f {} {variable x 5; variable y; set y 6}}; n12::f; list $n12::x $n12::y
namespace eval n13 {variable x 1}; proc f {} {variable ::n13::x; incr x; global n13::x; incr x}; f
namespace eval n14 {variable a(1) 2}
variable nowhere::x 1
proc f {} {set x 1; variable x}; f
namespace eval n15 {variable s 0; for {set i15 0} {$i15 < 5} {incr i15} {incr s $i15}}; list $n15::s $n15::i15
namespace eval n16 {}; for {set i 0} {$i < 3} {incr i} {incr ::n16::n; lappend n16::l $i; set n16::a($i) $i}; list $n16::n $n16::l $n16::a(2) ${n16::n}
namespace eval n17 {namespace eval in {variable x 3; proc f {} {return 4}}; proc g {} {list $in::x [in::f]}}; n17::g
namespace eval n18 {variable x 3; proc f {} {return 4}}; namespace eval m18 {list $n18::x [n18::f]}
namespace eval n19 {proc list {args} {return own}; proc f {} {::list [list a] b}}; n19::f
namespace eval n20 {proc set {args} {return own}; proc f {} {::set x [set y]}}; n20::f
namespace eval n21 {namespace export get*; proc get21 {} {hid21}; proc hid21 {} {namespace current}}
  namespace import n21::*; list [get21] [catch hid21] [namespace origin get21] [namespace which get21]
namespace eval n22 {namespace export f22; proc f22 {} {return 1}}; namespace import n22::f22; namespace import n22::f22
  proc n22::f22 {} {return 2}; list [f22] [info body f22]
namespace eval n23 {namespace export *; proc f23 {} {return 1}}; proc f23 {} {return 0}
  list [catch {namespace import n23::*} m] $m [namespace import -force n23::*] [f23]
namespace eval n24 {namespace export *; proc f24 {} {}}; namespace import n24::*; namespace forget n24::*; f24
namespace eval n25 {namespace export *; proc f25 {} {}}; namespace import n25::*; rename n25::f25 {}; f25
namespace eval n26 {namespace export *; proc f {} {return 1}}; namespace eval m26 {namespace import ::n26::f; list [f] [namespace import]}
namespace eval n27 {namespace export *; proc f {} {}}; namespace eval m27 {namespace export *; namespace import ::n27::f}
  namespace eval n27 {namespace import -force ::m27::f}
namespace import nowhere::*
namespace import plain
namespace eval n28 {namespace import ::n28::*}
namespace eval n29 {namespace export a b; namespace export b c; set l29 [namespace export]; namespace export -clear d; list $l29 [namespace export]}
namespace export a::b
namespace eval n30 {variable x 1; proc f {} {}; namespace eval in {proc g {} {}}}; namespace delete n30
  list [namespace exists n30] [namespace exists n30::in] [info exists n30::x] [catch n30::f] [catch n30::in::g]
proc f {} {set ::n31::x}; namespace eval n31 {variable x 1}; f; namespace delete n31; namespace eval n31 {variable x 2}; f
namespace delete nowhere
namespace eval n32 {namespace eval a {}; namespace eval b {}}; list [lsort [namespace children n32]] [namespace children n32 a*] [namespace parent n32::a] [namespace parent n32] [namespace parent ::]
namespace children nowhere
namespace parent ::nowhere
lmap name {a::b::c ::a a a:::b :: a::} {list [namespace qualifiers $name] [namespace tail $name]}
namespace eval n33 {variable x 1; proc f {} {}; list [namespace which f] [namespace which set] [namespace which -variable x] [namespace which -variable argc] [namespace which none]}
namespace eval n34 {proc less {a b} {expr {$b - $a}}; proc f {l} {list [lsort -command less $l] [namespace code less]}}
  set r [n34::f {1 3 2}]; list $r [lsort -command [lindex $r 1] {4 5}]
namespace eval n35 {variable x 1; variable a; set a(k) 2}; proc f {} {namespace upvar ::n35 x y a(k) z; incr y $z}; f; set n35::x
namespace eval n36 {variable x 1}; proc f {} {upvar #0 n36::x y; upvar 0 ::n36::x z; incr y; incr z}; f
proc set37 {name} {upvar 1 $name v; set v 7}; namespace eval n37 {set37 x37}; set n37::x37
namespace eval n38 {proc f {} {uplevel 1 {namespace current}}}; list [n38::f] [namespace eval m38 {n38::f}]
set base [info level]; expr {[namespace eval n39 {info level}] - $base}
set local40 1; proc f {} {set mine 2; namespace eval n40 {info exists mine}}; f
namespace eval n41 {proc a {} {}; proc b {} {}}; list [lsort [info procs n41::*]] [info commands ::n41::a] [namespace eval n41 {lsort [info procs]}] [info procs a41*]
namespace eval n42 {proc f {x} {info level 0}}; list [n42::f 1] [info args n42::f] [catch n42::f m] $m
namespace eval n43 {variable x 43}; proc f43 {} {variable x; list [namespace current] $x}; rename f43 n43::f; n43::f
namespace eval n44 list a {b c}
set script {namespace current}; namespace eval n45 $script
foreach i {1 2 3} {namespace eval n46 {if 1 break}; puts $i}
proc f {} {namespace eval n47 {return inner}; return outer}; f
namespace eval n48 {error stop}
namespace eval n49 {variable x 9}; apply {{} {variable x; list $x [namespace current]} n49}
namespace eval n51 {variable x 1; upvar 0 x y51; incr y51}; list $n51::x $n51::y51
namespace eval
namespace eval n52

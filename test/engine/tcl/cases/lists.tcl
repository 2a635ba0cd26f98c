# Lists, their sorting and their searching.
list
list a {b c} {} {d {e f}}
list \{ \} \\ {$a} {[b]} \" a\nb {;}
list #a #b
list a\\ {a\b} "a\{b" "a\"b" {a]}
llength {a {b c} "d e" f\ g}
llength " \t\n "
llength "a {b"
llength {a "b}
llength {{a}b}
llength {"a"b}
llength "   1  159.453  +3.0e+07 None\r"
llength 5
llength
lindex {a b c} 1
list [lindex {a b c} end] [lindex {a b c} end-1] [lindex {a b c} 0+2] [lindex {a b c} 3-2]
list [lindex {a b c} 3] [lindex {a b c} -1] [lindex {a b c} end+1] [lindex {} 0]
lindex {{a b} {c d}} 1 0
lindex {{a b} {c d}} {0 1}
lindex {a  b}
lindex {a  b} {}
lindex {a\x41 {b\x41} "c\x41"} 2
lindex {a b} x
lindex {a b} 1.0
lindex {a b c} 0x2
lindex {a b} 08
lrange {a b c d} 1 2
lrange {a {b c}   d} 1 end
list [lrange {a b} 1 0] [lrange {a b} -5 0] [lrange {a b} 1 9] [lrange {} 0 end]
lrange {a b} 0
linsert {a b} 1 X Y
list [linsert {a b} end X] [linsert {a b} end-1 X] [linsert {a b} -3 X] [linsert {a b} 9 X] [linsert {} 0 X]
lreplace {a b c} 1 1
lreplace {a b c} 0 1 X Y Z
list [lreplace {a b c} end end] [lreplace {a b c} 1 0 X] [lreplace {a b c} -1 -1 X] [lreplace {a b c} 1 9] [lreplace {} 0 0 X]
lreplace {a b} 5 6 X
lreverse {a {b c} d}
lreverse {}
lrepeat 3 a {b c}
lrepeat 0 a
lrepeat -1 a
list [lassign {1 2 3 4} a b] $a $b
list [lassign {1} a b] $a $b
lassign {1 2} a(x) a(y); set a(y)
concat a {b c} { d  e } {} {{f g}}
concat
concat [list a {b c}] [list] [list d]
concat {a\ } b
join {a b c}
join {a {b c} d} ", "
join {} -
join {{1 2} {3 4}} ""
split "a b  c"
split a:b::c: :
split "a,b;c" ",;"
split abc ""
split "" :
split "a\nb\n" \n
split "a {b" " "
split "a\tb\rc"
lsort {b A a B 10 9}
lsort -decreasing {b a c}
lsort -integer {10 9 -1 0x10 010}
lsort -real {1e1 9.5 -1 2}
lsort -r {10 9.5}
lsort -dictionary {a10 a9 A9 a09 B1 b1 a}
lsort -dictionary {G100 G20 A3 g20 x1y10 x1y9 _a Za}
lsort -nocase {b A a B}
lsort -unique {c a b a c}
lsort -unique -real {1 1.0 2}
lsort -index 1 -real {{a 3.5} {b 1} {c 2}}
lsort -index end -decreasing {{a 1} {b 2} {c 1}}
lsort -index {0 1} {{{a z}} {{b y}}}
lsort -indices {c a b}
lsort -stride 2 -index 1 -integer {a 3 b 1}
lsort -decreasing -increasing {b a}
lsort -integer {9007199254740993 9007199254740992}
proc byLength {a b} {expr {[string length $a] - [string length $b]}}; lsort -command byLength {ccc a bb d}
lsort -command {string compare} -decreasing {a c b}
proc p {a b} {return x}; lsort -command p {a b}
proc p {a b} {error inside}; lsort -command p {a b}
lsort -integer {1 x}
lsort -real {1 x}
lsort -index 2 {{a b} {c d}}
lsort -stride 2 {a b c}
lsort -d {a}
lsort -bad {a}
lsort {}
set l [list c a]; lsort $l; set l
lsearch {a b c} b
lsearch {a b c} z
lsearch {HN HA CA} *A
lsearch -exact {ab a*} a*
lsearch -exact -all {a b a} a
lsearch -all {a b} z
lsearch -inline {HN HA CA} ?A
lsearch -inline {a} z
lsearch -all -inline -not {HN HA CA} H*
lsearch -regexp {ab 12 c3} {\d$}
lsearch -start 1 {a b a} a
lsearch -start end {a b a} a
lsearch -start 7 {a b a} a
lsearch -exact -integer {1 0x2 3} 2
lsearch -exact -real {1 2.0} 2
lsearch -real {1 2.0} 2
lsearch -nocase {AB cd} ab
lsearch -sorted {a b b b c} b
lsearch -sorted {a c} b
lsearch -sorted -integer -decreasing {9 5 1} 1
lsearch -sorted -all {a b b} b
lsearch -index 1 {{a x} {b y}} y
lsearch -index 0 -inline {{a x} {b y}} b
lsearch -ex {a -b} -b
lsearch {a}
for {set i 0} {$i < 20000} {incr i} {lappend l $i; if {$i % 4096 == 0} {set old($i) $l; lset l 0 x$i}}
  foreach i {0 8192 16384} {lappend old($i) y; lappend r [llength $old($i)] [lindex $old($i) 0] [lindex $old($i) end-1]}
  list $r [llength $l] [lindex $l 0] [lindex $l 8193]
foreach i {1 2 3} {lappend l $i; set kept [lindex $l {}]; lset l 0 x$i; lappend r $kept [llength $l]}; set r
foreach i {1 2 3} {lappend l $i; lappend l $l; lset l 0 $l}; set l
set l {1 2 3}; foreach x $l {lappend l $x; lset l 2 9; lappend r $x}; list $r $l

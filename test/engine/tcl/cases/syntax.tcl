# Words, substitutions and comments.
set a 1; set b $a$a
set a {x $y [z]}
set a "x\ty\n\\z"
set a \x41\u00c5\101\015
set a "\a\b\f\v\q"
set a \x4g
set n 2; set label ${n}D
set {a b} 3; set c ${a b}
set a(1,HN) 8.2; set i 1; set x $a($i,HN)
set a(x\ y) 1; set k "x y"; set b $a($k)
set a(1) 2; set a(2) 3; set b $a($a(1))
set a(b) 1; set c ${a(b)}
set (k) 5; set b $(k)
set a $
set a a$-b
set a "cost: 5$"
set a [set b [set c 4]]
set a "[set b 1][set c 2]"
set a [set b 1; set c 2]
set a []
set a "x[]y"
set a {a\}b}
set a {a{b}c}
set a a{b
set a a"b
set a a]b
set a "a;b"
set a 1 ;# a remark
set a #b
list a \
    b
set a "one \
      two"
set a {one \
      two}
set a 1
  # a comment \
  set a 2
  set a
set a {x}y
set a "x"y
set a {x
set a "x
set a [set b
set a $b(c
set a ${b
list {*}{a b} c {*}[list d {e f}] {*}{}
{*}{set a 5}
list {*} a
set words {list 1 2}; {*}$words 3
list {*}"a {b"
set cmd list; $cmd a b
[set c list] x
noSuchCommand 1
set ::g 4; set b $::g; unset ::g; set b
set a 1; set b $a:b
set a 1; set b $a.5
set a -0; list $a [expr {$a}]
set a 007; list $a [string length $a]
set a 1.50; list $a [expr {$a}]
set a 1;;; set b 2;
puts first; set a {; puts second
puts -nonewline a; puts stdout b; puts -nonewline stdout c
puts -nonewline
puts stdout old nonewline
puts a b c d
puts nowhere text
subst {a [list b c] \x41}
set a 5; subst -nocommands {$a [b]}
set a 5; subst -novariables {$a [set a]}
set a 5; subst -nobackslashes {\t$a}
set a 5; subst -nob -noc -nov {\t$a[b]}
subst {a[break]b}
subst {a[continue]b}
subst {a[return c]b}
subst {"quoted" {braced}}
subst {$missing}
subst -bad x
eval list a {b c} {{d e}}
eval {set a 1; incr a}
eval [list set a {x y}]
eval [list list a] [list {b c}]
set args {1 2}; eval list 0 $args
eval " list a " "" " b "
eval {}
eval
info complete {set a {b}}
info complete "set a \{b"
info complete "set a \[b"
info complete {set a "b}
info complete "a \\\n"
info complete {set a {b}c}

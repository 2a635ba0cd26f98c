# Channels, file and glob. The cases share a folder.
proc put {name text} {set f [open $name w]; puts -nonewline $f $text; close $f}; proc get name {set f [open $name]; set t [read $f]; close $f; set t}
set f [open a.txt w]; puts $f one; puts -nonewline $f two; close $f; get a.txt
put a.txt "1\n\n3\n"; set f [open a.txt r]; while {[gets $f line] >= 0} {lappend l $line}; close $f; set l
put a.txt "1\n2\n"; set f [open a.txt]; while {![eof $f]} {lappend l [gets $f]}; close $f; set l
put a.txt "1\n2"; set f [open a.txt]; foreach i {1 2 3} {lappend l [gets $f line] $line [eof $f]}; close $f; set l
put a.txt "1\r\n2\r3\n"; set f [open a.txt]; while {[gets $f line] >= 0} {lappend l $line}; close $f; list $l [get a.txt]
put a.txt ""; set f [open a.txt]; set r [list [eof $f] [gets $f line] [eof $f]]; close $f; set r
put a.txt "abcdef"; set f [open a.txt]; set r [list [read $f 2] [tell $f] [read $f 4] [eof $f] [read $f 1] [eof $f]]; close $f; set r
put a.txt "\u00c5\u20ac\r\nb"; set f [open a.txt]; set r [list [read $f 2] [tell $f] [read $f 2] [file size a.txt]]; close $f; set r
put a.txt "a\n\n"; set f [open a.txt]; set r [read -nonewline $f]; close $f; set r
put a.txt "abcdef"; set f [open a.txt]; seek $f -2 end; set r [read $f]; seek $f 1; seek $f 1 current; lappend r [eof $f] [read $f 1]; close $f; set r
put a.txt "1\n2\n"; set f [open a.txt]; gets $f; set at [tell $f]; gets $f; seek $f $at; set r [gets $f]; close $f; set r
put a.txt "a"; set f [open a.txt a]; puts $f b; set at [tell $f]; close $f; list $at [get a.txt]
set f [open new.txt a]; close $f; file size new.txt
put a.txt long; set f [open a.txt w]; close $f; get a.txt
put a.txt "abcdef"; set f [open a.txt r+]; seek $f 2; puts -nonewline $f XY; seek $f 0; set r [read $f]; close $f; list $r [get a.txt]
set f [open a.txt w+]; puts $f hello; seek $f 0; set r [gets $f]; close $f; set r
put a.txt "1\n"; set f [open a.txt a+]; puts $f 2; seek $f 0; set r [read $f]; close $f; list $r [get a.txt]
set f [open a.txt w]; puts $f 1; flush $f; set r [get a.txt]; puts $f 2; close $f; list $r [get a.txt]
set f [open a.txt w]; puts $f 123; flush $f; seek $f 0; puts -nonewline $f x; close $f; get a.txt
set f [open made.txt w]; set r [file exists made.txt]; close $f; set r
set f [open b.txt {WRONLY CREAT EXCL}]; close $f; open b.txt {WRONLY CREAT EXCL}
set f [open a.txt w]; fconfigure $f -translation crlf; puts $f a; close $f; file size a.txt
set f [open a.bin w]; fconfigure $f -translation binary; puts -nonewline $f "\0\xff\r\n"; close $f; set f [open a.bin rb]; set r [scan [read $f] %c%c%c%c]; close $f; set r
set f [open a.txt w]; fconfigure $f -buffering line; set r [fconfigure $f -buffering]; close $f; set r
set f [open /dev/null w]; puts $f gone; close $f
open absent.txt
catch {open absent.txt}; set ::errorCode
open absent/a.txt w
open absent.txt r+
open . w
open a.txt z
open ""
set f [open a.txt]; catch {puts $f x} m; close $f; string map [list $f F] $m
set f [open a.txt w]; catch {gets $f} m; close $f; string map [list $f F] $m
set f [open a.txt]; close $f; catch {gets $f} m; string map [list $f F] $m
gets stdout
flush stdout
lsort [file channels std*]
put lib.tcl {proc fromLib {} {return 5}; set local 6}; list [source lib.tcl] [fromLib] $local
put lib.inc {return [file tail [info script]]; error no}; source lib.inc
put lib.tcl {error inside}; source lib.tcl
file mkdir lib; put lib/twice.tcl {proc twice x {expr {2 * $x}}}; put lib/tclIndex "# Tcl autoload index file, version 2.0\nset auto_index(twice) \[list source \[file join \$dir twice.tcl\]\]\n"; lappend ::auto_path lib; twice 4
foreach p {a/b/c.ft2 /a a / a/ ./a ../a/b a//b "" /a/b/} {lappend r [file dirname $p] [file tail $p]}; set r
foreach p {a.ft2 a.b/c a.b.c .hidden a. a/ ""} {lappend r [file rootname $p] [file extension $p]}; set r
list [file join a b] [file join a /b c] [file join a/ b//c] [file join . a] [file join "" a] [file join / a] [file join a ..]
list [file split /a/b] [file split a//b/] [file split ""] [file split ./a]
list [file pathtype /a] [file pathtype a] [file separator] [file nativename a//b]
expr {[file normalize x/../y] eq [file join [pwd] y]}
put a.txt abc; list [file exists a.txt] [file isfile a.txt] [file isdirectory a.txt] [file size a.txt] [file type a.txt]
list [file exists none] [file isfile none] [file isdirectory none] [file readable none] [file exists ""] [file exists a.txt/b]
list [file readable a.txt] [file writable a.txt] [file executable a.txt] [file owned a.txt] [file isdir .]
file stat a.txt s; list $s(size) $s(type) [expr {$s(mtime) == [file mtime a.txt]}]
file size none
file mtime none
file mkdir d/e/f d/g; file mkdir d; list [file isdirectory d/e/f] [file type d/g]
file mkdir a.txt
file delete d
file delete d/g none; file exists d/g
put d/e/x 1; file copy d d2; get d2/e/x
file delete -force d d2; list [file exists d] [file exists d2]
put a.txt 1; file copy a.txt c.txt; file rename c.txt r.txt; list [file exists c.txt] [get r.txt]
file copy a.txt r.txt
put a.txt 2; file copy -force a.txt r.txt; get r.txt
file rename a.txt r.txt
file rename none other
file mkdir into; file copy a.txt r.txt into; lsort [glob into/*]
file copy a.txt r.txt new.txt
file exists
file mkdir g/sub; foreach n {a1.ft2 a2.ft2 b1.tab sub/c.ft2 {x (1).ft2}} {put g/$n ""}; lsort [glob g/*]
lsort [glob g/a?.ft2 g/*.tab]
lsort [glob {g/{a,b}1.*}]
lsort [glob {g/[ab]1*}]
lsort [glob g/*/*.ft2]
glob ./g/*.tab
list [glob .dr*] [glob -nocomplain *driver*] [glob -types hidden *driver*]
glob g/*/
glob g/b1.tab
glob {g/x (*}
lsort [glob -directory g *.ft2]
lsort [glob -dir g -tails *.ft2]
lsort [glob -path g/a *]
glob -join g sub *
glob -types d g/*
lsort [glob -types {f r} -directory g -tails a*]
glob -nocomplain g/*.none
glob g/*.none
glob none/* g/z
glob "g/\{a"
glob -tails *

# string, format and scan.
list [string length abc] [string length ""] [string length \u00c5] [string bytelength \u00c5]
list [string index abc 0] [string index abc end] [string index abc 3] [string index abc -1]
list [string range abcdef 1 3] [string range abc -2 end-1] [string range abc 2 1] [string range abc 1 99]
string index abc x
list [string first b abcb] [string first b abcb 2] [string first z abc] [string first "" abc] [string first a abc -4]
list [string last b abcb] [string last b abcb 2] [string last bc abc 1] [string last z abc]
list [string compare a b] [string compare b a] [string compare a a] [string compare 10 9]
list [string compare -nocase A a] [string compare -length 2 abc abd] [string compare -length -1 ab ac]
list [string equal a a] [string equal 1 1.0] [string equal -nocase -length 1 Ab ac]
string equal -bad a b
string compare -length a b
list [string match a* abc] [string match ?b? abc] [string match {[a-c]x} bx] [string match {a\*} a*] [string match * ""]
list [string match *.ft2 a.ft2.bak] [string match a*b*c aXbXbc] [string match {[z-a]} m] [string match "" a]
list [string match -nocase H* ha] [string match {[ab} a] [string match {[]} a] [string match a\\ a\\] [string match {[^a]} b]
string map {a 1 b 2} abcab
string map {ab X a Y} aab
string map {a b b a} abba
string map {a Y ab X} ab
string map -nocase {ALA A} Ala-ala
string map {"" x} abc
string map {a} abc
list [string tolower AbC] [string toupper AbC] [string totitle aBC]
list [string toupper abcd 1] [string toupper abcd 1 2] [string tolower ABC end] [string totitle abcd 1 end]
string toupper stra\u00dfe\u00e5
list [string trim "  a b \n"] [string trimleft "  a "] [string trimright "  a "]
list [string trim xxaxy xy] [string trimleft 007 0] [string trimright 1.500 0] [string trim abc ""] [string trim aaa a]
string trim "a\015" \015
list [string repeat ab 3] [string repeat a 0] [string repeat a -1]
list [string replace abcd 1 2] [string replace abcd 1 2 XYZ] [string replace abc 2 1 X] [string replace abc 5 6 X] [string replace abc -1 0 X]
string reverse abc\u00c5
string cat a b c
list [string wordstart "ab cd_e f" 5] [string wordend "ab cd_e f" 3] [string wordend "a b" 1] [string wordstart "a b" 1] [string wordend ab 9] [string wordstart ab 9]
foreach v {1 -5 +3 0x1f 1.0 a "" " 7 " 08 4294967295 4294967296} {lappend r [string is integer $v]}; set r
foreach v {1 1.5 1e5 -.5 1e . "" Inf NaN 1,5 0x10 08 1d5} {lappend r [string is double $v]}; set r
list [string is integer -strict ""] [string is double -strict ""] [string is alpha ""] [string is list -strict ""]
foreach v {1 0 2 yes tr o off ""} {lappend r [string is boolean $v][string is true $v][string is false $v]}; set r
foreach c {alnum alpha ascii control digit graph lower print punct space upper wordchar xdigit} {foreach v {a Z 5 _ " " + . \t \u00e9} {append r [string is $c $v]}; append r " "}; set r
list [string is list {a {b}}] [string is list "a \{"] [string is wideinteger 99999999999] [string is entier 99999999999999999999999]
list [string is digit -failindex at 12a] $at
list [string is integer -failindex at 12.5] $at
list [string is double -failindex at 1.5x] $at
list [string is int 5] [string is dou x]
string is nothing a
string is integer -bad 1
string len abc
string length
string t abc
string
format "%d %s %5.2f" 1 a 3.14159
format "%5d|%-5d|%05d|%+d|% d" 42 42 42 42 42
format "%5s|%-5s|%.2s|%1s|%05s" ab ab abc ALA ab
format "%e %E %+.2e % e" 12345.678 1e-10 5 5
format "%g %g %g %g %G" 100000 1000000 0.0001 0.00001234 1e-10
format "%#g %#.0f %#x %#o" 1 1 255 8
format "%x %X %o %b %c%c" 255 255 8 5 65 197
format "%x %u" -1 -1
format "%ld %lld %hd" 5000000000 100000000000000000000 70000
format "%.3d|%6.3d|%06.3d" 5 -5 5
format "%.0f %.0f %.0f %.1f %.2f" 0.5 1.5 2.5 0.25 2.675
format "%f %f" 1e21 -0.0
format %.30f 0.1
format "%*d|%-*d|%*d|%.*f" 4 1 4 1 -4 1 2 3.14159
format {%2$s %1$s %2$s} a b
format "100%% %s" done
format %s%s a b surplus
format test%03d.ft2 7
format %d 010
format %d 0x10
format %f 3
format %s 1.50
format %s [expr {1 / 4.0}]
format %i 5
format %d 1.5
format %d 08
format %f abc
format "%d %d" 1
format %q 1
format % 1
format {%1$s %s} a b
format {%3$s} a
format
list [scan "12 abc 3.5" "%d %s %f" a b c] $a $b $c
scan "12 abc 3.5" "%d %s %f"
scan 008 %d
scan "0x1f 017 12" "%i %i %i"
scan "ff 17 101" "%x %o %b"
scan A %c
scan " A" %c
scan G23N-H {%[A-Z]%d%[A-Z]-%s}
scan a,b {%[^,],%s}
scan {a]b} {%[]a]%s}
scan 123456 %2d%3d%d
scan "1 2 3" "%d %*d %d"
scan "5" %f
scan "1e3x -.5 1e" "%fx %g %e"
scan 1.5 %d%s
scan "ab cd" "%s%n %s%n"
scan "1 2" {%2$d %1$d}
scan "50%" "%d%%"
scan "x=  4" "x=%d"
scan "1 x" "%d %d"
list [scan "1 x" "%d %d" a b] $a [info exists b]
list [scan "" %d a] [scan "  " %s a] [scan x %d a] [scan "" %d]
scan 1 "%d %d" a
scan 1 %d a b
scan 1 %q
scan 1 {%[a}
scan 1 %2c
scan "-12 +7" "%ld %d"

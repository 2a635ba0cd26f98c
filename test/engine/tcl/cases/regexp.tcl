# Regular expressions.
list [regexp b abc] [regexp ^b abc] [regexp {c$} abc] [regexp {} abc]
regexp {([A-Z])(\d+)(\w*)} "x G23HN" all a b c; list $all $a $b $c
regexp {(a)|(b)} b all a b; list $all $a $b
regexp -indices {(a)|(b)} xb all a b c; list $all $a $b $c
set all old; list [regexp z abc all] $all
regexp -inline {a|ab|abc} abcd
regexp -inline {(week|wee)(night|knights)} weeknights
regexp -inline {(a*)(a*)} aaa
regexp -inline {(a*?)(a*)} aaa
regexp -inline {(a+?)(b+)} aabb
regexp -inline {<(.*?)>} <a><b>
regexp -inline {(.*)=(.*)} a=b=c
regexp -inline {(a|b)*} abba
regexp -inline {(a*)+} aaa
regexp -inline {(a*)*} bc
regexp -inline {((a)|(b))+} ab
regexp -inline {(?:ab)+(c)?} ababd
regexp -inline {a{2}b{1,2}c{0,}} aaabbcc
regexp -inline {a{,2}} a{,2}
regexp -inline {(\w)\1} abccd
regexp -inline {^(.+) \1$} "go go"
regexp -inline -nocase {(a)\1} aA
regexp -inline {(a)\1*b} aaab
regexp -inline {a(?=b).} acab
regexp -inline {a(?!b).} abac
regexp -all -inline {\m\w} "one two"
regexp -all -inline {\w\M} "one two"
regexp -all -inline {\yt\w*} "at two"
regexp -inline {\Yt.} "to at!"
regexp -inline {[[:<:]]b.} "ab bc"
list [regexp {\Aa} a] [regexp {a\Z} "a\n"] [regexp {a$} "a\n"] [regexp {a.b} "a\nb"] [regexp {a\bb} "a\bb"]
regexp -inline {[[:alpha:]]+[[:space:]]*[[:digit:]]+} "-ALA 12"
regexp -inline {[]a-]+} {x]-a}
regexp -inline {[^\d\s]+} "12 ab"
regexp -inline {\D\S\W} "1ab-"
regexp -inline {[\]\\]+} "a\]\\"
regexp -inline {\x41\u00c5\t\012} "A\u00c5\t\n"
regexp -inline {\w+} "\u00c5ngstr\u00f6m"
regexp -inline {[-+]?\d*\.?\d+([eE][-+]?\d+)?} "x=-1.5e+07;"
regexp -nocase -inline {[a-c]+} xABc
regexp -inline {(?i)ala} ALA
regexp -inline {***=a.b} "axb a.b"
regexp -inline {(?q)a*} "aa*"
regexp -expanded -inline "a  b # remark\n c" abc
regexp -inline {a(?#remark)b} ab
regexp -all {\d} a1b22
regexp -all -inline {(\w)=(\d)} "a=1 b=2"
regexp -all -inline {a*} baac
regexp -all -inline -indices {\S+} " ab  c"
regexp -all {(\d)} 123 all last; set last
regexp -all -inline {^.} "ab\ncd"
regexp -line -all -inline {^.*$} "ab\ncd"
regexp -lineanchor -inline {^c.*} "ab\ncd\ne"
regexp -linestop -inline {a[^x]*} "ab\ncd"
regexp -start 2 -inline -indices a abab
list [regexp -start 1 ^b ab] [regexp -start 1 {\Ab} ab] [regexp -start 9 a a]
regexp -- -a x-a
regexp -inline a a var
regexp ( a
regexp a) a
regexp {[a} a
regexp *a a
regexp a** a
regexp {a{3,2}} a
regexp "a\{1" a
regexp {\q} a
regexp {\1} a
regexp {[z-a]} a
regexp {[[:nothing:]]} a
regexp a
regsub a banana o
regsub -all a banana o
list [regsub -all a banana o r] $r
list [regsub z abc y r] $r
regsub {(\w+) (\w+)} "one two" {\2 \1}
regsub -all {\d+} a12b3 {<&|\0>}
regsub b abc {\&\\\n}
regsub {(x)?b} abc {[\1\5]}
regsub -all {\s+} " a   b " " "
regsub -all {} abc -
regsub -all x* abc -
regsub -all b* abc -
regsub -all {^} "a\nb" >
regsub -all -line {^} "a\nb" >
regsub -all -line {$} "a\nb" <
regsub {\.ft2$} a.ft2.ft2 .tab
regsub -nocase -all A aA b
regsub -start 2 -all a aaaa b
regsub -all {^0+} 00100 ""
regsub -all -- - a-b +
regsub a b

# Arithmetic, comparison and functions.
expr {1 + 2 * 3}
expr {(1 + 2) * 3}
list [expr {7 / 2}] [expr {-7 / 2}] [expr {7 / -2}] [expr {7 / 2.}]
list [expr {7 % 3}] [expr {-7 % 3}] [expr {7 % -3}]
expr {1 / 0}
expr {1 % 0}
list [expr {1.0 / 0}] [expr {-1 / 0.0}]
expr {0.0 / 0}
expr {1.5 % 2}
expr {0.1 + 0.2}
expr {1.5 + 1.5}
expr {(1.5 + 1.5) / 2}
list [expr {1e3}] [expr {1e16}] [expr {1e17}] [expr {1e-4}] [expr {1e-5}] [expr {1.5e300}]
list [expr {-0.0}] [expr {0 * -1}] [expr {0.0 * -1}]
expr {1e308 * 10}
list [expr {010}] [expr {0x1F}] [expr {0b101}] [expr {0o17}] [expr {010.5}] [expr {.5}]
set a 08; expr {$a + 1}
set a 08.5; expr {$a + 1}
set a " 12 "; expr {$a + 1}
set a abc; expr {$a + 1}
set a ""; expr {$a * 2}
set a 1e; expr {-$a}
list [expr {2 ** 10}] [expr {2 ** -1}] [expr {2.0 ** -1}] [expr {-2 ** 2}] [expr {2 ** 3 ** 2}]
expr {2 ** 100}
expr {0 ** -1}
expr {9007199254740992 + 1}
expr {4294967296 * 4294967296}
expr {-100000000000000000000 / 3}
expr {100000000000000000000 % 7}
expr {100000000000000000000 + 0.5}
expr {9007199254740993 > 9007199254740992}
list [expr {6 & 3}] [expr {6 | 3}] [expr {6 ^ 3}] [expr {~6}]
list [expr {1 << 40}] [expr {-9 >> 1}] [expr {1 << 70}] [expr {5 >> 80}]
expr {0xFFFFFFFFFF & -256}
expr {1 << -1}
expr {1.0 & 1}
list [expr {1 < 2}] [expr {2 <= 2}] [expr {1 == 1.0}] [expr {1 != 1}] [expr {"10" > "9"}]
list [expr {"abc" < "abd"}] [expr {"a" == "a"}] [expr {"10" < "9a"}]
set a None; expr {"$a" == "None"}
set a 1E5; list [expr {$a == 100000}] [expr {$a eq 100000}]
list [expr {1.0 eq 1}] [expr {"a" ne "b"}] [expr {{a b} eq "a b"}]
list [expr {"b" in {a b}}] [expr {"c" ni {a b}}] [expr {1 in {1.0}}] [expr {"" in {}}]
list [expr {1 && 0}] [expr {0 || 2}] [expr {!5}] [expr {!0.0}] [expr {yes && on}] [expr {!false}]
expr {0 && [error no]}
expr {1 || [error no]}
expr {"x" && 1}
expr {!"x"}
expr {1 ? "a" : [error no]}
expr {0 ? 1 : 0 ? 2 : 3}
expr {true}
expr {"0x10"}
expr {"text"}
expr {1 - - 1}
expr {+"3"}
expr {1 < 2 == 1}
expr {1 | 2 ^ 3 & 4}
list [expr {int(3.9)}] [expr {int(-3.9)}] [expr {int(1e15)}] [expr {double(3)}] [expr {wide(2.5)}] [expr {entier(1e20)}]
list [expr {round(2.5)}] [expr {round(-2.5)}] [expr {round(0.49999999999999994)}] [expr {round(7)}]
list [expr {floor(-1.5)}] [expr {ceil(1.2)}] [expr {ceil(-0.5)}] [expr {floor(3)}]
list [expr {abs(-3)}] [expr {abs(-3.0)}] [expr {abs(-0.0)}]
list [expr {sqrt(16)}] [expr {pow(2, 3)}] [expr {hypot(3, 4)}] [expr {fmod(-7, 3)}] [expr {pow(10, -5)}]
list [expr {exp(0)}] [expr {log(1)}] [expr {log10(1000)}] [expr {log(0)}]
format %.14f [expr {4 * atan(1) + atan2(1, 2) + asin(.5) + acos(.5)}]
format %.14f [expr {sin(1) + cos(1) + tan(1) + sinh(1) + cosh(1) + tanh(1)}]
list [expr {min(3, 1.5, 2)}] [expr {max(3, 1.5)}] [expr {max(1)}] [expr {max(1, 1.0)}]
list [expr {bool(5)}] [expr {bool("no")}]
expr {sqrt(-1)}
expr {acos(2)}
expr {sqrt("x")}
expr {int("x")}
expr {int(Inf)}
expr {sin()}
expr {sin(1, 2)}
list [expr {srand(7)}] [expr {rand()}] [expr {rand()}]
expr {srand(0)}
expr {Inf > 1e308}
expr 1 + 2
expr {1 +} 2
set a 3; set b 4; expr sqrt($a*$a + $b*$b)
set a -3; expr 1-$a
set a -2; expr $a**2
set a 7; expr $a/2 + $a/2.0
set a 1+2; expr $a*3
set op *; expr 2 $op 3
set a 1; set b 2; expr $a$b + 1
set a 5; expr $a.0 / 2
set n 3; expr 1e$n
set n 3; expr 1e-$n
set h ff; expr 0x$h
set h 10; expr 0x$h
set f abs; expr ${f}(-2)
set a 1.50; expr $a eq 1.5
set a {$b}; set b 6; expr $a + 1
set a 2; expr \$a + $a
set i 0; expr 0 && [incr i]; set i
set a(x) 4; expr $a(x) * [llength {1 2}]
set a 010; expr $a + 1
set a ""; catch {expr $a + 1} m; set m
set a abc; expr {$a}
set a 5; expr "$a > 3 ? $a : 0"
expr {
    1 +
    2
  }
expr {1 +}
expr {1 2}
expr {(1}
expr {1)}
expr {}
expr {abc}
expr {1 = 2}
expr {1 ? 2}
expr {$missing}
expr

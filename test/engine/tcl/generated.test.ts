import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWithProgram } from "../../support/environment.js";
import { asWord, expectAsInTclsh, runInBoth } from "./tclsh.js";

const sample = (scripts: fc.Arbitrary<string>, count: number) =>
  fc.sample(scripts, { numRuns: count, seed: 84 });
const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const textOf = (units: readonly string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });
const joined = (...parts: (string | fc.Arbitrary<string | number | bigint>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));

const integer = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.integer(),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
);
const real = fc.oneof(
  fc.integer({ min: -4000, max: 4000 }).map((eighths) => (eighths / 8).toFixed(3)),
  fc.integer().map((micro) => (micro / 1e6).toFixed(6)),
  joined(fc.integer({ min: -99999, max: 99999 }), "e", fc.integer({ min: -25, max: 25 })),
);
const index = fc.oneof(fc.integer({ min: -2, max: 7 }), oneOf("end end-1 end-3 end+1 1+1"));

async function expectMostToSucceed(scripts: string[]) {
  const results = await expectAsInTclsh(scripts);
  expect(results.filter(({ ours }) => ours.startsWith("0: ")).length).toBeGreaterThan(
    scripts.length / 2,
  );
}

describeWithProgram("tclsh", "generated scripts give the results of tclsh", () => {
  const { expression } = fc.letrec<{ expression: string; operand: string }>((tie) => ({
    operand: fc.oneof(
      { maxDepth: 3 },
      joined(fc.oneof(integer, integer, real, oneOf("$i $j $x $w 0x1f 017"))),
      joined("(", tie("expression"), ")"),
      joined(oneOf("- + ! ~"), tie("operand")),
      joined(oneOf("abs( double( round( entier( bool("), tie("expression"), ")"),
      joined(oneOf("min( max( fmod("), tie("operand"), ", ", tie("operand"), ")"),
      joined("(", integer, oneOf("** << >>"), fc.nat(70), ")"),
    ),
    expression: fc.oneof(
      { maxDepth: 3 },
      tie("operand"),
      joined(tie("operand"), " ", oneOf("+ - * / + - * / %"), " ", tie("expression")),
      joined(tie("operand"), " ", oneOf("< <= > >= == != && || & | ^"), " ", tie("expression")),
      joined(tie("operand"), " ? ", tie("expression"), " : ", tie("expression")),
    ),
  }));
  const variables = joined(
    "set i ",
    integer,
    "; set j ",
    integer,
    "; set x ",
    real,
    "; set w 4.0; ",
  );

  // Without the product, tclsh 8.6 leaves a number that `?:` picks as it was spelt. It also
  // misprints the last digit of large powers of two.
  const shown = `]
    set n [expr {abs($r) > 1e16 && abs($r) < Inf ? entier(abs($r)) : 3}]
    if {$n & ($n - 1)} {set r} else {format %.17g $r}`;

  it.each([
    ["expr", "{1 * (", ")}"],
    ["expr without braces", "1 * (", ")"],
  ])("%s", (_, start, end) =>
    expectMostToSucceed(
      sample(joined(variables, "set r [expr ", start, expression, end, shown), 2500),
    ),
  );

  it("functions of the C library, to the last bit but one", async () => {
    const x = fc.integer({ min: 1, max: 999_999 }).map((micro) => micro / 1e6);
    const call = fc.oneof(
      joined(oneOf("sqrt exp log log10 sin cos tan atan sinh cosh tanh"), "(", x, " * 50)"),
      joined(oneOf("asin acos"), "(", x, ")"),
      joined(oneOf("pow atan2 hypot"), "(", x, " * 9, ", x, " * 9)"),
    );
    for (const { script, ours, theirs } of await runInBoth(
      sample(joined("expr {", call, "}"), 1000),
    )) {
      const ratio = Number(ours.slice(3)) / Number(theirs.slice(3));
      expect(ours === theirs || Math.abs(ratio - 1) <= 2 * Number.EPSILON, script).toBe(true);
    }
  });

  const awkward = textOf([...'ab {}[]"\\$;#\n\t', "\u00c5"], 6).map(asWord);

  it("lists that are made and read", () =>
    expectMostToSucceed(
      sample(
        fc.oneof(
          joined("list ", awkward, " ", awkward, " [list ", awkward, "]"),
          joined("concat ", awkward, " ", awkward, " ", awkward),
          joined("join ", textOf([...'aab  {}"\\\n'], 10).map(asWord), " |"),
          joined("split ", awkward, " ", textOf([..."a {\n"], 2).map(asWord)),
        ),
        3000,
      ),
    ));

  it("lists that are edited while older versions live on", () => {
    const name = oneOf("a b c");
    const step = fc.oneof(
      joined("lappend ", name, " ", fc.nat(9)),
      joined("set ", name, " $", name),
      joined("catch {lset ", name, " ", index, " x", fc.nat(9), "}"),
      joined("set ", name, " [lrange $", name, " ", index, " ", index, "]"),
      joined("set ", name, " [linsert $", name, " ", index, " {p q}]"),
      joined("set ", name, " [lreplace $", name, " ", index, " ", index, " r]"),
      joined("set ", name, " [concat $", name, " $", name, "]"),
      joined("lappend ", name, " [lindex $", name, " ", index, "]"),
      joined("set ", name, " [", oneOf("lsort lreverse"), " $", name, "]"),
    );
    const steps = fc.array(step, { maxLength: 25, size: "max" }).map((all) => all.join("; "));
    return expectMostToSucceed(
      sample(joined("set a {1 2 3}; set b {}; set c x; ", steps, "; list $a $b $c"), 700),
    );
  });

  it("lsort of long lists of numbers, crowded and with ties", () => {
    const key = fc.oneof(
      real,
      fc.nat(5),
      oneOf("Inf -Inf 1e300 -0.0"),
      joined("1.0000000", fc.nat(99)),
    );
    const keys = fc.oneof(
      ...[key, real].map((one) => fc.array(one, { maxLength: 200, size: "max" })),
    );
    const pairs = keys.map((all) => all.map((one, at) => `{${at} ${one}}`).join(" "));
    return expectMostToSucceed(
      sample(joined("lsort -real -index 1 ", oneOf("-incr -decr -unique"), " {", pairs, "}"), 200),
    );
  });

  it("arrays whose keys have several parts, in a loop", () => {
    const element = joined("a(", oneOf("$i,$j $j,$i $i$j $j$i $i,1 $t,$j $x,$j 1,1 11"), ")");
    const step = fc.oneof(
      joined(oneOf("incr lappend"), " ", element, " 1").map((line) => `catch {${line}}`),
      joined("set ", element, " $n"),
      joined("if {[info exists ", element, "]} {incr seen}"),
      joined("catch {append all $", element, "}"),
      joined("if {$n % 7 == 0} {unset -nocomplain ", element, "}"),
      joined("if {$n % 9 == 0} {upvar 0 ", element, " other; set other 5}"),
      joined("if {$n == 400} {array unset a ", oneOf("* 1* *,2"), "}"),
    );
    const steps = fc.array(step, { minLength: 3, maxLength: 8 }).map((all) => all.join("; "));
    const start = `set all {}; set seen 0; for {set n 0} {$n < 600} {incr n} {
      set i [expr {$n % 12}]; set j [expr {$n % 5}]; set t [format %d $i]; set x [expr {$i / 2.0}]; `;
    const end = "}; list $all $seen [array size a] [lsort -stride 2 [array get a]]";
    return expectMostToSucceed(sample(joined(start, steps, end), 150));
  });

  it("names and words that would be JavaScript stay text", () => {
    const pieces = [
      '"',
      "'",
      "`",
      "${",
      "}",
      "*/",
      "//",
      "\n",
      "\u2028",
      "\\",
      ";throw 1;",
      "k0",
      "t0",
    ];
    const word = textOf([...pieces, "__proto__", "constructor"], 4).map((text) =>
      asWord(`w${text}`),
    );
    const use = (text: string) => `proc ${text} {} {return ${text}}
      foreach turn {1 2} {set ${text} [${text}]; lappend a(${text.slice(1, -1)}$turn) ${text}
        switch -- [set ${text}] ${text} {lappend same [expr {${text} eq [set ${text}]}]}}
      rename ${text} {}; list $same [lsort [array names a]]`;
    return expectMostToSucceed(sample(word.map(use), 200));
  });

  it("lsort", () => {
    const words = fc.array(textOf([..."aAbB0019_"], 4).map(asWord)).map((all) => all.join(" "));
    const options = joined(oneOf("-ascii -dictionary -nocase"), " ", oneOf("-incr -decr -unique"));
    return expectMostToSucceed(sample(joined("lsort ", options, " [list ", words, "]"), 700));
  });

  it("format", () => {
    const code = (types: string) =>
      joined(
        "format {<%",
        textOf([..."-+ 0#"], 2),
        fc.constantFrom("", "1", "8", "22"),
        fc.constantFrom("", "", ".0", ".1", ".3", ".17"),
        oneOf(types),
        ">} ",
      );
    const scripts = fc.oneof(
      joined(code("f e E g G"), fc.oneof(real, real, integer)),
      joined(code("d i u x X o ld"), integer),
      joined(code("s"), awkward),
    );
    return expectMostToSucceed(sample(scripts, 4000));
  });

  it("string and scan", () => {
    const text = textOf([..."aabA _1"], 7).map(asWord);
    const scripts = fc.oneof(
      // tclsh 8.6 compiles `string replace` wrongly for an empty range, but interprets it rightly.
      joined("[list string] ", oneOf("range replace toupper"), " ", text, " ", index, " ", index),
      joined("string ", oneOf("first last"), " ", oneOf("a ab aa"), " ", text, " ", index),
      joined("string ", oneOf("index wordstart wordend"), " ", text, " ", index),
      joined("string match ", textOf([..."ab**?[]-\\"], 5).map(asWord), " ", text),
      joined("string map [list ", oneOf("a ab aa"), " ", text, " ", oneOf("a b ba"), " x] ", text),
      joined(
        "scan ",
        textOf([..."0179 a,"], 8).map(asWord),
        " {",
        textOf("%d %s %2d %c , %x %o %*d %[0-7] %n".split(" ").concat(" "), 3),
        "}",
      ),
    );
    return expectMostToSucceed(sample(scripts, 2500));
  });

  it("regexp and regsub", () => {
    const { pattern } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
      piece: fc.oneof(
        { maxDepth: 2 },
        joined(
          oneOf("a b c . [ab] [^a] \\w"),
          fc.constantFrom("", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}"),
        ),
        joined(
          oneOf("( ( (?:"),
          tie("pattern"),
          ")",
          fc.constantFrom("", "", "", "*", "+", "?", "{2}", "+?"),
        ),
        oneOf("a b ^ $ \\y (?=a) (?!b)"),
      ),
      pattern: fc.oneof(
        { maxDepth: 2 },
        joined(tie("piece"), tie("piece")),
        joined(tie("piece"), tie("piece"), tie("piece")),
        joined(tie("piece"), "|", tie("piece")),
        tie("piece"),
      ),
    }));
    const text = textOf([..."aabbc "], 9).map(asWord);
    const scripts = fc.oneof(
      joined("regexp -inline -indices {", pattern, "} ", text),
      joined("regexp -all -inline {", pattern, "} ", text),
      joined("regsub -all {", pattern, "} ", text, " {<&\\1>}"),
    );
    return expectMostToSucceed(sample(scripts, 2000));
  });
});

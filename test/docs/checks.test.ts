// The checks on the manual must themselves be able to fail.
import { expect, it } from "vitest";
import { follow, untested } from "./examples.js";
import { parsePage } from "./page.js";
import { brokenLinks, unknownNames } from "./references.js";

const block = (language: string, text: string, marks?: string) =>
  `${marks ? `<!-- example: ${marks} -->\n\n` : ""}\`\`\`${language}\n${text}\n\`\`\`\n`;
const page = (...parts: string[]) => parsePage("docs/sample.md", parts.join("\n"));

it("follows a page that uses every kind of block", async () => {
  const sample = page(
    block("nmrsh", "simulate -shape {16 32}\nconst n = 6\n\nn * 7"),
    block("text", "42", "output"),
    block("tcl", "puts [expr {$n + 1}]"),
    block("js", 'writeText("n.txt", `n is ${n}`)'),
    block("text", "n … 6", "output=n.txt"),
    block("js", "args[0].length", "file=length.js"),
    block("sh", 'test "$(nmrsh run length.js "$WORD")" = 4', "env=WORD=four"),
    block("nmrsh", "view", 'keys="q"'),
    block("sh", "nmrsh", 'keys="1 + 1\\r" keys="exit\\r"'),
    block("nmrsh", "n", 'restart fails="not defined"'),
    block("js", 'import { createSession } from "nmrsh";\nawait createSession();', "node"),
  );
  expect(untested(sample)).toEqual([]);
  await follow(sample);
});

it.each([
  [[block("nmrsh", "1\nzz -w9 3")], "docs/sample.md:1: the example fails"],
  [[block("sh", "false | true\ntrue")], "the example fails"],
  [[block("sh", "true", "fails")], "should fail"],
  [[block("sh", "echo one; false", "fails=two")], 'the error lacks "two"'],
  [[block("sh", "echo a; echo b"), block("text", "b\na", "output")], 'the output lacks "a"'],
  [[block("nmrsh", "simulate -shape {16 32}\nview")], "it waits for keys"],
])("stops at %j", (parts, message) => expect(follow(page(...parts))).rejects.toThrow(message));

it.each([
  [block("", "pa"), "no language"],
  ["    pa", "no language"],
  [block("json", "{}"), "nothing runs a json block"],
  [block("text", "nmrsh> pa"), "what is typed"],
  [block("js", "1", "file=unused.js") + block("sh", "true"), "no later example uses unused.js"],
  [block("sh", "npm run nothing", "by=.ci/run"), "does not run: npm run nothing"],
])("finds that nothing tests %j", (text, fault) =>
  expect(untested(page(text))).toEqual([expect.stringContaining(fault)]),
);

it("finds links and names that lead nowhere", () => {
  const links = "# A `b`\n[1](#a-b) [2](#c) [3](commands.md#zz) [4](commands.md#zzz) ![5](no.png)";
  expect(brokenLinks(page(links))).toEqual([
    "docs/sample.md:2: there is no heading for #c",
    "docs/sample.md:2: there is no heading for commands.md#zzz",
    "docs/sample.md:2: there is no file docs/no.png",
  ]);
  const names = "`ct -clevel 3` `zi -clevel 3` `pickThem()` `-bogus` `nmrsh --jsom` `theirName`";
  expect(unknownNames(page(names, "\n<!-- foreign: theirName -->"))).toEqual([
    "docs/sample.md:1: zi has no option -clevel",
    "docs/sample.md:1: nothing is called pickThem",
    "docs/sample.md:1: nothing has an option -bogus",
    "docs/sample.md:1: nothing has an option --jsom",
  ]);
});

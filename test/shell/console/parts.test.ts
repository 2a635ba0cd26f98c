import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { displayWidth } from "../../../src/base/text.js";
import { resultText } from "../../../src/engine/value-text.js";
import { Table } from "../../../src/gdb/table.js";
import { History } from "../../../src/shell/console/editor/history.js";
import { LineEditor } from "../../../src/shell/console/editor/line-editor.js";
import { peakLines } from "../../../src/shell/panels/fit-panel.js";
import { terminalReportFrom } from "../../../src/shell/terminal/detect.js";
import { KeyDecoder } from "../../../src/shell/terminal/keys.js";
import { parseReplies } from "../../../src/shell/terminal/replies.js";
import { scratchFolder } from "../../support/environment.js";
import { filesIn } from "../../support/session.js";

function typed(...reads: string[]) {
  const history = new History(undefined);
  for (const line of ["zz -w2 {9 8}", "pa", "zi 10", "ct"]) history.add(line);
  const [editor, decoder] = [new LineEditor(history, () => false), new KeyDecoder()];
  for (const key of reads.flatMap((read) => decoder.decode(read))) editor.press(key);
  return `${editor.buffer.before}|${editor.buffer.after}`;
}

const [UP, DOWN, LEFT] = ["\x1b[A", "\x1b[B", "\x1bOD"];

describe("the editor", () => {
  const CASES = [
    [`abc${LEFT}\x7f`, "a|c"],
    ["one two\x1bb\x0b\x01\x19", "two|one "],
    ["fo a/b.ft2\x17", "fo |"],
    [`e\u0301😀${LEFT}\x7f`, "|😀"],
    ["ab\x1b[1;5D\x1b[3~", "|b"],
    [`${UP}${UP}`, "zi 10|"],
    [`z${UP}${UP}`, "zz -w2 {9 8}|"],
    [`z${UP}${DOWN}`, "z|"],
    [`first\rab${UP}`, "fi|rst\nab"],
    ["\x12z\x12\x05;", "zz -w2 {9 8};|"],
    ["x\x12pa\x07", "x|"],
    ["\x1b[200~nmrsh> a\r\n\tb\x03\x1b[201~", "a\n\tb|"],
    ["a\x1b[?62;4c\x1bP>|XTerm(379)\x1b\\\x1b_Gi=31;OK\x1b\\\x1b[6;20;10tb", "ab|"],
  ];

  it.each(CASES)("turns %j into %j", (keys, expected) => expect(typed(keys)).toBe(expected));

  it("does not mind where reads end", () => {
    fc.assert(
      fc.property(fc.constantFrom(...CASES), fc.nat(40), ([keys, expected], cut) => {
        expect(typed([...keys].slice(0, cut).join(""), [...keys].slice(cut).join(""))).toBe(
          expected,
        );
      }),
      { numRuns: 400 },
    );
  });
});

it("a history file of version 1 loads, past a damaged line", () => {
  const path = filesIn(scratchFolder()).write(
    "history.jsonl",
    '{"v":1,"line":"pa"}\n{"v":1,"li\n{"v":1,"line":"f(\\n)"}\n',
  );
  expect(new History(path).lines).toEqual(["pa", "f(\n)"]);
});

it("a table is aligned, cut to the screen, and shows control characters as text", () => {
  const table = Table.fromRows(
    Array.from({ length: 100 }, (_, row) => ({
      Index: row + 1,
      w2: 10.5 - row / 8,
      Label: row ? "峰" : "\x1b[2J",
      Comment: "x".repeat(30),
    })),
  );
  const lines = resultText(table, { columns: 44, rows: 4, useColour: false }).split("\n");
  expect(lines).toEqual([
    "Index       w2  Label",
    "    1  10.5000  \\x1b[2J",
    "    2  10.3750  峰",
    "    ⋮        ⋮  ⋮",
    "  100  -1.8750  峰",
    "100 rows × 4 columns; not shown: Comment",
  ]);
  expect(displayWidth("峰")).toBe(2);
});

it("shows neither a small number nor an empty cell as zero", () => {
  const errors = Table.fromRows([52000.5, 0.014, 0, -0.02].map((error) => ({ error })));
  const shown = resultText(errors, { columns: 80, rows: 9, useColour: false });
  expect(shown.split(/\s+/).slice(2, 6)).toEqual(["52000.5", "1.4e-2", "0.0", "-2.0e-2"]);
  const failed = { assignment: "G12", amp: null, center_y_ppm: 120.5, center_x_ppm: null };
  expect(peakLines(failed).slice(1)).toEqual(["  volume NA", "  at 120.5, NA ppm; NA, NA Hz wide"]);
});

describe("under tmux", () => {
  const graphics = (answer: string, tmux: object | undefined, wanted: any = "auto") => {
    const { protocol, passthrough } = terminalReportFrom({
      wanted,
      isInTmux: true,
      replies: parseReplies(answer),
      tmux: tmux && { name: "xterm", features: [], allowsPassthrough: false, ...tmux },
    }).graphics;
    return [protocol, passthrough];
  };

  it("passes through only what survives it", () => {
    expect(graphics("\x1b[?1;2c", { name: "kitty(0.35)", allowsPassthrough: true })).toEqual([
      "kitty",
      true,
    ]);
    expect(graphics("\x1b[?1;2c", { name: "kitty(0.35)" })).toEqual(["text", false]);
    expect(graphics("\x1b[?1;2c", undefined)).toEqual(["text", false]);
    expect(graphics("\x1b[?1;2c", {}, "iterm")).toEqual(["iterm", true]);
  });

  it("uses tmux's own sixel only if the terminal outside has it too", () => {
    expect(graphics("\x1b[?1;2;4c", { features: ["sixel"] })).toEqual(["sixel", false]);
    expect(graphics("\x1b[?1;2;4c", {})).toEqual(["text", false]);
  });
});

import { displayWidth, pad, printable, truncate } from "../../base/text.js";
import type { Screen } from "../../render/terminal/inline.js";
import { styled } from "../../session/reporter.js";
import type { LineEditor } from "./editor/line-editor.js";

const PROMPT = "nmrsh> ";
const MORE_PROMPT = "  ...> ";
const MAX_LISTED_ROWS = 12;

function shown(text: string): string {
  return printable(text.replaceAll("\t", "  "));
}

function promptFor(line: number, useColour: boolean): string {
  return styled(line === 0 ? PROMPT : MORE_PROMPT, "green", useColour);
}

/** A line that was entered, as it stays on the screen. The terminal wraps it, so it can be copied whole. */
export function echoOf(text: string, useColour: boolean): string {
  return text
    .split("\n")
    .map((line, index) => `${promptFor(index, useColour)}${shown(line)}\n`)
    .join("");
}

/** Completions in columns. */
function candidateRows(candidates: readonly string[], { columns }: Screen): string[] {
  const names = candidates.map((candidate) => truncate(printable(candidate), columns - 3));
  const width = names.reduce((widest, name) => Math.max(widest, displayWidth(name)), 0) + 2;
  const perRow = Math.max(1, Math.floor((columns - 1) / width));
  const rows = Array.from(
    { length: Math.min(MAX_LISTED_ROWS, Math.ceil(names.length / perRow)) },
    (_, row) =>
      names
        .slice(row * perRow, (row + 1) * perRow)
        .map((name) => pad(name, width))
        .join("")
        .trimEnd(),
  );
  const hidden = names.length - rows.length * perRow;
  return hidden > 0 ? [...rows, `… and ${hidden} more`] : rows;
}

/** The input as screen rows, none of which reaches the last column, and the cursor's place in them. */
function layOut(
  { buffer }: LineEditor,
  screen: Screen,
): { rows: string[]; cursorRow: number; cursorColumn: number } {
  const rows = [promptFor(0, screen.useColour)];
  let [column, position, cursorRow, cursorColumn] = [PROMPT.length, 0, 0, PROMPT.length];
  for (const character of buffer.text) {
    if (character === "\n") {
      rows.push(promptFor(1, screen.useColour));
      column = MORE_PROMPT.length;
    }
    for (const glyph of character === "\n" ? "" : shown(character)) {
      if (column + displayWidth(glyph) >= screen.columns) {
        rows.push("");
        column = 0;
      }
      rows[rows.length - 1] += glyph;
      column += displayWidth(glyph);
    }
    position += character.length;
    if (position === buffer.cursor) [cursorRow, cursorColumn] = [rows.length - 1, column];
  }
  return { rows, cursorRow, cursorColumn };
}

/** Returns the escape sequences that redraw the prompt and its input in place, or erase them. */
export class PromptView {
  private cursorRow?: number;
  private drawn = "";

  erase(): string {
    const sequence =
      this.cursorRow === undefined
        ? ""
        : `${this.cursorRow > 0 ? `\x1b[${this.cursorRow}A` : ""}\r\x1b[J`;
    this.cursorRow = undefined;
    return sequence;
  }

  draw(editor: LineEditor, candidates: readonly string[], screen: Screen): string {
    const { search } = editor;
    const { rows, cursorRow, cursorColumn } = layOut(editor, screen);
    const searchRow =
      search &&
      truncate(
        `${search.hasFailed ? "not found" : "search"}: ${shown(search.query)}`,
        screen.columns - 1,
      );
    const below = (searchRow === undefined ? candidateRows(candidates, screen) : [searchRow]).map(
      (row) => styled(row, "dim", screen.useColour),
    );
    // Rows that scrolled off the top could not be redrawn, so only the rows that fit are shown.
    const first = Math.max(0, cursorRow - Math.max(0, screen.rows - 1 - below.length));
    const visible = [...rows, ...below].slice(first, first + screen.rows);
    const rowsUp = visible.length - 1 - (cursorRow - first);
    const text = `${visible.join("\r\n")}${rowsUp > 0 ? `\x1b[${rowsUp}A` : ""}\x1b[${cursorColumn + 1}G`;
    if (this.cursorRow !== undefined && text === this.drawn) return "";
    const erase = this.erase();
    [this.cursorRow, this.drawn] = [cursorRow - first, text];
    return erase + text;
  }
}

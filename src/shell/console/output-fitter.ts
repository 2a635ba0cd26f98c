// Fits a line's notes, table and picture on one screen together.
import { stripVTControlCharacters } from "node:util";
import { count, displayWidth } from "../../base/text.js";
import { warningIn } from "../../engine/error-text.js";
import { resultText, TABLE_FRAME_ROWS } from "../../engine/value-text.js";
import { Table } from "../../gdb/table.js";
import type { Picture } from "../../render/figure.js";
import type { Size } from "../../render/scene.js";
import {
  inlineArea,
  inlinePicture,
  type Graphics,
  type Screen,
} from "../../render/terminal/inline.js";
import { styled } from "../../session/reporter.js";
import type { Value } from "../../session/value.js";
import { ENTER_FULL_SCREEN, LEAVE_FULL_SCREEN } from "../terminal/full-screen.js";

const PROMPT_ROWS = 1;
const MIN_TABLE_ROWS = 4;
const MIN_PICTURE_ROWS = 12;
/** A command may still say something between its picture and its table. */
const LATE_NOTE_ROWS = 2;

type Stream = "stdout" | "stderr";

/** The terminal that an `OutputFitter` writes to. */
export interface OutputTerminal {
  readonly graphics: Graphics;
  screen(): Screen;
  write(stream: Stream, text: string): void;
}

/**
 * Counts the rows of output since an input, and shrinks tables and pictures to the rows that are
 * left.
 */
export class OutputFitter {
  /** The cursor's position. Rows count from an arbitrary origin, so only differences matter. */
  private row = 0;
  private column = 0;
  private isFullScreen = false;
  /** The rows at which the running line's output, its first note and its table began. */
  private starts: { readonly line: number; notes?: number; table?: number } = { line: 0 };
  private warnings: { readonly row: number; readonly text: string }[] = [];
  private hasShownResult = false;

  constructor(private readonly terminal: OutputTerminal) {}

  startInput(): void {
    [this.warnings, this.hasShownResult] = [[], false];
    this.startLine();
  }

  startLine(): void {
    this.starts = { line: this.row };
  }

  write(stream: Stream, text: string): void {
    this.terminal.write(stream, text);
    if (text === ENTER_FULL_SCREEN) this.isFullScreen = true;
    else if (text.endsWith(LEAVE_FULL_SCREEN)) [this.isFullScreen, this.column] = [false, 0];
    // Text that starts with CR is a progress bar, which is erased again and takes no row.
    else if (!this.isFullScreen && !text.startsWith("\r")) this.advance(stream, text);
  }

  endRow(): void {
    if (this.column > 0) this.write("stdout", "\n");
  }

  showValue(value: Value, isBeforePicture: boolean): void {
    const screen = this.terminal.screen();
    const pictureRows = isBeforePicture ? inlineArea(this.terminal.graphics, screen).rows : 0;
    const room = this.roomAfter(this.starts.line) - pictureRows - TABLE_FRAME_ROWS;
    // Leave room for the command line above the table.
    const rows = Math.max(MIN_TABLE_ROWS, Math.min(room, screen.rows - TABLE_FRAME_ROWS - 2));
    if (value instanceof Table) this.starts.table = this.row;
    this.showResult(`${resultText(value, { ...screen, rows })}\n`);
  }

  showResult(text: string): void {
    this.hasShownResult = true;
    this.write("stdout", text);
  }

  /** Paints the picture, and returns the step that writes it. */
  preparePicture(picture: Picture, wantedPx: Partial<Size>, isBeforeTable: boolean): () => void {
    const { graphics } = this.terminal;
    const screen = this.terminal.screen();
    const usual = inlineArea(graphics, screen, wantedPx);
    const rows =
      wantedPx.height === undefined ? this.pictureRows(usual.rows, isBeforeTable) : usual.rows;
    const { width, height } = graphics.cellPx;
    const sizePx =
      rows < usual.rows ? { width: usual.columns * width, height: rows * height } : wantedPx;
    const output = inlinePicture(picture, graphics, screen, sizePx);
    return () => {
      if (output === "") return;
      this.terminal.write("stdout", output);
      [this.row, this.column, this.hasShownResult] = [this.row + rows, 0, true];
    };
  }

  /** Repeats the warnings if a result has scrolled any off the screen, or `rowsToCome` will. */
  repeatLostWarnings(rowsToCome = 0): void {
    const { warnings } = this;
    const isLost = warnings.length > 0 && this.roomAfter(warnings[0].row) < rowsToCome;
    if (!isLost || !this.hasShownResult) return;
    const { rows, useColour } = this.terminal.screen();
    const repeated = warnings.slice(0, Math.max(1, Math.floor(rows / 6)));
    const others = warnings.length - repeated.length;
    for (const { text } of repeated) this.write("stderr", text);
    if (others > 0)
      this.write(
        "stderr",
        `${styled(`and ${count(others, "more warning")} above`, "yellow", useColour)}\n`,
      );
  }

  /** How many more rows can be written before `row` scrolls off the screen. */
  private roomAfter(row: number): number {
    return this.terminal.screen().rows - PROMPT_ROWS - (this.row - row);
  }

  /**
   * The picture's height in rows. It shrinks to keep the notes and the table in view, or else the
   * table.
   */
  private pictureRows(usualRows: number, isBeforeTable: boolean): number {
    const { notes, table } = this.starts;
    const toCome = isBeforeTable ? LATE_NOTE_ROWS + TABLE_FRAME_ROWS + MIN_TABLE_ROWS : 0;
    const room = [notes, table, this.row]
      .flatMap((row) => (row === undefined ? [] : this.roomAfter(row) - toCome))
      .find((rows) => rows >= MIN_PICTURE_ROWS);
    return Math.min(usualRows, room ?? MIN_PICTURE_ROWS);
  }

  private advance(stream: Stream, text: string): void {
    const plain = stripVTControlCharacters(text);
    if (stream === "stderr") this.starts.notes ??= this.row;
    if (stream === "stderr" && warningIn(plain) !== undefined)
      this.warnings.push({ row: this.row, text });
    const { columns } = this.terminal.screen();
    const lines = plain.split("\n");
    lines.forEach((line, at) => {
      this.column += displayWidth(line);
      if (at === lines.length - 1) return;
      this.row += Math.max(1, Math.ceil(this.column / columns));
      this.column = 0;
    });
  }
}

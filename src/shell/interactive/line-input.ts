import { displayWidth, printable } from "../../base/text.js";
import type { Engine } from "../../engine/engine.js";
import { complete, type Completion } from "../console/editor/complete.js";
import { History } from "../console/editor/history.js";
import { LineEditor } from "../console/editor/line-editor.js";
import type { Key } from "../terminal/keys.js";
import type { PanelPoint } from "../viewer/panel-point.js";

/** The prompt, initial text, history and completion of a `LineInput`. */
export interface LineInputOptions {
  readonly label: string;
  /** The initial text. The first character typed replaces it; an arrow key keeps it. */
  readonly draft?: string;
  /** Typing adds to the draft, and does not replace it. */
  readonly keepsDraft?: boolean;
  /** Shown in the status line above the input. */
  readonly advice?: string;
  /** The history to browse. The submitted line is added to it. */
  readonly history?: History;
  complete?(before: string): Completion;
  /** Lets a click in the picture give the answer. */
  fromPlace?(place: PanelPoint): string;
}

const commandHistories = new WeakMap<Engine, History>();

/** The options of the `:` command line. The viewer and the panels share its history. */
export function commandInputOptions(
  engine: Engine,
  draft?: string,
  advice?: string,
): LineInputOptions {
  const history = commandHistories.get(engine) ?? new History(undefined);
  commandHistories.set(engine, history);
  return {
    label: ":",
    draft,
    keepsDraft: true,
    advice,
    history,
    complete: (before) => complete(engine, before),
  };
}

/** A one-line text input at the bottom of the viewer or a panel, with the console's editing keys. */
export class LineInput {
  advice: string;
  private readonly editor: LineEditor;
  private isUntouched = true;

  constructor(private readonly options: LineInputOptions) {
    this.advice = options.advice ?? "";
    this.editor = new LineEditor(options.history ?? new History(undefined), () => true);
    this.editor.buffer.insert(options.draft ?? "");
  }

  get text(): string {
    return this.editor.buffer.text;
  }

  /** The part that fits, and how many of its characters are before the cursor. */
  shown(columns: number): { text: string; cursor: number } {
    const { before, after } = this.editor.buffer;
    const start = [...printable(`${this.options.label}${before}`).slice(-2 * columns)];
    while (start.length > 0 && displayWidth(start.join("")) > columns - 2) start.shift();
    return { text: start.join("") + after, cursor: start.join("").length };
  }

  press(key: Key): "submit" | "cancel" | undefined {
    const { editor } = this;
    const { label, keepsDraft, history } = this.options;
    if (key.name === "escape" || (key.name === "backspace" && label === ":" && this.text === ""))
      return "cancel";
    if (this.isUntouched && !keepsDraft && key.text !== undefined) editor.clear();
    this.isUntouched = false;
    const request = editor.press(key);
    if (request === "submit" && this.text.trim() !== "") history?.add(this.text);
    if (request === "submit") return request;
    if (request === "cancel" || request === "end") return "cancel";
    const completion = request === "complete" && this.options.complete?.(editor.buffer.before);
    if (completion) {
      const { buffer } = editor;
      buffer.replaceTo(Math.max(0, buffer.cursor - completion.replaces), completion.text);
      this.advice = completion.candidates.slice(0, 50).join("  ") || this.advice;
    }
    return undefined;
  }
}

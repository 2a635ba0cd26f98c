import { displayWidth, printable } from "../../base/text.js";
import type { Completion } from "../console/complete.js";
import { Editor } from "../console/editor.js";
import { History } from "../console/history.js";
import type { Key } from "../console/keys.js";
import type { Place } from "../viewer/place.js";

export interface Asking {
  readonly label: string;
  /** The present value. The first character that is typed replaces it; an arrow keeps it. */
  readonly draft?: string;
  readonly advice?: string;
  complete?(before: string): Completion;
  /** Lets a click in the picture give the answer. */
  fromPlace?(place: Place): string;
}

/** A line that is being typed under a panel, with the prompt's editing keys. */
export class Question {
  advice: string;
  private readonly editor = new Editor(new History(undefined), () => true);
  private isUntouched = true;

  constructor(private readonly asking: Asking) {
    this.advice = asking.advice ?? "";
    this.editor.buffer.insert(asking.draft ?? "");
  }

  get text(): string {
    return this.editor.buffer.text;
  }

  /** The part that fits, with the cursor's column. */
  shown(columns: number): { text: string; column: number } {
    const { before, after } = this.editor.buffer;
    const start = [...printable(`${this.asking.label}${before}`).slice(-2 * columns)];
    while (start.length > 0 && displayWidth(start.join("")) > columns - 2) start.shift();
    return { text: start.join("") + after, column: displayWidth(start.join("")) };
  }

  press(key: Key): "submit" | "cancel" | undefined {
    const { editor } = this;
    if (key.name === "escape") return "cancel";
    if (this.isUntouched && key.text !== undefined) editor.clear();
    this.isUntouched = false;
    const request = editor.press(key);
    if (request === "submit") return request;
    if (request === "cancel" || request === "end") return "cancel";
    const completion = request === "complete" && this.asking.complete?.(editor.buffer.before);
    if (completion) {
      const { buffer } = editor;
      buffer.replaceTo(Math.max(0, buffer.cursor - completion.replaces), completion.text);
      this.advice = completion.candidates.slice(0, 50).join("  ") || this.advice;
    }
    return undefined;
  }
}

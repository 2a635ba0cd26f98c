import { complete } from "../console/complete.js";
import { Editor } from "../console/editor.js";
import { History } from "../console/history.js";
import type { Key } from "../console/keys.js";
import type { Engine } from "../engine.js";

/** The line that `:` opens, with the prompt's own editing keys and completion. */
export class CommandLine {
  isOpen = false;
  /** Completions, or advice on a line that was started for the user. */
  remark = "";
  private readonly history = new History(undefined);
  private readonly editor = new Editor(this.history, () => true);

  constructor(private readonly engine: Engine) {}

  open(draft = "", remark = ""): void {
    [this.isOpen, this.remark] = [true, remark];
    this.editor.clear();
    this.editor.buffer.insert(draft);
  }

  /** The part of it that fits, with the cursor's place in that. */
  shown(columns: number): { text: string; cursor: number } {
    const { text, cursor } = this.editor.buffer;
    const first = Math.max(0, cursor - (columns - 4));
    return { text: `:${text.slice(first).replaceAll("\n", " ")}`, cursor: 1 + cursor - first };
  }

  /** Returns the line when it is entered. */
  press(key: Key): string | undefined {
    const { buffer } = this.editor;
    const isGivenUp = key.name === "escape" || (key.name === "backspace" && buffer.text === "");
    const request = isGivenUp ? "cancel" : this.editor.press(key);
    if (request === "complete") {
      const completion = complete(this.engine, buffer.before);
      buffer.replaceTo(buffer.cursor - completion.replaces, completion.text);
      this.remark = completion.candidates.slice(0, 50).join("  ");
    } else if (request) this.isOpen = false;
    if (request !== "submit" || buffer.text.trim() === "") return undefined;
    this.history.add(buffer.text);
    return buffer.text;
  }
}

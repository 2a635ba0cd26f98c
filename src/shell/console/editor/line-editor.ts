import type { Key } from "../../terminal/keys.js";
import type { History } from "./history.js";
import { TextBuffer } from "./text-buffer.js";

/** What a key asks of the console. */
export type EditorRequest = "submit" | "cancel" | "complete" | "end" | "clear" | "suspend";

const INDENT = "  ";

const EDITS: Readonly<Record<string, (buffer: TextBuffer) => unknown>> = {
  left: (buffer) => (buffer.cursor = buffer.previousCharacter),
  right: (buffer) => (buffer.cursor = buffer.nextCharacter),
  "word-left": (buffer) => (buffer.cursor = buffer.previousWord),
  "word-right": (buffer) => (buffer.cursor = buffer.nextWord),
  home: (buffer) => (buffer.cursor = buffer.lineStart),
  end: (buffer) => (buffer.cursor = buffer.lineEnd),
  backspace: (buffer) => buffer.replaceTo(buffer.previousCharacter, ""),
  delete: (buffer) => buffer.replaceTo(buffer.nextCharacter, ""),
  "ctrl-k": (buffer) => buffer.cutTo(buffer.lineEnd),
  "ctrl-u": (buffer) => buffer.cutTo(buffer.lineStart),
  "ctrl-w": (buffer) => buffer.cutTo(buffer.previousBlank),
  "alt-backspace": (buffer) => buffer.cutTo(buffer.previousWord),
  "alt-d": (buffer) => buffer.cutTo(buffer.nextWord),
  "ctrl-y": (buffer) => buffer.insertLastCut(),
  "alt-enter": (buffer) => buffer.insert("\n"),
};

const SYNONYMS: Readonly<Record<string, string>> = {
  "ctrl-a": "home",
  "ctrl-e": "end",
  "ctrl-b": "left",
  "ctrl-f": "right",
  "alt-b": "word-left",
  "alt-f": "word-right",
  "ctrl-p": "up",
  "ctrl-n": "down",
  "ctrl-d": "delete",
};

const REQUESTS: Readonly<Record<string, EditorRequest>> = {
  "ctrl-c": "cancel",
  "ctrl-l": "clear",
  "ctrl-z": "suspend",
};

interface Search {
  query: string;
  position: number;
  hasFailed: boolean;
  readonly draft: string;
}

/** Line editing with Emacs keys and a history. It knows nothing of the screen. */
export class LineEditor {
  readonly buffer = new TextBuffer();
  /** Set during a reverse incremental search (Ctrl-R). */
  search?: Search;
  /** While ↑ and ↓ browse the history: the position in it, and the text that was typed before. */
  private browsing?: { position: number; readonly draft: string };

  constructor(
    private readonly history: History,
    private readonly isFinished: (text: string) => boolean,
  ) {}

  clear(): void {
    this.buffer.reset("");
    this.search = this.browsing = undefined;
  }

  press(key: Key): EditorRequest | undefined {
    const { buffer } = this;
    if (this.search && this.continueSearch(this.search, key)) return undefined;
    this.search = undefined;
    if (key.name === "ctrl-d" && buffer.text === "") return "end";
    const name = SYNONYMS[key.name] ?? key.name;
    if (name === "up" || name === "down") return this.moveVertically(name === "up" ? -1 : 1);
    this.browsing = undefined;
    if (key.text !== undefined) buffer.insert(key.text);
    else if (name === "enter") return this.enter();
    else if (name === "tab" && /\n\s*$/.test(buffer.before.slice(-300))) buffer.insert(INDENT);
    else if (name === "tab") return "complete";
    else if (name === "ctrl-r")
      this.search = {
        query: "",
        position: this.history.lines.length,
        hasFailed: false,
        draft: buffer.text,
      };
    else EDITS[name]?.(buffer);
    return REQUESTS[name];
  }

  /** Two blank lines run even unfinished text, so that its error is shown. */
  private enter(): EditorRequest | undefined {
    const { text } = this.buffer;
    if (this.isFinished(text) || /\n *\n *$/.test(text.slice(-300))) return "submit";
    this.buffer.insert("\n");
    return undefined;
  }

  /** Past the first or last line, goes to the history entries that start with what was typed. */
  private moveVertically(direction: 1 | -1): undefined {
    const { buffer, history } = this;
    if (!this.browsing && buffer.moveLine(direction)) return;
    const browsing = (this.browsing ??= { position: history.lines.length, draft: buffer.text });
    const found = history.find(
      browsing.position,
      direction,
      (line) => line.startsWith(browsing.draft) && line !== buffer.text,
    );
    if (found !== undefined) buffer.reset(history.lines[(browsing.position = found)]);
    else if (direction > 0) {
      buffer.reset(browsing.draft);
      this.browsing = undefined;
    }
  }

  /** Returns false for a key that ends the search and then acts on the line that was found. */
  private continueSearch(search: Search, key: Key): boolean {
    const { lines } = this.history;
    if (key.name === "escape" || key.name === "ctrl-g") {
      if (key.name === "ctrl-g") this.buffer.reset(search.draft);
      this.search = undefined;
      return true;
    }
    const wantsOlder = key.name === "ctrl-r";
    if (key.text !== undefined) search.query += key.text;
    else if (key.name === "backspace") search.query = [...search.query].slice(0, -1).join("");
    else if (!wantsOlder) return false;
    const accepts = (line: string): boolean =>
      line.includes(search.query) && !(wantsOlder && line === this.buffer.text);
    const found = this.history.find(wantsOlder ? search.position : lines.length, -1, accepts);
    search.hasFailed = found === undefined;
    if (found !== undefined) this.buffer.reset(lines[(search.position = found)]);
    return true;
  }
}

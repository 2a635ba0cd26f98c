/** The text that is being edited, with a cursor. Positions never split a character. */
export class TextBuffer {
  text = "";
  cursor = 0;
  /** The kill buffer, which Ctrl-Y yanks. */
  private lastCut = "";

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  get lineStart(): number {
    return this.before.lastIndexOf("\n") + 1;
  }

  get lineEnd(): number {
    return this.stepForward(/^[^\n]*/);
  }

  get previousCharacter(): number {
    return this.stepBack(/(\P{M}\p{M}*)?$/u);
  }

  get nextCharacter(): number {
    return this.stepForward(/^(\P{M}\p{M}*)?/u);
  }

  get previousWord(): number {
    return this.stepBack(/[\p{L}\d_]*[^\p{L}\d_]*$/u);
  }

  get nextWord(): number {
    return this.stepForward(/^[^\p{L}\d_]*[\p{L}\d_]*/u);
  }

  get previousBlank(): number {
    return this.stepBack(/\S*\s*$/);
  }

  reset(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  /** Puts `text` in place of what lies between the cursor and `position`. */
  replaceTo(position: number, text: string): void {
    const [start, end] = [Math.min(position, this.cursor), Math.max(position, this.cursor)];
    this.reset(this.text.slice(0, start) + text + this.text.slice(end), start + text.length);
  }

  insert(text: string): void {
    this.replaceTo(this.cursor, text);
  }

  cutTo(position: number): void {
    this.lastCut =
      this.text.slice(Math.min(position, this.cursor), Math.max(position, this.cursor)) ||
      this.lastCut;
    this.replaceTo(position, "");
  }

  insertLastCut(): void {
    this.insert(this.lastCut);
  }

  /** Moves up or down a line, in the same column if it can. Returns false if there is no such line. */
  moveLine(direction: 1 | -1): boolean {
    const column = [...this.text.slice(this.lineStart, this.cursor)].length;
    const neighbour = direction < 0 ? this.lineStart - 1 : this.lineEnd + 1;
    if (neighbour < 0 || neighbour > this.text.length) return false;
    this.cursor = neighbour;
    this.cursor =
      this.lineStart +
      [...this.text.slice(this.lineStart, this.lineEnd)].slice(0, column).join("").length;
    return true;
  }

  private stepForward(pattern: RegExp): number {
    return this.cursor + (pattern.exec(this.after)?.[0].length ?? 0);
  }

  /** A pattern that ends in `$` is slow on long text, so only the last 300 characters are searched. */
  private stepBack(pattern: RegExp): number {
    return this.cursor - (pattern.exec(this.before.slice(-300))?.[0].length ?? 0);
  }
}

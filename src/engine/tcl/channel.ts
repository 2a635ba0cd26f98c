import { isUtf8 } from "node:buffer";
import { decodeBytes, refuseBinary } from "../../formats/text-encoding.js";

const [LF, CR] = [10, 13];
const NO_BYTES: Buffer = Buffer.alloc(0);

/** What a channel is connected to. */
export interface Device {
  /** For messages. */
  readonly label: string;
  readonly canRead: boolean;
  readonly canWrite: boolean;
  /** The file's bytes when it was opened. */
  readonly content?: Buffer;
  /**
   * Set in append mode, where every write goes to the end: the number of the file's bytes that are
   * not in `content`.
   */
  readonly appendsAfter?: number;
  /** The real path of a file. */
  readonly realPath?: string;
  /** Whether the file must be created or truncated even if nothing is written. */
  readonly startsAnew?: boolean;
  /** Reads the next bytes of a stream; an empty buffer at end of file. */
  readonly fill?: () => Buffer;
  /** Writes text unbuffered, so that the channel stores nothing. */
  readonly print?: (text: string) => void;
  readonly save?: (bytes: Buffer, isAddition: boolean) => void;
  readonly close?: (bytes: Buffer) => void;
}

/** An open file or stream. A file is held in memory, and reaches the disk when it is saved. */
export class Channel {
  /** Undefined until a script sets it or a file is first read. A stream is then read as UTF-8. */
  encoding: "utf8" | "latin1" | undefined = undefined;
  translation: "auto" | "binary" | "cr" | "crlf" | "lf" = "auto";
  /** The options of `fconfigure` that have no effect. */
  readonly settings = new Map<string, string>();
  isAtEnd = false;
  length: number;
  private bytes: Buffer;
  private position: number;
  /** How many leading bytes are already on disk; undefined if the whole file must be rewritten. */
  private savedLength: number | undefined;

  /** `reserve` throws if the channel may not grow to that length. */
  constructor(
    readonly device: Device,
    private readonly reserve: (length: number, growth: number) => void,
  ) {
    this.bytes = device.content ?? NO_BYTES;
    this.length = this.bytes.length;
    this.position = device.appendsAfter === undefined ? 0 : this.length;
    this.savedLength = device.startsAnew ? undefined : this.length;
  }

  get isUnsaved(): boolean {
    return this.device.save !== undefined && this.savedLength !== this.length;
  }

  tell(): number {
    return this.device.realPath === undefined
      ? -1
      : (this.device.appendsAfter ?? 0) + this.position;
  }

  /** Returns false if the channel is not seekable, or the position is before the start. */
  seek(offset: number, origin: "start" | "current" | "end"): boolean {
    if (this.device.canRead) this.settleEncoding();
    const bases = {
      start: -(this.device.appendsAfter ?? 0),
      current: this.position,
      end: this.length,
    };
    if (this.device.realPath === undefined || bases[origin] + offset < bases.start) return false;
    this.position = bases[origin] + offset;
    this.isAtEnd = false;
    return true;
  }

  /** The next line without its line end; undefined at end of file. */
  readLine(): string | undefined {
    if (this.encoding === undefined) this.settleEncoding();
    const stop = this.translation === "lf" || this.translation === "binary" ? LF : CR;
    let size = 0;
    do {
      const { bytes, length, position } = this;
      let at = position + size;
      while (at < length && bytes[at] !== LF && bytes[at] !== stop) at++;
      size = at - position;
    } while (this.position + size >= this.length && this.fill());
    this.isAtEnd = this.position + size >= this.length;
    if (this.isAtEnd && size === 0) return undefined;
    const line = this.take(size);
    if (!this.isAtEnd && this.bytes[this.position++] === CR && this.byteAt(0) === LF)
      this.position++;
    return line;
  }

  /** Reads `count` characters, or all that are left. */
  read(count = Infinity): string {
    this.settleEncoding();
    const joinsLineEnds = this.translation !== "lf" && this.translation !== "binary";
    let size = 0;
    let left = count;
    if (count === Infinity) {
      while (this.fill());
      size = Math.max(0, this.length - this.position);
    }
    for (let byte; left > 0 && (byte = this.byteAt(size)) !== undefined; left--) {
      size++;
      if (byte === CR && joinsLineEnds && this.byteAt(size) === LF) size++;
      // UTF-8 continuation bytes start with the bits 10.
      while (byte > 127 && this.encoding !== "latin1" && (this.byteAt(size) ?? 0) >> 6 === 2)
        size++;
    }
    this.isAtEnd = left > 0;
    const text = this.take(size);
    return joinsLineEnds ? text.replace(/\r\n?/g, "\n") : text;
  }

  write(text: string): void {
    const { translation, device } = this;
    const lineEnd = translation === "crlf" ? "\r\n" : translation === "cr" ? "\r" : undefined;
    const output = lineEnd === undefined ? text : text.replaceAll("\n", lineEnd);
    if (device.print) return device.print(output);
    if (device.appendsAfter !== undefined) this.position = this.length;
    if (this.position < (this.savedLength ?? 0)) this.savedLength = undefined;
    if (this.encoding === undefined && device.canRead) this.settleEncoding();
    this.extendTo(this.position + Buffer.byteLength(output, this.encoding));
    this.position += this.bytes.write(output, this.position, this.encoding);
  }

  save(): void {
    if (!this.isUnsaved) return;
    const { savedLength, length } = this;
    this.device.save?.(this.bytes.subarray(savedLength ?? 0, length), savedLength !== undefined);
    this.savedLength = length;
  }

  close(): void {
    this.save();
    this.device.close?.(this.bytes.subarray(0, this.length));
  }

  /**
   * A read-only file is decoded as a table would be; a writable one keeps its
   * bytes, as UTF-8 or Latin-1.
   */
  private settleEncoding(): void {
    if (this.encoding !== undefined || this.device.fill) return;
    const content = this.bytes.subarray(0, this.length);
    const { canWrite, label } = this.device;
    if (!canWrite) {
      const text = decodeBytes(content);
      refuseBinary(text, content, label);
      this.bytes = Buffer.from(text);
      this.length = this.bytes.length;
    }
    this.encoding = !canWrite || isUtf8(content) ? "utf8" : "latin1";
  }

  private take(size: number): string {
    const [start, end] = [this.position, (this.position += size)];
    return this.bytes.toString(this.encoding, start, end);
  }

  private byteAt(offset: number): number | undefined {
    return this.position + offset < this.length || this.fill()
      ? this.bytes[this.position + offset]
      : undefined;
  }

  /** Reads more of a stream, and discards the bytes consumed. Returns false at end of file. */
  private fill(): boolean {
    const more = this.device.fill?.() ?? NO_BYTES;
    if (more.length === 0) return false;
    if (this.position > 0) this.bytes.copyWithin(0, this.position, this.length);
    const kept = (this.length -= this.position);
    this.position = 0;
    this.extendTo(kept + more.length);
    more.copy(this.bytes, kept);
    return true;
  }

  private extendTo(length: number): void {
    if (length > this.bytes.length) {
      this.reserve(length, length - this.length);
      const larger = Buffer.alloc(Math.max(4096, Math.ceil(1.5 * length)));
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    this.length = Math.max(this.length, length);
  }
}

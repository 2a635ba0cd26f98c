import type { Hash } from "node:crypto";
import { bytesOf } from "../../base/files.js";
import { Table } from "../../gdb/table.js";
import { newSha256 } from "../../session/files/sha256.js";
import { isList, isNumberArray, Opaque, type Value } from "../../session/value.js";

const DIGEST_CHARACTERS = 16;
/**
 * Text is buffered up to this length, since one update of the hash costs as much as a small
 * command.
 */
const BUFFERED_CHARACTERS = 2 ** 14;

/** A cache, since many commands return the same table again. */
const tableDigests = new WeakMap<Table, string>();

/**
 * A truncated SHA-256 of a line's results: those of each of its commands, and its own value. The
 * log records it, and a replay compares it.
 */
export class ResultDigest {
  private hash?: Hash;
  private text = "";

  add(value: Value): void {
    if (value !== undefined) this.feed(value);
  }

  /** The digest in hex; undefined if there was no result. */
  finish(): string | undefined {
    if (!this.hash && this.text === "") return undefined;
    return this.flush().digest("hex").slice(0, DIGEST_CHARACTERS);
  }

  private flush(): Hash {
    const { text } = this;
    this.text = "";
    return (this.hash ??= newSha256()).update(text);
  }

  private feed(value: Value): void {
    if (typeof value === "string") this.text += `${value.length}"${value}`;
    else if (typeof value !== "object" || value === null) this.text += `${value ?? null},`;
    else if (isList(value)) {
      this.text += `[${value.length}:`;
      for (const item of value) this.feed(item);
    } else if (isNumberArray(value)) {
      // The bit pattern of NaN differs between processors, so every NaN is replaced by the
      // canonical one.
      const same = value.includes(NaN) ? value.map((x) => (Number.isNaN(x) ? NaN : x)) : value;
      this.text += `<${value.length}:`;
      this.flush().update(bytesOf(same));
    } else if (value instanceof Table) this.text += `|${digestOfTable(value)}`;
    else if (value instanceof Opaque) this.feed(value.description);
    else {
      this.text += "{";
      for (const key in value) {
        this.feed(key);
        this.feed(value[key]);
      }
      this.text += "}";
    }
    if (this.text.length > BUFFERED_CHARACTERS) this.flush();
  }
}

function digestOfTable(table: Table): string {
  let known = tableDigests.get(table);
  if (known === undefined) {
    const digest = new ResultDigest();
    digest.add(table.columns.map(({ name, values }) => [name, values]));
    tableDigests.set(table, (known = digest.finish() ?? ""));
  }
  return known;
}

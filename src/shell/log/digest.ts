import type { Hash } from "node:crypto";
import { bytesOf } from "../../base/files.js";
import { Table } from "../../gdb/table.js";
import { newSha256 } from "../../session/sha256.js";
import { isList, isNumberArray, isRecord, toJson, type Value } from "../../session/value.js";

const DIGEST_CHARACTERS = 16;

/** Sums up the results of a line: those of each of its commands, and its own. */
export class ResultDigest {
  private hash?: Hash;

  add(value: Value): void {
    if (value !== undefined) this.feed((this.hash ??= newSha256()), value);
  }

  /** Undefined if there was no result. */
  finish(): string | undefined {
    return this.hash?.digest("hex").slice(0, DIGEST_CHARACTERS);
  }

  private feed(hash: Hash, value: Value): void {
    if (value instanceof Table)
      this.feed(
        hash,
        value.columns.map(({ name, values }) => [name, values]),
      );
    // Processors differ in the bits of a NaN, so all are given the same.
    else if (isNumberArray(value))
      hash.update(bytesOf(value.map((number) => (Number.isNaN(number) ? NaN : number))));
    else if (isRecord(value)) this.feed(hash, Object.entries(value));
    else if (isList(value)) {
      hash.update(`[${value.length}`);
      for (const item of value) this.feed(hash, item);
    } else hash.update(`${toJson(value)},`);
  }
}

import { extname } from "node:path";
import { UserError } from "./errors.js";
import { listOf } from "./text.js";

/** Fills `target` with the bytes that start at `position`, or throws. */
export type ReadAt = (target: Uint8Array, position: number) => void;

/** A file that may be read. It holds no file descriptor between uses, so thousands can be kept. */
export interface InputFile {
  /** As the user wrote it, for messages. */
  readonly path: string;
  readonly byteLength: number;
  /** Throws if the file has changed since it was first opened. */
  use<T>(reader: (readAt: ReadAt) => T): T;
}

/** Takes the next piece of a file that is being written. */
export type Write = (piece: Uint8Array | string) => void;

/** Up to `maxBytes` from the start of a file. */
export function readStart(file: InputFile, maxBytes: number): Buffer {
  const bytes = Buffer.alloc(Math.min(maxBytes, file.byteLength));
  file.use((readAt) => readAt(bytes, 0));
  return bytes;
}

/** A view of the same memory, not a copy. */
export function bytesOf(values: ArrayBufferView): Buffer {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength);
}

/** The entry of `choices` for a path's extension, in any letter case. */
export function byExtension<T>(path: string, choices: ReadonlyMap<string, T>): T {
  const choice = choices.get(extname(path).toLowerCase());
  if (choice !== undefined) return choice;
  throw new UserError(
    `cannot tell which format ${path} should have`,
    `end its name with ${listOf([...choices.keys()], "or")}`,
  );
}

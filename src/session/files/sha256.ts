import type * as Crypto from "node:crypto";
import type { InputFile } from "../../base/files.js";
import { lazyPackage } from "../../base/lazy.js";

const crypto = lazyPackage<typeof Crypto>("node:crypto");

const PIECE_BYTES = 2 ** 20;

export function newSha256(): Crypto.Hash {
  return crypto().createHash("sha256");
}

export function textSha256(text: string): string {
  return newSha256().update(text).digest("hex");
}

/** Hashes a file a piece at a time. It yields the fraction done, so that the caller can do other work. */
export function* sha256Steps(file: InputFile): Generator<number, string> {
  const hash = newSha256();
  const buffer = Buffer.allocUnsafe(Math.min(PIECE_BYTES, file.byteLength));
  for (let position = 0; position < file.byteLength; position += PIECE_BYTES) {
    if (position > 0) yield position / file.byteLength;
    const piece = buffer.subarray(0, file.byteLength - position);
    file.use((readAt) => readAt(piece, position));
    hash.update(piece);
  }
  return hash.digest("hex");
}

export function sha256Of(file: InputFile, progress: (fractionDone: number) => void): string {
  const steps = sha256Steps(file);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    progress(step.value);
  }
}

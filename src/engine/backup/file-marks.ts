// How a backup knows a file again. Only the user can write a backup, and a hash of the whole file
// would delay the prompt, so its size and time will do or, after a touch, its size and a sample.
import { orFailure, UserError } from "../../base/errors.js";
import { diskFile, FileVersion, versionKey } from "../../session/files/disk.js";
import { newSha256 } from "../../session/files/sha256.js";
import { fileMark } from "../../session/store/schema/files.js";
import type { Stored } from "../../session/store/schema/values.js";
import { validated } from "../../session/store/validate.js";

const PIECES = 4;
const PIECE_BYTES = 4096;

/** By `versionKey`, since the file may have been touched by the time that the backup is written anew. */
const samples = new Map<string, string>();

/** A hash of pieces that are spread from the file's start to its end. */
function sampleOf(version: FileVersion): string {
  const hash = newSha256();
  const piece = Buffer.alloc(Math.min(PIECE_BYTES, version.byteLength));
  diskFile(version).use((readAt) => {
    for (let at = 0; at < PIECES; at++) {
      readAt(piece, Math.floor((at * (version.byteLength - piece.length)) / (PIECES - 1)));
      hash.update(piece);
    }
  });
  return hash.digest("base64");
}

export function packFile(version: FileVersion): Stored<typeof fileMark> {
  const key = versionKey(version);
  const sample = samples.get(key) ?? orFailure(() => sampleOf(version));
  if (typeof sample === "string") samples.set(key, sample);
  return [version.path, version.realPath, version.byteLength, version.modifiedMs, samples.get(key)];
}

/** A file that differs only in its modification time is added to `touched`. */
export function unpackFile(content: unknown, place: string, touched: Set<string>): FileVersion {
  const [path, realPath, byteLength, modifiedMs, sample] = validated(fileMark(), content, place);
  const now = FileVersion.current(path, realPath);
  const isTouched = now.modifiedMs !== modifiedMs;
  if (now.byteLength !== byteLength || (isTouched && sampleOf(now) !== sample))
    throw new UserError(`${path} has changed on disk since it was opened`);
  if (isTouched) touched.add(path);
  return now;
}

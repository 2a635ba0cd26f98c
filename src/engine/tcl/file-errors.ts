import { Halt, UserError } from "../../base/errors.js";
import { RaisedError } from "./errors.js";

const POSIX_CAUSES = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  EEXIST: "file already exists",
  EISDIR: "illegal operation on a directory",
  ENOTDIR: "not a directory",
  ENOTEMPTY: "directory not empty",
  EINVAL: "invalid argument",
} as const;

type PosixCode = keyof typeof POSIX_CAUSES;

/** The endings of the error messages of `session.files`, and their POSIX codes. */
const GATE_CAUSES: readonly (readonly [string, PosixCode])[] = [
  ["no such file or folder", "ENOENT"],
  ["its folder does not exist", "ENOENT"],
  ["permission denied", "EACCES"],
  ["it is a folder", "EISDIR"],
  ["a part of the path is not a folder", "ENOTDIR"],
];

/** `failed` is the start of the message, such as `couldn't open "a"`. */
export function posixError(failed: string, code: PosixCode): UserError {
  const cause = POSIX_CAUSES[code];
  return new RaisedError(`${failed}: ${cause}`, undefined, `POSIX ${code} {${cause}}`);
}

/**
 * Runs a file operation, and rewords a system error as tclsh would. A refusal by the sandbox keeps
 * its message.
 */
export function withTclFileErrors<T>(failed: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (
      !(error instanceof UserError) ||
      error instanceof Halt ||
      !error.message.startsWith("cannot ")
    )
      throw error;
    const code = GATE_CAUSES.find(([ending]) => error.message.endsWith(`: ${ending}`))?.[1];
    throw code === undefined ? error : posixError(failed, code);
  }
}

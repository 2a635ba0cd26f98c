/** A failure that the user can put right. It is shown without a stack trace. */
export class UserError extends Error {
  /** The macro call stack, innermost first, as `file:line`. */
  readonly places: string[] = [];

  constructor(
    message: string,
    /** What to try instead. */
    public hint?: string,
  ) {
    super(message);
  }
}

/** Arguments that do not fit a command's declaration, or flags that nmrsh does not have. */
export class UsageError extends UserError {}

/** Ends the running line. Scripts cannot catch it. */
export class Halt extends UserError {}

export class Interrupted extends Halt {
  constructor() {
    super("interrupted");
  }
}

export class TimedOut extends Halt {
  constructor(seconds: number) {
    super(`time limit of ${seconds} s reached`, "raise it with --timeout SECONDS");
  }
}

export class ExitRequest extends Halt {
  constructor(readonly status: number) {
    super(`exit ${status}`);
  }
}

export const EXIT_STATUS = { ok: 0, failed: 1, usage: 2, interrupted: 130 } as const;

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** For where an error must fit into one line of another message. */
export function messageWithHint({ message, hint }: UserError): string {
  return hint === undefined ? message : `${message} (${hint})`;
}

/** The `ENOENT`-like code of an error from the operating system. */
export function systemCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "operation not permitted",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENOSPC: "no space left on the device",
  EDQUOT: "disk quota exceeded",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
  ELOOP: "too many symbolic links",
  ENAMETOOLONG: "the name is too long",
};

/** Runs a file operation; a failure of the operating system becomes a plain sentence. */
export function explainingFailure<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    const missingFolder = verb === "write" && code === "ENOENT";
    const cause = missingFolder ? "its folder does not exist" : SYSTEM_CAUSES[code];
    throw new UserError(`cannot ${verb} ${path}: ${cause ?? toError(error).message}`);
  }
}

/** The sandbox does not allow this. */
export class Refusal extends UserError {
  /** `flag` is what would allow it on nmrsh's command line, such as `--allow-exec`. */
  constructor(
    message: string,
    readonly flag: string,
  ) {
    super(message, `allow it with ${flag}`);
  }
}

/** Returns a `UserError` that is not a `Halt`, and rethrows anything else. */
export function recoverableError(error: unknown): UserError {
  if (error instanceof UserError && !(error instanceof Halt)) return error;
  throw error;
}

/** Runs `step`, and returns its `UserError` instead of throwing it, so that other steps can go on. */
export function orFailure<T>(step: () => T): T | UserError {
  try {
    return step();
  } catch (error) {
    return recoverableError(error);
  }
}

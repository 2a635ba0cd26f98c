import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import envPaths from "env-paths";
import { explainingFailure, toError } from "../../base/errors.js";

export interface StateFiles {
  readonly history: string;
  /** A name of its own for this console's log. */
  readonly log: string;
}

/** Where the console keeps its history and logs; a temporary folder if the user's cannot be made. */
export function stateFiles(warn: (message: string) => void): StateFiles {
  let folder = envPaths("nmrsh", { suffix: "" }).log;
  try {
    explainingFailure("write", folder, () =>
      mkdirSync(join(folder, "logs"), { recursive: true, mode: 0o700 }),
    );
  } catch (error) {
    folder = mkdtempSync(join(tmpdir(), "nmrsh-"));
    mkdirSync(join(folder, "logs"));
    warn(`${toError(error).message}; using ${folder}`);
  }
  const started = new Date().toISOString().slice(0, 19).replaceAll(":", "");
  return {
    history: join(folder, "history.jsonl"),
    log: join(folder, "logs", `${started}-${process.pid}.log`),
  };
}

// The command line of `nmrsh replay`, and the folder to replay in; shared by runs with and without
// a console.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { UsageError, UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { readTextFile } from "../../formats/text-encoding.js";
import { openFile, resolveLinks, statOf } from "../../session/files/disk.js";
import { isLog, notesIn } from "./format.js";

export const REPLAY_FLAGS = ["--verify", "--overwrite", "--step", "--until"];
const USAGE = "usage: nmrsh replay LOG [--verify] [--overwrite] [--step] [--until LINE]";

export interface ReplayRequest {
  readonly path: string;
  readonly text: string;
  readonly verifies: boolean;
  readonly overwrites: boolean;
  readonly steps: boolean;
  readonly lastLine?: number;
}

/**
 * The working folder that the log was recorded in, as a relative path, if the log's first input is
 * there and not here. It must lie below the working folder, where a log may write anyway.
 */
export function folderToReplayIn({ path, text }: ReplayRequest): string | undefined {
  const recorded = resolve(
    dirname(resolveLinks(resolve(path))),
    notesIn(text, "folder").at(0)?.path ?? ".",
  );
  const input = notesIn(text, "input").find((note) => !isAbsolute(note.path))?.path;
  if (input === undefined || statOf(input) || !statOf(resolve(recorded, input))) return undefined;
  if (!statOf(recorded)?.isDirectory()) return undefined;
  const way = relative(process.cwd(), resolveLinks(recorded));
  return way.split("/").some((part) => part.startsWith(".")) ? undefined : way;
}

export function replayRequestOf(words: readonly string[]): ReplayRequest {
  const at = words.indexOf("--until");
  const line = at < 0 ? undefined : (words.at(at + 1) ?? "");
  if (line !== undefined && !/^[1-9]\d*$/.test(line))
    throw new UsageError(`--until needs the number of a line, not ${quoted(line)}`, USAGE);
  const paths = words.filter(
    (word, place) => !REPLAY_FLAGS.includes(word) && (at < 0 || place !== at + 1),
  );
  if (paths.length !== 1) throw new UsageError("replay takes one log", USAGE);
  const [path] = paths;
  const text = readTextFile(openFile(path));
  if (!isLog(text)) {
    throw new UserError(
      `${path} is not a log: it does not start with "# nmrsh log"`,
      "run a macro with nmrsh run",
    );
  }
  const lineCount = text.trimEnd().split("\n").length;
  if (Number(line) > lineCount) throw new UsageError(`${path} has only ${lineCount} lines`);
  return {
    path,
    text,
    verifies: words.includes("--verify"),
    overwrites: words.includes("--overwrite"),
    steps: words.includes("--step"),
    lastLine: line === undefined ? undefined : Number(line),
  };
}

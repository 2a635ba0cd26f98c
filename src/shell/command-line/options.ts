import { dirname } from "node:path";
import { UsageError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { quoted } from "../../base/text.js";
import * as is from "../../commands/types.js";
import { DEFAULT_MEMORY_MB, LIMIT_TYPES } from "../../engine/limits.js";
import { configPath, preferenceFile } from "../../engine/preference-file.js";
import type { EngineSettings } from "../../engine/settings.js";
import { Handles } from "../../gdb/handles.js";
import { PROTOCOLS, type Protocol } from "../../render/terminal/inline.js";
import { backupFolderIn, stateFolder } from "../console/state-folder.js";

/** The flags of the executable. */
export interface Options {
  isJson: boolean;
  isDebugging: boolean;
  log?: string;
  graphics: Protocol | "auto";
  /** The most threads that a command may use. */
  jobs?: number;
  timeoutSeconds?: number;
  memoryMB: number;
  /** The sandbox permissions from --allow-read, --allow-write and --allow-exec. */
  readonly grants: { read: string[]; write: string[]; exec: boolean };
  /** The argument of each -c. */
  readonly lines: string[];
  wants?: "help" | "version";
}

interface Flag {
  readonly placeholder?: string;
  readonly about: string;
  readonly completions?: is.Type<unknown>["completions"];
  apply(options: Options, word: string, name: string): void;
}

function checked<T>(type: is.Type<T>, word: string, name: string): T {
  const value = type.convert(word, new Handles());
  if (value === undefined)
    throw new UsageError(`${name} must be ${type.expectation}, not ${quoted(word)}`);
  return value;
}

/** Declares a flag that takes a value. */
function valued<T>(
  placeholder: string,
  type: is.Type<T>,
  about: string,
  apply: (options: Options, value: T) => unknown,
): Flag {
  return {
    placeholder,
    about,
    completions: type.completions,
    apply: (options, word, name) => void apply(options, checked(type, word, name)),
  };
}

const graphicsChoice = is.choice("auto", ...PROTOCOLS);

export const FLAGS: ReadonlyMap<string, Flag> = new Map<string, Flag>([
  [
    "-c",
    valued("LINES", is.text, "run lines as typed at the console", (options, lines) =>
      options.lines.push(lines),
    ),
  ],
  ["--json", { about: "show the last value as JSON", apply: (options) => (options.isJson = true) }],
  [
    "--log",
    valued("FILE", is.path, "keep the log in this file", (options, path) => (options.log = path)),
  ],
  [
    "--graphics",
    valued(
      "KIND",
      graphicsChoice,
      graphicsChoice.expectation,
      (options, kind) => (options.graphics = kind),
    ),
  ],
  [
    "--jobs",
    valued(
      "N",
      LIMIT_TYPES.jobs,
      "the most threads that a command may use",
      (options, jobs) => (options.jobs = jobs),
    ),
  ],
  [
    "--timeout",
    valued(
      "SECONDS",
      is.number({ above: 0, max: 2e6 }),
      "limit on the run, or at the console on each line",
      (options, seconds) => (options.timeoutSeconds = seconds),
    ),
  ],
  [
    "--memory",
    valued(
      "MB",
      LIMIT_TYPES.memoryMB,
      `limit on the memory of each language; default ${DEFAULT_MEMORY_MB}`,
      (options, size) => (options.memoryMB = size),
    ),
  ],
  [
    "--allow-read",
    valued("DIR", is.path, "let macros and logs read below this folder", (options, path) =>
      options.grants.read.push(path),
    ),
  ],
  [
    "--allow-write",
    valued("DIR", is.path, "let them read and write below it", (options, path) =>
      options.grants.write.push(path),
    ),
  ],
  [
    "--allow-exec",
    {
      about: "let Tcl use exec and the environment, and a log its ! lines",
      apply: (options) => (options.grants.exec = true),
    },
  ],
  ["--debug", { about: "show stack traces", apply: (options) => (options.isDebugging = true) }],
  ["--help", { about: "show this text", apply: (options) => (options.wants = "help") }],
  ["--version", { about: "show the version", apply: (options) => (options.wants = "version") }],
]);

export function defaultOptions(): Options {
  const graphics = checked(graphicsChoice, process.env.NMRSH_GRAPHICS || "auto", "NMRSH_GRAPHICS");
  return {
    isJson: false,
    isDebugging: false,
    graphics,
    memoryMB: DEFAULT_MEMORY_MB,
    grants: { read: [], write: [], exec: false },
    lines: [],
  };
}

/** Applies the flags at the start of `words`, and returns the words after them. Flags in `others` end the scan. */
export function takeFlags(
  options: Options,
  words: readonly string[],
  others: readonly string[] = [],
): string[] {
  const rest = [...words];
  while (rest.length > 0 && /^-./.test(rest[0]) && !others.includes(rest[0])) {
    const [, given, attached] = /^(--[^=]*)=(.*)$/s.exec(rest[0]) ?? [rest[0], rest[0]];
    const name = given === "-h" ? "--help" : given;
    const flag = FLAGS.get(name);
    rest.shift();
    if (!flag)
      throw new UsageError(
        `there is no flag ${quoted(name)}`,
        didYouMean(name, [...FLAGS.keys(), ...others]) ?? "nmrsh --help lists the flags",
      );
    if (!flag.placeholder && attached !== undefined) throw new UsageError(`${name} takes no value`);
    const value = flag.placeholder ? (attached ?? rest.shift()) : "";
    if (value === undefined)
      throw new UsageError(`${name} needs a value`, `usage: ${name} ${flag.placeholder}`);
    flag.apply(options, value, name);
  }
  return rest;
}

/** As `takeFlags`, for flags that stand anywhere among the words. */
export function takeFlagsAnywhere(
  options: Options,
  words: readonly string[],
  others: readonly string[] = [],
): string[] {
  const kept: string[] = [];
  for (
    let rest = takeFlags(options, words, others);
    rest.length > 0;
    rest = takeFlags(options, rest.slice(1), others)
  )
    kept.push(rest[0]);
  return kept;
}

export function engineSettings(
  { grants, memoryMB, jobs }: Options,
  seed: number,
  logFile?: string,
): EngineSettings {
  // The console reports a damaged preferences file; here it only grants no data folders.
  const { dataFolders = [] } = preferenceFile().load(() => undefined);
  const read = [...grants.read, ...dataFolders];
  return {
    workingFolder: process.cwd(),
    grants: { ...grants, read },
    memoryMB,
    jobs,
    seed,
    logFile,
    ownFolders: [dirname(configPath("init.js")), stateFolder()],
    backupFolder: backupFolderIn(stateFolder()),
  };
}

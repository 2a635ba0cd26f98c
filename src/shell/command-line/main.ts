// Reads the command line, and runs the form that it names: the console, a macro, a replay, a command and so on.
import { relative, resolve } from "node:path";
import {
  EXIT_STATUS,
  Interrupted,
  Refusal,
  toError,
  UsageError,
  UserError,
} from "../../base/errors.js";
import { readStart } from "../../base/files.js";
import { didYouMean } from "../../base/suggest.js";
import { printable, quoted } from "../../base/text.js";
import { COMMANDS } from "../../commands/built-in.js";
import { errorText } from "../../engine/error-text.js";
import { isLog } from "../../engine/log/format.js";
import { Replay } from "../../engine/log/replay.js";
import {
  folderToReplayIn,
  REPLAY_FLAGS,
  replayRequestOf,
} from "../../engine/log/replay-request.js";
import { isTerminal, screenOf, writeTo } from "../../engine/standard-streams.js";
import { formatCommandLine } from "../../engine/tcl/list.js";
import {
  hasStartUpLines,
  scriptWords,
  START_BYTES,
  withoutWishFlags,
} from "../../engine/tcl/start-up.js";
import { VERSION } from "../../engine/version.js";
import { decodeText, MAX_TEXT_BYTES } from "../../formats/text-encoding.js";
import { openFile, statOf } from "../../session/files/disk.js";
import { shippedMacro } from "../../session/files/shipped-macros.js";
import { isWorkspace } from "../../session/store/workspace.js";
import { runHeadless } from "./headless.js";
import { defaultOptions, takeFlags, takeFlagsAnywhere, type Options } from "./options.js";
import type { ConsoleStartup } from "../console/console.js";

/** Runs the interactive console. Its modules are evaluated only here, to keep other runs' start short. */
async function runConsole(options: Options, opening: ConsoleStartup): Promise<number> {
  return (await import("../console/console.js")).runConsole(options, opening);
}

const asksForHelp = (args: readonly string[]): boolean =>
  args.length === 1 && /^(-h|--?help)$/.test(args[0]);

const hasTerminal = (): boolean => isTerminal("stdin") && isTerminal("stdout");

async function readStandardInput(): Promise<string> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    if ((length += piece.length) > MAX_TEXT_BYTES)
      throw new UserError(`standard input may have at most ${MAX_TEXT_BYTES / 2 ** 20} MB`);
    pieces.push(piece);
  }
  return decodeText(Buffer.concat(pieces), "standard input");
}

/** A file's first bytes as text, by which its kind is recognised. Empty for what is not a file. */
function startOf(path: string): string {
  return statOf(path)?.isFile() ? readStart(openFile(path), START_BYTES).toString() : "";
}

function isMacro(path: string): boolean {
  if (/\.(m?js|tcl)$/i.test(path)) return true;
  if (!statOf(path)) return shippedMacro(path) !== undefined;
  const start = startOf(path);
  return start.startsWith("#!") || isLog(start);
}

function runMacro(options: Options, words: readonly string[]): Promise<number> {
  if (words.length === 0)
    throw new UsageError("run needs a macro", "usage: nmrsh run MACRO [ARG...]");
  if (asksForHelp(words.slice(1)) && shippedMacro(words[0]))
    return runCommand(options, ["help", words[0]]);
  if (!/\.m?js$/i.test(words[0]) && hasStartUpLines(startOf(words[0])))
    return runAsNmrWish(options, words);
  return runHeadless(
    options,
    (runLines) => runLines(formatCommandLine(["source", ...words])),
    "macro",
  );
}

/** Runs an NMRWish script. It prints its own output, so its last value is shown only with --json. */
function runAsNmrWish(options: Options, words: readonly string[]): Promise<number> {
  const line = formatCommandLine(["source", "-language", "tcl", ...scriptWords(words)]);
  return runHeadless(
    options,
    (runLines) => {
      try {
        const value = runLines(line);
        return options.isJson ? value : undefined;
      } catch (error) {
        // After the script's name, the flag would be the script's own.
        if (error instanceof Refusal) error.hint += `: nmrWish ${error.flag} ${words[0]} ...`;
        throw error;
      }
    },
    "macro",
  );
}

/** Moves to a log's folder. Paths from the command line are made absolute first, to keep their meaning. */
function changeFolder(options: Options, folder: string): void {
  writeTo("stderr", `replaying in ${printable(folder)}, where the log's paths start\n`);
  for (const paths of [options.grants.read, options.grants.write])
    paths.splice(
      0,
      Infinity,
      ...paths.map((path) => (path.startsWith("~") ? path : resolve(path))),
    );
  options.log &&= resolve(options.log);
  process.chdir(folder);
}

async function replay(options: Options, words: readonly string[]): Promise<number> {
  const asked = replayRequestOf(words);
  const folder = folderToReplayIn(asked);
  const request = { ...asked, path: folder ? relative(folder, asked.path) : asked.path };
  if (folder) changeFolder(options, folder);
  const isLive = hasTerminal() && options.lines.length === 0;
  if (isLive && (request.steps || request.lastLine !== undefined))
    return runConsole(options, { replay: request });
  if (request.steps)
    throw new UsageError(
      "--step needs a terminal",
      "use --until LINE, and -c for lines to run then",
    );
  if (options.log !== undefined)
    throw new UsageError(
      "replay keeps no log of its own",
      "to log it as a macro: nmrsh --log FILE run LOG",
    );
  let running: Replay | undefined;
  // A timeout or Ctrl-C skips every `finally` inside the run, so the files are settled out here too.
  try {
    return await runHeadless(options, (runLines, engine) => {
      running = new Replay(engine, request.path, request.text, request);
      running.advance(request.lastLine);
      running.settleFiles(true);
      engine.session.report.note(running.summary);
      return options.lines.length > 0 ? runLines(options.lines.join("\n"), "-c") : running.value;
    });
  } finally {
    running?.settleFiles(true);
  }
}

async function demo(options: Options, words: readonly string[]): Promise<number> {
  if (words.some((word) => word !== "--console"))
    throw new UsageError("demo takes no arguments", "usage: nmrsh demo [--console]");
  const { DEMO_STARTUP, runTour } = await import("./demo.js");
  return words.length > 0 && hasTerminal()
    ? runConsole(options, DEMO_STARTUP)
    : runHeadless(options, (runLines, { session }) => runTour(runLines, session));
}

function openerOf(paths: readonly string[]): "fo" | "wl" {
  return paths.length === 1 && isWorkspace(startOf(paths[0])) ? "wl" : "fo";
}

async function openAndRun(options: Options, paths: readonly string[]): Promise<number> {
  const [first] = paths;
  if (paths.length > 0 && /^[A-Za-z]\w*$/.test(first) && !statOf(first)) {
    const { FORM_WORDS } = await import("./usage.js");
    const hint =
      didYouMean(first, [...COMMANDS.keys(), ...Object.keys(FORM_WORDS)]) ??
      "nmrsh help lists the commands";
    throw new UsageError(`${quoted(first)} is neither a command nor a file`, hint);
  }
  const opening = paths.length > 0 ? formatCommandLine([openerOf(paths), ...paths]) : undefined;
  const isTyped = options.lines.length > 0;
  if (!isTyped && hasTerminal()) return runConsole(options, { lines: opening });
  const text = isTyped
    ? options.lines.join("\n").replaceAll("\r\n", "\n")
    : await readStandardInput();
  return runHeadless(options, (runLines) => {
    if (opening !== undefined) runLines(opening);
    return runLines(text, isTyped ? "-c" : "stdin");
  });
}

/** A command reaches the interpreters only through `shell`, the third parameter of its `run`. A variable is read by JavaScript. */
function mayRunScripts(name: string): boolean {
  const command = COMMANDS.get(name);
  return !command || command.isVariable === true || command.run.length > 2;
}

function runCommand(options: Options, [name, ...args]: readonly string[]): Promise<number> {
  const words = asksForHelp(args) ? ["help", name] : [name, ...args];
  return runHeadless(
    options,
    (runLines) => runLines(formatCommandLine(words)),
    "command",
    mayRunScripts(words[0]),
  );
}

async function printCompletion(words: readonly string[]): Promise<number> {
  const { completionText } = await import("./completion.js");
  writeTo("stdout", completionText(words));
  return EXIT_STATUS.ok;
}

/** Returns what to run. It reads all flags before anything starts, since --help may be among them. */
function plan(options: Options, argv: readonly string[]): () => Promise<number> {
  if (argv[0] === "nmrWish") {
    const script = takeFlags(options, withoutWishFlags(argv.slice(1)));
    return () => (script.length > 0 ? runAsNmrWish : openAndRun)(options, script);
  }
  const words = takeFlags(options, argv);
  const [first, ...rest] = words;
  if (words.length > 0 && options.lines.length === 0) {
    if (first === "run") return runMacro.bind(null, options, takeFlags(options, rest));
    if (first === "replay")
      return replay.bind(
        null,
        options,
        takeFlagsAnywhere(
          options,
          rest.flatMap((word) => word.split(/(?<=^--until)=/)),
          REPLAY_FLAGS,
        ),
      );
    if (first === "demo")
      return demo.bind(null, options, takeFlagsAnywhere(options, rest, ["--console"]));
    if (first === "completion") return printCompletion.bind(null, rest);
    if (COMMANDS.has(first)) return runCommand.bind(null, options, words);
    if (isMacro(first)) return runMacro.bind(null, options, words);
  }
  return openAndRun.bind(null, options, takeFlagsAnywhere(options, words));
}

/** Returns the exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  let options: Options | undefined;
  try {
    options = defaultOptions();
    const start = plan(options, argv);
    if (!options.wants) return await start();
    const { usage } = await import("./usage.js");
    writeTo("stdout", options.wants === "help" ? usage() : `${VERSION}\n`);
    return EXIT_STATUS.ok;
  } catch (thrown) {
    const error = toError(thrown);
    writeTo(
      "stderr",
      errorText(error, screenOf("stderr")?.useColour ?? false, options?.isDebugging ?? false),
    );
    if (error instanceof Interrupted) return EXIT_STATUS.interrupted;
    return error instanceof UsageError ? EXIT_STATUS.usage : EXIT_STATUS.failed;
  }
}

// Runs without the console: -c, macros, single commands and piped standard input.
import type * as ChildProcess from "node:child_process";
import { constants } from "node:os";
import { EXIT_STATUS, ExitRequest, UsageError, UserError } from "../../base/errors.js";
import { lazyPackage, once } from "../../base/lazy.js";
import { printable, printableLines } from "../../base/text.js";
import { Engine } from "../../engine/engine.js";
import type { Entry } from "../../engine/entries.js";
import { loadQuickJs, NO_QUICKJS } from "../../engine/js/wasm.js";
import { formatNote } from "../../engine/log/format.js";
import { LogFile } from "../../engine/log/log-file.js";
import { runRecorded } from "../../engine/log/record.js";
import type { Outcome } from "../../engine/outcome.js";
import { preferenceFile } from "../../engine/preference-file.js";
import { newSeed } from "../../engine/seed.js";
import {
  isTerminal,
  readInput,
  screenOf,
  userShell,
  writeTo,
} from "../../engine/standard-streams.js";
import { hasNothingToShow, printedText } from "../../engine/value-text.js";
import type { Host } from "../../session/host.js";
import { toJson, type Value } from "../../session/value.js";
import { OutputFitter } from "../console/output-fitter.js";
import type { TerminalUser } from "../interactive/terminal-user.js";
import { detectTerminal } from "../terminal/detect.js";
import { engineSettings, type Options } from "./options.js";
import { underWatchdog } from "./watchdog.js";

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

/** Runs lines as if typed, and returns the last one's value. `origin` names them in errors. */
export type RunLines = (text: string, origin?: string) => Value;

interface ProcessHost extends Host {
  /** Writes the last value. At a terminal, warnings that it scrolls out of view are repeated after it. */
  writeResult(text: string): void;
}

function processHost({ graphics, isJson }: Options, isOneCommand: boolean): ProcessHost {
  const screen = once(() => screenOf("stdout"));
  const errorScreen = once(() => screenOf("stderr"));
  const terminal = once(() => detectTerminal(graphics, screen()));
  const outputFitter = once(() => {
    const shared = errorScreen() && screen();
    return (
      shared &&
      new OutputFitter({
        get graphics() {
          return terminal().graphics;
        },
        screen: () => shared,
        write: writeTo,
      })
    );
  });
  return {
    preferenceFile: preferenceFile(),
    write: (text) => writeTo("stdout", text),
    writeBytes: (bytes) => writeTo("stdout", bytes),
    isFilter: isOneCommand && !isJson,
    writeError(text) {
      const counter = outputFitter();
      if (counter) counter.write("stderr", text);
      else writeTo("stderr", text);
    },
    writeResult(text) {
      const counter = outputFitter();
      if (!counter) return writeTo("stdout", text);
      counter.showResult(text);
      counter.repeatLostWarnings();
    },
    screen,
    errorScreen,
    terminal,
    // Ctrl-C arrives as a signal, which the watchdog takes.
    isInterrupted: () => false,
    readInput,
    runProgram(commandLine) {
      const { status, signal } = childProcess().spawnSync(userShell(), ["-c", commandLine], {
        stdio: "inherit",
      });
      return status ?? (signal ? 128 + constants.signals[signal] : 127);
    },
  };
}

/** A macro or a command that is run from a terminal can still ask its user. */
async function terminalUserOf(
  engine: Engine,
  log: LogFile | undefined,
): Promise<TerminalUser | undefined> {
  if (!isTerminal("stdout") || !isTerminal("stdin") || process.env.TERM === "dumb")
    return undefined;
  // Imported only here: the viewer and the panels reach nearly every job.
  const [{ TerminalUser }, { TtyKeyboard }] = await Promise.all([
    import("../interactive/terminal-user.js"),
    import("../terminal/tty-keyboard.js"),
  ]);
  const runAndLog = (entry: Entry): Outcome => {
    const { outcome, record } = user.runRecorded(entry);
    log?.add(record);
    return outcome;
  };
  const user: TerminalUser = new TerminalUser(engine, {
    keyboard: new TtyKeyboard(),
    runAndLog: log && runAndLog,
  });
  return (engine.user = user);
}

/** `running` holds the line under way, so that it can be logged if a timeout or Ctrl-C cuts it off. */
function linesRunner(
  engine: Engine,
  log: LogFile | undefined,
  user: TerminalUser | undefined,
  running: { text?: string },
): RunLines {
  return (text, origin) => {
    let value: Value;
    for (const entry of engine.entries(text)) {
      try {
        running.text = entry.text;
        const recorded = log && (user?.runRecorded(entry) ?? runRecorded(engine, entry));
        running.text = undefined;
        if (recorded) log.add(recorded.record);
        if (recorded?.outcome.error) throw recorded.outcome.error;
        const result = recorded ? recorded.outcome.value : engine.evaluate(entry);
        if (entry.kind !== "comment") value = result;
      } catch (error) {
        if (error instanceof UserError && origin !== undefined && text.trim().includes("\n"))
          error.places.push(`${origin}:${entry.line}`);
        throw error;
      }
    }
    return value;
  };
}

function showValue(host: ProcessHost, value: Value, isJson: boolean): void {
  const screen = host.screen();
  if (isJson ? value === undefined : hasNothingToShow(value)) return;
  const text = isJson ? toJson(value) : printedText(value, screen !== undefined, screen?.columns);
  host.writeResult(`${screen ? printableLines(text) : text}\n`);
}

/** A run without a console: the first error ends it, and only the last value is shown. Returns the exit status. */
export async function runHeadless(
  options: Options,
  job: (runLines: RunLines, engine: Engine) => Value,
  isOnly?: "macro" | "command",
  mayRunScripts = true,
): Promise<number> {
  const needsQuickJs = mayRunScripts || isTerminal("stdin");
  const quickJs = needsQuickJs ? await loadQuickJs(options.memoryMB) : NO_QUICKJS;
  const host = processHost(options, isOnly === "command");
  const seed = newSeed();
  const log =
    options.log === undefined
      ? undefined
      : new LogFile(options.log, { seed, memoryMB: options.memoryMB }, (message) =>
          host.writeError(`warning: ${printable(message)}\n`),
        );
  const engine = new Engine(
    host,
    {
      ...engineSettings(options, seed, log?.realPath),
      runsOneMacro: isOnly === "macro",
    },
    quickJs,
  );
  const user = await terminalUserOf(engine, log);
  const { report } = engine.session;
  const running: { text?: string } = {};
  report.startClock(options.timeoutSeconds);
  try {
    underWatchdog(options.timeoutSeconds, () =>
      showValue(host, job(linesRunner(engine, log, user, running), engine), options.isJson),
    );
    return engine.macroExitStatus ?? EXIT_STATUS.ok;
  } catch (error) {
    if (error instanceof ExitRequest) return error.status;
    if (running.text !== undefined)
      log?.add({ text: formatNote({ kind: "stopped", text: running.text }), inputs: [] });
    report.runRescue();
    // A misused command is wrong usage of nmrsh only when it is the whole command line.
    if (!(error instanceof UsageError) || isOnly === "command") throw error;
    throw Object.assign(new UserError(error.message, error.hint), { places: error.places });
  } finally {
    report.clearProgress();
  }
}

import { UserError } from "../../base/errors.js";
import { screenOfCall, type Command } from "../../commands/command.js";
import type { Engine } from "../../engine/engine.js";
import type { Entry } from "../../engine/entries.js";
import { formatNote } from "../../engine/log/format.js";
import { runRecorded, type LogRecord } from "../../engine/log/record.js";
import type { Outcome } from "../../engine/outcome.js";
import {
  lastValue,
  runLine,
  type CommandRequest,
  type RunLine,
  type User,
} from "../../engine/user.js";
import type { Value } from "../../session/value.js";
import { openPanel } from "../panels/open.js";
import { PanelScreen } from "../panels/panel-screen.js";
import { FullScreen, type Keyboard } from "../terminal/full-screen.js";
import { runViewer } from "../viewer/event-loop.js";
import { spin } from "../viewer/spin.js";
import { TerminalDisplay } from "../viewer/terminal-display.js";
import { Viewer } from "../viewer/viewer.js";
import type { WindowController } from "../window/window-controller.js";

/** What the console or a headless run provides to a `TerminalUser`. */
export interface TerminalServices {
  readonly keyboard: Keyboard;
  /** Only the console can open an X11 window. */
  readonly windowController?: WindowController;
  /** Called before waiting for the user, so that the time limit can be suspended. */
  waiting?(): void;
  /** Runs an entry and logs it, as if it had been typed. Absent where no log is kept. */
  runAndLog?(entry: Entry): Outcome;
}

/** The entry that is running, with what its log record needs from the user's interactions. */
interface RunningEntry {
  readonly entry: Entry;
  /** For each interaction during the entry, the command lines that it ran. */
  readonly answers: string[][];
  /** The interaction's lines are logged in place of the entry. */
  isReplaced: boolean;
}

/** Whether an entry is nothing but one call of this command. */
function isOnlyCall({ kind, text }: Entry, names: readonly string[]): boolean {
  const call = kind === "command" ? /^\s*(\w+)[^;[\n]*$/ : /^\s*(\w+)\s*\([^()]*\)[\s;]*$/;
  return names.includes(call.exec(text)?.[1] ?? "");
}

/**
 * Whether the call has a table argument. An editor's lines then name that table's handle, so the
 * call itself must stay in the log for a replay to get the same handle.
 */
function hasTableArgument({ command, args }: CommandRequest): boolean {
  return Object.keys(command.params).some(
    (name) => command.params[name].type.placeholder === "TABLE" && args[name] !== undefined,
  );
}

/**
 * Serves interactive commands by opening the viewer, a panel or the X11 window. Each gesture runs a
 * command line, for undo and the log.
 */
export class TerminalUser implements User {
  private readonly screen: FullScreen;
  private running?: RunningEntry;
  /** How many lines are running that came from a screen or the window, not from the prompt. */
  private linesFromScreens = 0;

  constructor(
    private readonly engine: Engine,
    private readonly services: TerminalServices,
  ) {
    this.screen = new FullScreen(services.keyboard, engine.session.host);
  }

  /** As the log's `runRecorded`, and adds the user's interactions to the record as `answers` notes. */
  runRecorded(entry: Entry): { outcome: Outcome; record: LogRecord } {
    const outer = this.running;
    const running: RunningEntry = (this.running = { entry, answers: [], isReplaced: false });
    const { outcome, record } = runRecorded(this.engine, entry);
    this.running = outer;
    if (running.isReplaced) return { outcome, record: { ...record, text: "", inputs: [] } };
    const notes = running.answers.map((lines) => formatNote({ kind: "answers", lines }));
    return { outcome, record: { ...record, text: notes.join("") + record.text } };
  }

  /**
   * Whether a call without arguments opens the command's settings panel. It does so only at the
   * console's prompt: elsewhere a bare `ct` returns its value, as a macro expects.
   */
  takesBare(command: Command): boolean {
    const isAtPrompt = this.services.windowController !== undefined && this.linesFromScreens === 0;
    return (
      command.panel !== undefined && isAtPrompt && !this.screen.isTaken && this.isAlone(command)
    );
  }

  takes({ command, args, hasArguments }: CommandRequest): boolean {
    return (!hasArguments && this.takesBare(command)) || screenOfCall(command, args) !== undefined;
  }

  serve(request: CommandRequest): Value {
    const { running, engine } = this;
    let run: RunLine = (line) => runLine(engine, line);
    if (running && this.isAlone(request.command) && !hasTableArgument(request)) {
      running.isReplaced = true;
      run = (line) => this.runTyped(line);
    } else if (running) {
      const lines: string[] = [];
      running.answers.push(lines);
      run = (line) => {
        // Record the line before it runs, so that nested interactions follow it, in the order of
        // replay.
        lines.push(line);
        return runLine(engine, line);
      };
    }
    this.services.waiting?.();
    return engine.session.report.offTheClock(() =>
      lastValue((runOne) => this.open(request, runOne), run),
    );
  }

  /** Runs a line as if it had been typed at the prompt. */
  runTyped(line: string): Outcome {
    const { engine, services } = this;
    if (!services.runAndLog) return runLine(engine, line);
    let outcome: Outcome = {};
    this.linesFromScreens++;
    try {
      for (const entry of engine.entries(line)) {
        outcome = services.runAndLog(entry);
        if (outcome.error) break;
      }
    } finally {
      this.linesFromScreens--;
    }
    engine.session.report.startClock(undefined);
    return outcome;
  }

  /** Whether the running entry is a single call of this command. */
  private isAlone(command: Command): boolean {
    return (
      this.running !== undefined &&
      isOnlyCall(this.running.entry, [command.name, ...(command.aliases ?? [])])
    );
  }

  private open(request: CommandRequest, run: RunLine): void {
    const { engine, screen } = this;
    const { windowController } = this.services;
    const { command, args } = request;
    // A call that declares no screen is here because it has no arguments: open its settings.
    const wanted = screenOfCall(command, args) ?? { kind: "settings" };
    if (wanted.kind !== "viewer" && wanted.kind !== "spin" && wanted.kind !== "window")
      return openPanel(new PanelScreen(engine, screen, run), wanted, request);
    if (wanted.kind === "window") {
      if (!windowController)
        throw new UserError(
          "a window needs the console",
          "start nmrsh without a macro or a command",
        );
      return windowController.runWindowCommand(
        request.args,
        (display) => new Viewer(engine, display, (line) => this.runTyped(line)),
      );
    }
    // Throws if no spectrum is open, before the alternate screen is entered.
    void engine.session.current;
    const transcript: string[] = [];
    const runOn = (display: Viewer["display"]): void => {
      if (wanted.kind === "spin") return spin(engine.session, display);
      const viewer = new Viewer(engine, display, run, { ...request, shows: wanted.shows });
      runViewer(viewer, engine.session);
      transcript.push(...viewer.transcript);
    };
    // Pointing and `spin` use the X11 window if it is open; `view` itself stays in the terminal.
    const prefersWindow = command.pointing !== undefined || wanted.kind === "spin";
    if (windowController?.isOpen && prefersWindow && !screen.isTaken)
      windowController.withDisplay(runOn);
    else
      screen.during(() => {
        const display = new TerminalDisplay(screen);
        try {
          runOn(display);
        } finally {
          display.clear();
        }
      });
    for (const line of transcript) engine.session.report.note(line);
  }
}

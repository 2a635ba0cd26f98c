// The engine's thread. While a line runs, it writes to the terminal and the main thread does not.
import { parentPort, workerData } from "node:worker_threads";
import { ExitRequest } from "../../base/errors.js";
import { drawInline, needsRedraw } from "../../commands/view/index.js";
import { Journal, readBackup } from "../../engine/backup/journal.js";
import { Engine } from "../../engine/engine.js";
import type { Entry } from "../../engine/entries.js";
import { errorText } from "../../engine/error-text.js";
import { InterpreterBroken } from "../../engine/js/machine.js";
import { loadQuickJs } from "../../engine/js/wasm.js";
import type { CommandObserver } from "../../engine/log/line-runner.js";
import type { LogRecord } from "../../engine/log/record.js";
import type { ReplayRequest } from "../../engine/log/replay-request.js";
import { attempt, type Outcome } from "../../engine/outcome.js";
import { preferenceFile } from "../../engine/preference-file.js";
import { writeTo } from "../../engine/standard-streams.js";
import { loadUserConfig } from "../../engine/user-config.js";
import { hasNothingToShow } from "../../engine/value-text.js";
import { temporaryFileListeners } from "../../session/files/disk.js";
import type { Host } from "../../session/host.js";
import type { NamedTable } from "../../session/store/stored-state.js";
import type { Value } from "../../session/value.js";
import { TerminalUser } from "../interactive/terminal-user.js";
import { Windows } from "../window/windows.js";
import { confirmAt } from "./confirm.js";
import { complete } from "./editor/complete.js";
import { Inbox } from "./inbox.js";
import { LiveReplay } from "./live-replay.js";
import {
  SIGNAL,
  STILL_RUNNING,
  type Done,
  type FromEngine,
  type ScreenMessage,
  type ToEngine,
  type WorkerSetup,
} from "./messages.js";
import { Screenful } from "./screenful.js";

/** An error and its hint. */
const ERROR_ROWS = 2;

const setup = workerData as WorkerSetup;
const drawsInline = setup.terminal.graphics.protocol !== "none";
const post = (message: FromEngine): void => parentPort?.postMessage(message);

const inbox = new Inbox(setup.inputPort, setup.signals);
const postToScreen = (message: ScreenMessage): void => post({ kind: "screen", message });

/** An engine with the person who uses it. */
interface Seat {
  readonly engine: Engine;
  readonly user: TerminalUser;
  readonly windows: Windows;
  readonly journal: Journal;
  replay?: LiveReplay;
}

const screenful = new Screenful({
  graphics: setup.terminal.graphics,
  screen: () => inbox.screen,
  write: writeTo,
});

let seat: Seat | undefined;
let runningText: string | undefined;
/** Whether the command that is running will return a table. */
let expectsTable = false;

const host: Host = {
  preferenceFile: preferenceFile(),
  write: (text) => screenful.write("stdout", text),
  writeError: (text) => screenful.write("stderr", text),
  screen: () => inbox.screen,
  errorScreen: () => inbox.screen,
  terminal: () => setup.terminal,
  showPicture(picture, wantedPx) {
    const show = screenful.preparePicture(picture, wantedPx, expectsTable);
    seat?.engine.session.report.clearProgress();
    show();
  },
  isInterrupted() {
    seat?.journal.catchUp();
    return Atomics.load(setup.signals, SIGNAL.interrupt) !== 0;
  },
  confirm(question) {
    const session = seat?.engine.session;
    if (!session || runningText === undefined || session.report.diversion) return false;
    post({ kind: "waiting" });
    screenful.endRow();
    const keyboard = inbox.keyboard(postToScreen);
    const agrees = session.report.offTheClock(() => confirmAt(keyboard, session, question));
    post({ kind: "starting", text: runningText });
    return agrees;
  },
  runProgram(commandLine) {
    Atomics.store(setup.signals, SIGNAL.programStatus, STILL_RUNNING);
    post({ kind: "program", commandLine });
    Atomics.wait(setup.signals, SIGNAL.programStatus, STILL_RUNNING);
    return Atomics.load(setup.signals, SIGNAL.programStatus);
  },
};

function showError(error: Error | undefined): void {
  if (error) host.writeError(errorText(error, inbox.screen.useColour, setup.isDebugging));
}

function begin({ engine }: Seat, text: string): void {
  post({ kind: "starting", text: (runningText = text) });
  engine.session.report.startClock(setup.timeoutSeconds);
}

function backUp({ engine, journal }: Seat): void {
  // Looking up variables runs JavaScript, which a Ctrl-C or a time limit that is over would stop.
  const interrupt = Atomics.exchange(setup.signals, SIGNAL.interrupt, 0);
  engine.session.report.startClock(undefined);
  let variables: NamedTable[] | undefined;
  attempt(() => void (variables = engine.tableVariables()));
  Atomics.or(setup.signals, SIGNAL.interrupt, interrupt);
  if (journal.lineEnded(variables)) engine.backups.closeRestored();
}

/** The backup comes first: a line that is ended in between is in neither. */
function finish(seat: Seat, record: LogRecord): void {
  runningText = undefined;
  backUp(seat);
  post({ kind: "finished", record });
}

function runAndLog(seat: Seat, entry: Entry): Outcome {
  begin(seat, entry.text);
  const { outcome, record } = seat.user.runRecorded(entry);
  // The main thread then ends this one, and logs the line as stopped.
  if (!(outcome.error instanceof InterpreterBroken)) finish(seat, record);
  return outcome;
}

function showValue({ engine, windows }: Seat, value: Value): void {
  if (hasNothingToShow(value)) return;
  screenful.showValue(value, needsRedraw(engine.session) && drawsInline && !windows.isOpen);
}

/** Runs the entries of one input up to the first that fails, and returns its error. */
function runEntries(seat: Seat, text: string, showsValues: boolean): Error | undefined {
  for (const entry of seat.engine.entries(text)) {
    screenful.startLine();
    const outcome = runAndLog(seat, entry);
    screenful.endRow();
    if (outcome.error) return outcome.error;
    if (showsValues) showValue(seat, outcome.value);
  }
  return undefined;
}

function followInWindow({ windows }: Seat): Partial<Done> {
  const { error } = attempt(() => windows.follow());
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

/** Draws what has changed, and shows the error. */
function conclude(seat: Seat, error: Error | undefined): Partial<Done> {
  const { session } = seat.engine;
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  expectsTable = false;
  if (needsRedraw(session) && !host.isInterrupted() && !seat.windows.isOpen) {
    session.report.startClock(setup.timeoutSeconds);
    const drawn = attempt(() => drawInline(session));
    session.report.clearProgress();
    showError(drawn.error);
  }
  // Last, so that a picture does not push them off the screen.
  screenful.repeatLostWarnings(error ? ERROR_ROWS : 0);
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function replay(seat: Seat, request: ReplayRequest | undefined): Partial<Done> {
  if (request) {
    seat.replay = new LiveReplay(seat.engine, request, {
      starting: (text) => begin(seat, text),
      record: (record) => finish(seat, record),
    });
  }
  const { value, error } = (request ? seat.replay?.start() : seat.replay?.step()) ?? {};
  screenful.endRow();
  showValue(seat, value);
  return { ...conclude(seat, error), hasMoreToReplay: seat.replay?.announce() ?? false };
}

function start(seat: Seat): Partial<Done> {
  const { error } = attempt(() =>
    loadUserConfig(seat.engine, setup.settings.seed, (record) => finish(seat, record)),
  );
  screenful.endRow();
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function answer(seat: Seat, request: ToEngine): Partial<Done> {
  const { engine } = seat;
  engine.session.report.startClock(undefined);
  if (request.kind === "complete") return { completion: complete(engine, request.before) };
  inbox.screen = request.screen;
  screenful.startInput();
  if (request.kind === "window") return followInWindow(seat);
  if (request.kind === "replay") return replay(seat, request.request);
  if (request.kind === "start") return start(seat);
  return conclude(seat, runEntries(seat, request.text, request.showsValues));
}

temporaryFileListeners.add((temporaryFile) => post({ kind: "writing", temporaryFile }));

function takeSeat(engine: Engine): Seat {
  const { session } = engine;
  const windows = new Windows(session, inbox, postToScreen);
  const user = (engine.user = new TerminalUser(engine, {
    keyboard: inbox.keyboard(postToScreen),
    windows,
    waiting: () => post({ kind: "waiting" }),
    runAndLog: (entry) => runAndLog(taken, entry),
  }));
  const journal = new Journal(session, setup.settings.backupFile, (isMidLine) =>
    Atomics.store(setup.signals, SIGNAL.backedUpMidLine, Number(isMidLine)),
  );
  const taken: Seat = { engine, user, windows, journal };
  const { previousBackup, settings } = setup;
  if (previousBackup !== undefined) {
    const restore = (): void =>
      engine.restoreState(readBackup(session, previousBackup, "line"), settings.seed);
    showError(attempt(restore).error);
    session.drawnState = session.state;
    backUp(taken);
  }
  return taken;
}

function serve(seat: Seat): void {
  const { engine, journal } = seat;
  const observer: CommandObserver = {
    starting: ({ returns }) => (expectsTable = returns?.startsWith("Table") ?? false),
    finished: () => journal.commandFinished(),
  };
  parentPort?.on("message", (request: ToEngine) => {
    const result = engine.observing(observer, () => answer(seat, request));
    // As in `backUp`.
    Atomics.store(setup.signals, SIGNAL.interrupt, 0);
    engine.session.report.startClock(undefined);
    post({
      kind: "done",
      commandWords: result.needsRestart ? [] : engine.commandWords(),
      ...result,
    });
  });
}

void loadQuickJs(setup.settings.memoryMB).then((quickJs) =>
  serve((seat = takeSeat(new Engine(host, setup.settings, quickJs)))),
);

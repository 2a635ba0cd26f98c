// The engine's worker thread. While a line runs, only this thread writes to the terminal.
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
import { WindowController } from "../window/window-controller.js";
import { confirmAt } from "./confirm.js";
import { complete } from "./editor/complete.js";
import { InputQueue } from "./input-queue.js";
import { LiveReplay } from "./live-replay.js";
import {
  SHARED_SLOT,
  STILL_RUNNING,
  type EngineReply,
  type FromEngine,
  type ScreenMessage,
  type ToEngine,
  type WorkerSetup,
} from "./messages.js";
import { OutputFitter } from "./output-fitter.js";

/** The rows of an error message and its hint. */
const ERROR_ROWS = 2;

const setup = workerData as WorkerSetup;
const drawsInline = setup.terminal.graphics.protocol !== "none";
const post = (message: FromEngine): void => parentPort?.postMessage(message);

const inputQueue = new InputQueue(setup.inputPort, setup.shared);
const postToScreen = (message: ScreenMessage): void => post({ kind: "screen", message });

/** The engine, with the console's objects that depend on it. */
interface EngineContext {
  readonly engine: Engine;
  readonly user: TerminalUser;
  readonly windowController: WindowController;
  readonly journal: Journal;
  replay?: LiveReplay;
}

const outputFitter = new OutputFitter({
  graphics: setup.terminal.graphics,
  screen: () => inputQueue.screen,
  write: writeTo,
});

let context: EngineContext | undefined;
let runningText: string | undefined;
/** Whether the command that is running will return a table. */
let expectsTable = false;

const host: Host = {
  preferenceFile: preferenceFile(),
  write: (text) => outputFitter.write("stdout", text),
  writeError: (text) => outputFitter.write("stderr", text),
  screen: () => inputQueue.screen,
  errorScreen: () => inputQueue.screen,
  terminal: () => setup.terminal,
  showPicture(picture, wantedPx) {
    const show = outputFitter.preparePicture(picture, wantedPx, expectsTable);
    context?.engine.session.report.clearProgress();
    show();
  },
  isInterrupted() {
    context?.journal.catchUp();
    return Atomics.load(setup.shared, SHARED_SLOT.interrupt) !== 0;
  },
  confirm(question) {
    const session = context?.engine.session;
    if (!session || runningText === undefined || session.report.diversion) return false;
    post({ kind: "waiting" });
    outputFitter.endRow();
    const keyboard = inputQueue.keyboard(postToScreen);
    const agrees = session.report.offTheClock(() => confirmAt(keyboard, session, question));
    post({ kind: "starting", text: runningText });
    return agrees;
  },
  runProgram(commandLine) {
    Atomics.store(setup.shared, SHARED_SLOT.programStatus, STILL_RUNNING);
    post({ kind: "program", commandLine });
    Atomics.wait(setup.shared, SHARED_SLOT.programStatus, STILL_RUNNING);
    return Atomics.load(setup.shared, SHARED_SLOT.programStatus);
  },
};

function showError(error: Error | undefined): void {
  if (error) host.writeError(errorText(error, inputQueue.screen.useColour, setup.isDebugging));
}

function beginLine({ engine }: EngineContext, text: string): void {
  post({ kind: "starting", text: (runningText = text) });
  engine.session.report.startClock(setup.timeoutSeconds);
}

function backUp({ engine, journal }: EngineContext): void {
  // Listing variables runs JavaScript, so first suspend a pending Ctrl-C and clear the time limit.
  const interrupt = Atomics.exchange(setup.shared, SHARED_SLOT.interrupt, 0);
  engine.session.report.startClock(undefined);
  let variables: NamedTable[] | undefined;
  attempt(() => void (variables = engine.tableVariables()));
  Atomics.or(setup.shared, SHARED_SLOT.interrupt, interrupt);
  if (journal.lineEnded(variables)) engine.backups.closeRestored();
}

/** Backs up, then logs the line, so that the log never holds a line that the backup lacks. */
function finishLine(context: EngineContext, record: LogRecord): void {
  runningText = undefined;
  backUp(context);
  post({ kind: "finished", record });
}

function runAndLog(context: EngineContext, entry: Entry): Outcome {
  beginLine(context, entry.text);
  const { outcome, record } = context.user.runRecorded(entry);
  // After `InterpreterBroken` the main thread terminates this worker, and logs the line as stopped.
  if (!(outcome.error instanceof InterpreterBroken)) finishLine(context, record);
  return outcome;
}

function showValue({ engine, windowController }: EngineContext, value: Value): void {
  if (hasNothingToShow(value)) return;
  outputFitter.showValue(
    value,
    needsRedraw(engine.session) && drawsInline && !windowController.isOpen,
  );
}

/** Runs the entries of one input up to the first that fails, and returns its error. */
function runEntries(context: EngineContext, text: string, showsValues: boolean): Error | undefined {
  for (const entry of context.engine.entries(text)) {
    outputFitter.startLine();
    const outcome = runAndLog(context, entry);
    outputFitter.endRow();
    if (outcome.error) return outcome.error;
    if (showsValues) showValue(context, outcome.value);
  }
  return undefined;
}

function updateWindow({ windowController }: EngineContext): Partial<EngineReply> {
  const { error } = attempt(() => windowController.update());
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

/** Ends an input: redraws the spectrum if it has changed, and shows the error. */
function finishInput(context: EngineContext, error: Error | undefined): Partial<EngineReply> {
  const { session } = context.engine;
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  expectsTable = false;
  if (needsRedraw(session) && !host.isInterrupted() && !context.windowController.isOpen) {
    session.report.startClock(setup.timeoutSeconds);
    const drawn = attempt(() => drawInline(session));
    session.report.clearProgress();
    showError(drawn.error);
  }
  // Warnings and the error come last, so that a picture does not scroll them off the screen.
  outputFitter.repeatLostWarnings(error ? ERROR_ROWS : 0);
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function replay(context: EngineContext, request: ReplayRequest | undefined): Partial<EngineReply> {
  if (request) {
    context.replay = new LiveReplay(context.engine, request, {
      starting: (text) => beginLine(context, text),
      record: (record) => finishLine(context, record),
    });
  }
  const { value, error } = (request ? context.replay?.start() : context.replay?.step()) ?? {};
  outputFitter.endRow();
  showValue(context, value);
  return { ...finishInput(context, error), hasMoreToReplay: context.replay?.announce() ?? false };
}

function start(context: EngineContext): Partial<EngineReply> {
  const { error } = attempt(() =>
    loadUserConfig(context.engine, setup.settings.seed, (record) => finishLine(context, record)),
  );
  outputFitter.endRow();
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function handleRequest(context: EngineContext, request: ToEngine): Partial<EngineReply> {
  const { engine } = context;
  engine.session.report.startClock(undefined);
  if (request.kind === "complete") return { completion: complete(engine, request.before) };
  inputQueue.screen = request.screen;
  outputFitter.startInput();
  if (request.kind === "window") return updateWindow(context);
  if (request.kind === "replay") return replay(context, request.request);
  if (request.kind === "start") return start(context);
  return finishInput(context, runEntries(context, request.text, request.showsValues));
}

temporaryFileListeners.add((temporaryFile) => post({ kind: "writing", temporaryFile }));

function createContext(engine: Engine): EngineContext {
  const { session } = engine;
  const windowController = new WindowController(session, inputQueue, postToScreen);
  const user = (engine.user = new TerminalUser(engine, {
    keyboard: inputQueue.keyboard(postToScreen),
    windowController,
    waiting: () => post({ kind: "waiting" }),
    runAndLog: (entry) => runAndLog(created, entry),
  }));
  const journal = new Journal(session, setup.settings.backupFile, (isMidLine) =>
    Atomics.store(setup.shared, SHARED_SLOT.backedUpMidLine, Number(isMidLine)),
  );
  const created: EngineContext = { engine, user, windowController, journal };
  const { previousBackup, settings } = setup;
  if (previousBackup !== undefined) {
    const restore = (): void =>
      engine.restoreState(readBackup(session, previousBackup, "line"), settings.seed);
    showError(attempt(restore).error);
    session.drawnState = session.state;
    backUp(created);
  }
  return created;
}

function serve(context: EngineContext): void {
  const { engine, journal } = context;
  const observer: CommandObserver = {
    starting: ({ returns }) => (expectsTable = returns?.startsWith("Table") ?? false),
    finished: () => journal.commandFinished(),
  };
  parentPort?.on("message", (request: ToEngine) => {
    const result = engine.observing(observer, () => handleRequest(context, request));
    // Listing the command words runs JavaScript, which a Ctrl-C or an expired time limit would
    // stop.
    Atomics.store(setup.shared, SHARED_SLOT.interrupt, 0);
    engine.session.report.startClock(undefined);
    post({
      kind: "done",
      commandWords: result.needsRestart ? [] : engine.commandWords(),
      ...result,
    });
  });
}

void loadQuickJs(setup.settings.memoryMB).then((quickJs) =>
  serve((context = createContext(new Engine(host, setup.settings, quickJs)))),
);

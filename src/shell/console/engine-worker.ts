// The engine's thread. While a line runs, it writes to the terminal and the main thread does not.
import { parentPort, workerData } from "node:worker_threads";
import { ExitRequest } from "../../base/errors.js";
import { temporaryFileListeners } from "../../session/disk.js";
import type { Host } from "../../session/host.js";
import { drawInline, needsRedraw } from "../../session/picture.js";
import { restoreSnapshot, takeSnapshot } from "../../session/snapshot.js";
import { Engine } from "../engine.js";
import type { Entry } from "../entries.js";
import { Person } from "../interactive/person.js";
import { InterpreterBroken } from "../js/machine.js";
import { attempt, type Outcome } from "../log/record.js";
import { startPersonally } from "../personal-start.js";
import { preferenceFile } from "../preference-file.js";
import { errorText, hasNothingToShow, resultText } from "../show.js";
import { LEAVE_FULL_SCREEN } from "../terminal/full-screen.js";
import { writeTo } from "../terminal/streams.js";
import { Windows } from "../window/window-display.js";
import { complete } from "./complete.js";
import { Inbox } from "./inbox.js";
import {
  SIGNAL,
  STILL_RUNNING,
  type Done,
  type FromEngine,
  type ScreenMessage,
  type ToEngine,
  type WorkerSetup,
} from "./messages.js";

/** Rows of a table that is followed by a picture, and rows kept free around any other. */
const TABLE_ROWS = { beforePicture: 7, spare: 4 } as const;

const setup = workerData as WorkerSetup;
const post = (message: FromEngine): void => parentPort?.postMessage(message);

const inbox = new Inbox(setup.inputPort, setup.signals);
const postToScreen = (message: ScreenMessage): void => post({ kind: "screen", message });

/** An engine with the person who uses it. */
interface Seat {
  readonly engine: Engine;
  readonly person: Person;
  readonly windows: Windows;
}

let isMidLine = false;

function write(stream: "stdout" | "stderr", text: string): void {
  writeTo(stream, text);
  if (text.endsWith(LEAVE_FULL_SCREEN)) isMidLine = false;
  else if (text !== "" && !text.startsWith("\r")) isMidLine = !text.endsWith("\n");
}

const host: Host = {
  preferenceFile: preferenceFile(),
  write: (text) => write("stdout", text),
  writeError: (text) => write("stderr", text),
  screen: () => inbox.screen,
  errorScreen: () => inbox.screen,
  terminal: () => setup.terminal,
  isInterrupted: () => Atomics.load(setup.signals, SIGNAL.interrupt) !== 0,
  runProgram(commandLine) {
    Atomics.store(setup.signals, SIGNAL.programStatus, STILL_RUNNING);
    post({ kind: "program", commandLine });
    Atomics.wait(setup.signals, SIGNAL.programStatus, STILL_RUNNING);
    return Atomics.load(setup.signals, SIGNAL.programStatus);
  },
};

function endLine(): void {
  if (isMidLine) host.write("\n");
}

function showError(error: Error | undefined): void {
  if (error) host.writeError(errorText(error, inbox.screen.useColour, setup.isDebugging));
}

function runAndLog({ engine: { session }, person }: Seat, entry: Entry): Outcome {
  const before = session.state;
  post({ kind: "starting", text: entry.text });
  session.report.startClock(setup.timeoutSeconds);
  const { outcome, record } = person.runRecorded(entry);
  post({
    kind: "finished",
    record,
    snapshot: session.state === before ? undefined : takeSnapshot(session.state),
  });
  return outcome;
}

/** Runs the entries of one input up to the first that fails, and returns its error. */
function runEntries(seat: Seat, text: string, showsValues: boolean): Error | undefined {
  const { engine, windows } = seat;
  for (const entry of engine.entries(text)) {
    const outcome = runAndLog(seat, entry);
    endLine();
    if (outcome.error) return outcome.error;
    if (!showsValues || hasNothingToShow(outcome.value)) continue;
    const { screen } = inbox;
    const willDraw =
      needsRedraw(engine.session) && setup.terminal.graphics.protocol !== "none" && !windows.isOpen;
    const rows = Math.max(TABLE_ROWS.beforePicture, willDraw ? 0 : screen.rows - TABLE_ROWS.spare);
    host.write(`${resultText(outcome.value, { ...screen, rows })}\n`);
  }
  return undefined;
}

function followInWindow({ windows }: Seat): Partial<Done> {
  const { error } = attempt(() => void windows.follow());
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function run(seat: Seat, text: string, showsValues: boolean): Partial<Done> {
  const { session } = seat.engine;
  const error = runEntries(seat, text, showsValues);
  if (error instanceof ExitRequest) return { exitStatus: error.status };
  if (needsRedraw(session) && !host.isInterrupted() && !seat.windows.isOpen) {
    session.report.startClock(setup.timeoutSeconds);
    const drawn = attempt(() => void drawInline(session));
    session.report.clearProgress();
    showError(drawn.error);
  }
  // Last, so that a picture does not push it off the screen.
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function start(engine: Engine): Partial<Done> {
  const { error } = attempt(
    () =>
      void startPersonally(engine, setup.settings.seed, (record) =>
        post({ kind: "finished", record, snapshot: takeSnapshot(engine.session.state) }),
      ),
  );
  endLine();
  showError(error);
  return { needsRestart: error instanceof InterpreterBroken };
}

function answer(seat: Seat, request: ToEngine): Partial<Done> {
  const { engine } = seat;
  engine.session.report.startClock(undefined);
  if (request.kind === "complete") return { completion: complete(engine, request.before) };
  inbox.screen = request.screen;
  if (request.kind === "window") return followInWindow(seat);
  return request.kind === "start" ? start(engine) : run(seat, request.text, request.showsValues);
}

temporaryFileListeners.add((temporaryFile) => post({ kind: "writing", temporaryFile }));

void Engine.create(host, setup.settings).then((engine) => {
  if (setup.snapshot) restoreSnapshot(engine.session, setup.snapshot);
  const windows = new Windows(engine.session, inbox, postToScreen);
  const person = (engine.user = new Person(engine, {
    keyboard: inbox.keyboard(postToScreen),
    windows,
    waiting: () => post({ kind: "waiting" }),
    runAndLog: (entry) => runAndLog(seat, entry),
  }));
  const seat: Seat = { engine, person, windows };
  parentPort?.on("message", (request: ToEngine) => {
    const result = answer(seat, request);
    // Looking up variables runs JavaScript, which a Ctrl-C or a time limit that is over would stop.
    Atomics.store(setup.signals, SIGNAL.interrupt, 0);
    engine.session.report.startClock(undefined);
    post({
      kind: "done",
      commandWords: result.needsRestart ? [] : engine.commandWords(),
      ...result,
    });
  });
});

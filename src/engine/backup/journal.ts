// A backup is a journal: each frame holds only the objects that are new since the frame before.
import { UserError } from "../../base/errors.js";
import { someOf } from "../../base/text.js";
import { Table } from "../../gdb/table.js";
import { appendPieces, openFile, writeWhole } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import type { State } from "../../session/state.js";
import { headingOf, readStored, writeFrame } from "../../session/store/frames.js";
import { GraphWriter } from "../../session/store/graph.js";
import { statePackers, storedState } from "../../session/store/pack-state.js";
import { STATE_MIGRATIONS } from "../../session/store/schema/migrations.js";
import type { NamedTable, StoredState } from "../../session/store/stored-state.js";
import { unpackState } from "../../session/store/unpack-state.js";
import { latestVersion } from "../../session/store/versions.js";
import { withLatestTables } from "../../session/value.js";
import { packFile, unpackFile } from "./file-marks.js";

const BACKUP = { name: "backup", version: latestVersion(STATE_MIGRATIONS) };
/** The journal is compacted into one frame when it has grown by its first size plus this much. */
const SLACK_BYTES = 16 * 2 ** 20;
/** Within a line, each write is followed by this many times as long without one. */
const PAUSE_FACTOR = 40;

/** `line` is the state after the last line that ended; `command` may be from the middle of the next. */
export type Moment = "line" | "command";

export function readBackup(session: Session, path: string, moment: Moment): StoredState {
  const touched = new Set<string>();
  const state = readStored(openFile(path), BACKUP, (graph, root, version) => {
    const snapshot = {
      state: graph.value(graph.fields(root, "the root").get(moment)),
      processed: {},
    };
    return unpackState(session, snapshot, version, (content, place) =>
      unpackFile(content, place, touched),
    );
  });
  if (touched.size > 0)
    session.report.warn(
      `touched or copied since the backup, but unchanged in size and in the parts compared: ${someOf([...touched])}`,
    );
  return state;
}

export class Journal {
  /** Undefined until the file is begun, and after a write has failed. */
  private graph?: GraphWriter;
  private bytes = { now: 0, most: 0 };
  private line: { state: State; variables: readonly NamedTable[]; stored: StoredState };
  private saved: State;
  private unsaved?: State;
  private pausedUntilMs = 0;
  private lastWriteMs = 0;
  private hasWarned = false;

  /** `onMidLine` is told whether the file holds more than the last line that ended. */
  constructor(
    private readonly session: Session,
    private readonly path: string,
    private readonly onMidLine: (isMidLine: boolean) => void,
  ) {
    const { state } = session;
    this.line = { state, variables: [], stored: storedState(session, state, []) };
    this.saved = state;
  }

  commandFinished(): void {
    const { state } = this.session;
    this.unsaved = state === this.saved ? undefined : state;
    this.catchUp();
  }

  /** Writes the state after the last command, if that had to wait. It may be called from within the next. */
  catchUp(): void {
    if (!this.unsaved || performance.now() < this.pausedUntilMs) return;
    const startMs = performance.now();
    this.write(this.unsaved);
    const endMs = performance.now();
    // One slow write says little: it may have begun the file, or the machine was busy.
    this.pausedUntilMs = endMs + PAUSE_FACTOR * Math.min(endMs - startMs, this.lastWriteMs);
    this.lastWriteMs = endMs - startMs;
  }

  /** Returns whether the backup is up to date. */
  lineEnded(variables = this.line.variables): boolean {
    const { line, session } = this;
    const { state } = session;
    const isSame =
      state === line.state &&
      variables.length === line.variables.length &&
      variables.every(
        ({ name, table }, at) =>
          name === line.variables[at].name && table === line.variables[at].table,
      );
    if (!isSame) this.line = { state, variables, stored: storedState(session, state, variables) };
    if (!isSame || state !== this.saved || this.hasWarned) this.write(state);
    this.unsaved = undefined;
    this.pausedUntilMs = this.lastWriteMs = 0;
    return !this.hasWarned;
  }

  private write(state: State): void {
    const { line, session } = this;
    const variables = line.variables.flatMap(({ name, table }) => {
      const latest = withLatestTables(table, session.handles);
      return latest instanceof Table ? { name, table: latest } : [];
    });
    const command = state === line.state ? line.stored : storedState(session, state, variables);
    [this.saved, this.unsaved] = [state, undefined];
    try {
      this.add({ line: line.stored, command });
      this.onMidLine(command !== line.stored);
      if (this.hasWarned) session.report.note("the backup is up to date again");
      this.hasWarned = false;
    } catch (error) {
      this.graph = undefined;
      if (!(error instanceof UserError)) throw error;
      if (!this.hasWarned) session.report.warn(`the backup is behind: ${error.message}`);
      this.hasWarned = true;
    }
  }

  private add(root: Record<Moment, StoredState>): void {
    const { path, bytes, graph } = this;
    if (graph && bytes.now < bytes.most)
      return appendPieces(path, path, (write) => (bytes.now += writeFrame(graph.add(root), write)));
    const fresh = new GraphWriter(statePackers(packFile));
    writeWhole(path, path, (write) => {
      write(headingOf(BACKUP));
      const now = writeFrame(fresh.add(root), write);
      this.bytes = { now, most: 2 * now + SLACK_BYTES };
    });
    this.graph = fresh;
  }
}

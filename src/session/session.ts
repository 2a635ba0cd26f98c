import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { plainDBases } from "../gdb/database.js";
import { EMPTY_HIERARCHY } from "../gdb/hierarchy.js";
import { SlabCache } from "../spectrum/cache.js";
import { versionKey, type DiskFile } from "./files/disk.js";
import { FileGate, type GateSettings } from "./files/gate.js";
import { sha256Of } from "./files/sha256.js";
import type { Host } from "./host.js";
import { Reporter } from "./reporter.js";
import { EMPTY_STATE, type OpenSpectrum, type Settings, type State } from "./state.js";
import { databaseOf } from "./table-slots.js";

export const UNDO_STEPS = 100;
const CACHE_BYTES = 64 * 2 ** 20;

/** A state, and the command that leads from it (undo) or to it (redo). */
interface Step {
  readonly state: State;
  readonly command: string;
}

interface Timeline {
  readonly state: State;
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
}

const START: Timeline = { state: EMPTY_STATE, undo: [], redo: [] };

function withStep(undo: readonly Step[], step: Step): Step[] {
  const steps = undo.slice(1 - UNDO_STEPS);
  steps.push(step);
  return steps;
}

/** With all that has happened since `from` as one step. */
function merged(timeline: Timeline, from: Timeline | undefined): Timeline {
  const last = timeline.undo.at(-1);
  if (!from || !last) return timeline;
  return { ...timeline, undo: withStep(from.undo, { state: from.state, command: last.command }) };
}

/** The fields of a command's declaration that decide its steps of undo. */
interface UndoRole {
  readonly movesInHistory?: boolean;
  readonly mergesInUndo?: boolean;
}

export interface SessionSettings extends Omit<
  GateSettings,
  "isOpenSpectrum" | "sha256Of" | "confirm"
> {
  readonly jobs?: number;
}

/** The open spectra and settings with their history, and the services that commands use. */
export class Session {
  readonly gdb = databaseOf(this);
  readonly handles = this.gdb.handles;
  readonly cache = new SlabCache(CACHE_BYTES);
  readonly files: FileGate;
  readonly report: Reporter;
  /** The most threads that a command may use, if the user has said. */
  readonly jobs?: number;
  /** The state of the last picture that the terminal got. */
  drawnState: State = EMPTY_STATE;
  private timeline = START;
  private readonly hashes = new Map<string, string>();
  /** Where the present line's unbroken run of commands that merge in undo began. */
  private editsFrom?: Timeline;

  constructor(
    readonly host: Host,
    { jobs, ...access }: SessionSettings,
  ) {
    const isOpenSpectrum = (realPath: string): boolean =>
      this.state.spectra.some(({ data }) => data.realPaths.has(realPath));
    this.files = new FileGate({
      ...access,
      isOpenSpectrum,
      sha256Of: (file) => this.sha256Of(file),
      warn: (text) => this.report.warn(text),
      confirm: (question) => host.confirm?.(question) ?? false,
    });
    this.report = new Reporter(host);
    this.jobs = jobs;
  }

  get state(): State {
    return this.timeline.state;
  }

  get current(): OpenSpectrum {
    const current = this.state.spectra.find(({ name }) => name === this.state.currentName);
    if (!current)
      throw new UserError(
        "no spectrum is open",
        "open one with fo FILE, or make one with simulate",
      );
    return current;
  }

  /** An open spectrum by its name, its path, or its number in `fs`. */
  find(reference: string): OpenSpectrum | undefined {
    const { spectra } = this.state;
    return (
      spectra.find(({ name }) => name === reference) ??
      spectra.find(({ data: { origin } }) => "path" in origin && origin.path === reference) ??
      (/^[1-9]\d*$/.test(reference) ? spectra.at(Number(reference) - 1) : undefined)
    );
  }

  named(reference: string): OpenSpectrum {
    const found = this.find(reference);
    if (found) return found;
    const names = this.state.spectra.map(({ name }) => name);
    throw new UserError(
      `no open spectrum is called ${quoted(reference)}`,
      didYouMean(reference, names) ?? "fs lists the open spectra",
    );
  }

  /** Each version of a file is hashed once. */
  sha256Of(file: DiskFile): string {
    const key = versionKey(file.version);
    const sha256 =
      this.hashes.get(key) ?? sha256Of(file, this.report.progress(`checking ${file.path}`));
    this.hashes.set(key, sha256);
    return sha256;
  }

  update(change: Partial<State>): void {
    const switches = "currentName" in change && change.currentName !== this.state.currentName;
    this.timeline = {
      ...this.timeline,
      state: { ...this.state, ...(switches && { previousViews: [] }), ...change },
    };
  }

  updateSettings(change: Partial<Settings>): void {
    this.update({ settings: { ...this.state.settings, ...change } });
  }

  /** Puts each of these in the place of the open spectrum with its name. */
  replace(changed: readonly OpenSpectrum[]): void {
    const byName = new Map(changed.map((spectrum) => [spectrum.name, spectrum]));
    this.update({
      spectra: this.state.spectra.map((spectrum) => byName.get(spectrum.name) ?? spectrum),
    });
  }

  /** Runs a command. If it fails, nothing has changed; if it changes anything, that is one undo step. */
  transact<T>(command: string, run: () => T, { movesInHistory, mergesInUndo }: UndoRole = {}): T {
    const { timeline: before, editsFrom } = this;
    try {
      const result = run();
      if (!movesInHistory && this.state !== before.state) {
        const { undo } = mergesInUndo ? before : merged(before, editsFrom);
        const step = { state: before.state, command };
        this.timeline = { state: this.state, undo: withStep(undo, step), redo: [] };
        this.editsFrom = mergesInUndo ? (editsFrom ?? before) : undefined;
      }
      return result;
    } catch (error) {
      this.timeline = before;
      this.editsFrom = editsFrom;
      throw error;
    }
  }

  /** A line's loop over cells becomes one undo step, so that it can be undone and does not push out the history. */
  endLine(): void {
    this.timeline = merged(this.timeline, this.editsFrom);
    this.editsFrom = undefined;
  }

  /** Goes one step back or forward, and returns the name of the command that was undone or redone. */
  travel(direction: "undo" | "redo"): string {
    const step = this.timeline[direction].at(-1);
    if (!step) throw new UserError(`there is nothing to ${direction}`);
    this.editsFrom = undefined;
    const opposite = direction === "undo" ? "redo" : "undo";
    this.timeline = {
      ...this.timeline,
      state: step.state,
      [direction]: this.timeline[direction].slice(0, -1),
      [opposite]: [...this.timeline[opposite], { state: this.state, command: step.command }],
    };
    return step.command;
  }

  /** Starts again from `state`, with no history. */
  reset(state: State = EMPTY_STATE): void {
    this.timeline = { ...START, state };
    this.editsFrom = undefined;
  }

  /** Gives out handles as a new session would, so that a replay gets the same ones. No script may hold one. */
  renumberHandles(): void {
    const dBases = plainDBases(this.state.gdb);
    this.reset({ ...this.state, gdb: EMPTY_HIERARCHY });
    this.handles.forgetAll();
    for (const dBase of dBases) this.gdb.addDBase(dBase);
  }
}

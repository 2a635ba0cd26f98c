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
import { LoadedSpectrum, type Origin } from "./loaded-spectrum.js";
import { Reporter } from "./reporter.js";
import { EMPTY_STATE, type OpenSpectrum, type Settings, type State } from "./state.js";
import { databaseOf } from "./table-slots.js";

export const UNDO_STEPS = 100;
/** The size of the cache of spectral data, which all open spectra share. */
const CACHE_BYTES = 64 * 2 ** 20;

/**
 * An entry of the undo or redo stack: a state, and the command that leads from it (undo) or to it
 * (redo).
 */
interface UndoStep {
  readonly state: State;
  readonly command: string;
}

/**
 * The current state with its undo and redo stacks. All are immutable, so a rollback is one
 * assignment.
 */
interface UndoHistory {
  readonly state: State;
  readonly undo: readonly UndoStep[];
  readonly redo: readonly UndoStep[];
}

const EMPTY_HISTORY: UndoHistory = { state: EMPTY_STATE, undo: [], redo: [] };

/** Pushes a step, dropping the oldest beyond `UNDO_STEPS`. */
function withStep(undo: readonly UndoStep[], step: UndoStep): UndoStep[] {
  const steps = undo.slice(1 - UNDO_STEPS);
  steps.push(step);
  return steps;
}

/** The history with all steps since `from` merged into one undo step. */
function mergedSince(history: UndoHistory, from: UndoHistory | undefined): UndoHistory {
  const last = history.undo.at(-1);
  if (!from || !last) return history;
  return { ...history, undo: withStep(from.undo, { state: from.state, command: last.command }) };
}

/** The fields of a command's declaration that decide how it is recorded for undo. */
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
  /** All file access goes through the gate, which enforces the sandbox. */
  readonly files: FileGate;
  readonly report: Reporter;
  /** The most threads that a command may use, if --jobs was given. */
  readonly jobs?: number;
  /** The state that was last drawn in the terminal, to tell when a redraw is due. */
  drawnState: State = EMPTY_STATE;
  private history = EMPTY_HISTORY;
  private readonly hashes = new Map<string, string>();
  /**
   * The history before the current run of consecutive `mergesInUndo` commands, if one is under way.
   */
  private editsFrom?: UndoHistory;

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
      confirm: (question) => host.confirm?.(question) ?? false,
    });
    this.report = new Reporter(host);
    this.jobs = jobs;
  }

  get state(): State {
    return this.history.state;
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

  /** A file's SHA-256, cached for each version of the file. */
  sha256Of(file: DiskFile): string {
    const key = versionKey(file.version);
    const sha256 =
      this.hashes.get(key) ?? sha256Of(file, this.report.progress(`checking ${file.path}`));
    this.hashes.set(key, sha256);
    return sha256;
  }

  /** Reads a spectrum's header. Its noise will be found as the preferences say. */
  load(origin: Origin): LoadedSpectrum {
    const isRnmr = this.state.preferences.noise === "rnmr";
    return new LoadedSpectrum(isRnmr ? { ...origin, noise: "rnmr" } : origin, this.cache);
  }

  /** Changes the state. Switching to another spectrum clears the zoom history of `zp`. */
  update(change: Partial<State>): void {
    const switches = "currentName" in change && change.currentName !== this.state.currentName;
    this.history = {
      ...this.history,
      state: { ...this.state, ...(switches && { previousViews: [] }), ...change },
    };
  }

  updateSettings(change: Partial<Settings>): void {
    this.update({ settings: { ...this.state.settings, ...change } });
  }

  /** Replaces the open spectra that have the same names as those in `changed`. */
  replace(changed: readonly OpenSpectrum[]): void {
    const byName = new Map(changed.map((spectrum) => [spectrum.name, spectrum]));
    this.update({
      spectra: this.state.spectra.map((spectrum) => byName.get(spectrum.name) ?? spectrum),
    });
  }

  /**
   * Runs a command as a transaction: an error rolls the state back, and any change is one undo
   * step.
   */
  transact<T>(command: string, run: () => T, { movesInHistory, mergesInUndo }: UndoRole = {}): T {
    const { history: before, editsFrom } = this;
    try {
      const result = run();
      if (!movesInHistory && this.state !== before.state) {
        const { undo } = mergesInUndo ? before : mergedSince(before, editsFrom);
        const step = { state: before.state, command };
        this.history = { state: this.state, undo: withStep(undo, step), redo: [] };
        this.editsFrom = mergesInUndo ? (editsFrom ?? before) : undefined;
      }
      return result;
    } catch (error) {
      this.history = before;
      this.editsFrom = editsFrom;
      throw error;
    }
  }

  /**
   * Merges the line's last run of `mergesInUndo` commands into one undo step, so that a loop over
   * cells is undone at once and does not push older steps out of the history.
   */
  endLine(): void {
    this.history = mergedSince(this.history, this.editsFrom);
    this.editsFrom = undefined;
  }

  /** Undoes or redoes one step, and returns the name of that step's command. */
  undoOrRedo(direction: "undo" | "redo"): string {
    const step = this.history[direction].at(-1);
    if (!step) throw new UserError(`there is nothing to ${direction}`);
    this.editsFrom = undefined;
    const opposite = direction === "undo" ? "redo" : "undo";
    this.history = {
      ...this.history,
      state: step.state,
      [direction]: this.history[direction].slice(0, -1),
      [opposite]: [...this.history[opposite], { state: this.state, command: step.command }],
    };
    return step.command;
  }

  /** Starts again from `state`, with no history. */
  reset(state: State = EMPTY_STATE): void {
    this.history = { ...EMPTY_HISTORY, state };
    this.editsFrom = undefined;
  }

  /**
   * Renumbers the gdb handles as a new session would, so that a replay gets the same ones. It
   * clears the undo history, and must not be called while a script holds a handle.
   */
  renumberHandles(): void {
    const dBases = plainDBases(this.state.gdb);
    this.reset({ ...this.state, gdb: EMPTY_HIERARCHY });
    this.handles.forgetAll();
    for (const dBase of dBases) this.gdb.addDBase(dBase);
  }
}

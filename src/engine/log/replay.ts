import { basename, dirname, join, relative, resolve } from "node:path";
import { ExitRequest, Halt, orFailure, UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { withPreferences } from "../../commands/params/preference-values.js";
import type { DiskFile } from "../../session/files/disk.js";
import type { FileChange } from "../../session/files/gate.js";
import type { Value } from "../../session/value.js";
import type { Entry } from "../entries.js";
import { applyUserConfigNote } from "../user-config.js";
import { isComparable } from "./file-use.js";
import { formatNote, LOG_VERSION, parseNote, type Note } from "./format.js";
import { LoggedInputs } from "./inputs.js";
import { KeptFiles } from "./kept-files.js";
import type { ReplayTarget, RunningReplay } from "./line-runner.js";
import { VERSION_1_PREFERENCES } from "./migrations.js";
import { runRecorded, type LogRecord } from "./record.js";
import { RecordedUser } from "./recorded-user.js";
import { UnfinishedLine, type UnfinishedNote } from "./unfinished.js";

export interface ReplayOptions {
  /** A changed input or result is an error rather than a warning. */
  readonly verifies: boolean;
  /** Let the replay overwrite existing files without keeping their earlier content. */
  readonly overwrites: boolean;
  starting?(text: string): void;
  /** Receives each replayed line's record, so that this session's own log can include it. */
  record?(record: LogRecord): void;
}

/** The notes and comments that belong to the line before them, so a pause comes after them. */
const TRAILING_NOTE = /^\s*#(@ (result|output|input|reseed) |(?!@ | nmrsh log ))/;

/** A log that is being run in the sandbox, all at once or a line at a time. */
export class Replay implements RunningReplay {
  value: Value;
  version = LOG_VERSION;
  readonly kept?: KeptFiles;
  readonly isExact: boolean;
  backupCopy?: string;
  private readonly entries: Generator<Entry>;
  private readonly inputs: LoggedInputs;
  private readonly user: RecordedUser;
  private readonly folderAliases: string[] = [];
  private readonly changedFiles = new Set<string>();
  private readonly counts = { lines: 0, results: 0, outputs: 0, differences: 0 };
  private upcoming?: Entry;
  /**
   * The last line's digest and output hashes (by real path), to compare with the notes after it.
   */
  private last?: { line: number; digest?: string; outputs: ReadonlyMap<unknown, string> };
  private unfinished?: UnfinishedLine;
  private line = 0;
  private recordedFolder?: string;

  /**
   * Without `options` the log runs as a macro, in the session as it is, and its results are not
   * checked.
   */
  constructor(
    private readonly engine: ReplayTarget,
    readonly path: string,
    text: string,
    private readonly options?: ReplayOptions,
  ) {
    this.entries = engine.entries(text);
    this.inputs = new LoggedInputs(engine.session, text);
    const folder = join(
      engine.session.files.workingFolder,
      `.nmrsh-kept-${process.pid}-${Date.now()}`,
    );
    this.kept =
      options?.overwrites === false ? new KeptFiles({ folder, own: [] }) : engine.replay?.kept;
    this.isExact = options !== undefined || engine.replay?.isExact === true;
    this.user = new RecordedUser(engine);
    this.readNext();
    if (options) engine.fileUse();
  }

  /** The line at which the replay will go on; undefined at its end. */
  get nextLine(): number | undefined {
    return this.upcoming?.line;
  }

  get summary(): string {
    const { lines, results, outputs, differences } = this.counts;
    const files = outputs > 0 ? ` and ${count(outputs, "written file")}` : "";
    const verdict =
      differences > 0
        ? `${count(differences, "difference")} from the log`
        : `${count(results, "result")}${files} as recorded`;
    return `replayed ${count(lines, "line")}; ${verdict}`;
  }

  /** Runs the entries that start at `lastLine` or before. */
  advance(lastLine = Infinity): void {
    const { engine, path, inputs, kept } = this;
    const { files } = engine.session;
    const check = (file: DiskFile): void => this.checkInput(file);
    const keep = (change: FileChange, _: string, realPath: string): void => {
      kept?.beforeChange(change, realPath);
      this.changedFiles.add(realPath);
    };
    const outer = [engine.replay, engine.user, files.folderAliases, files.predatesReplay] as const;
    [engine.replay, engine.user] = [this, this.user];
    if (this.options) files.predatesReplay = (realPath) => !this.changedFiles.has(realPath);
    files.readListeners.add(check);
    files.changeListeners.add(keep);
    this.recordVersion(this.version);
    try {
      files.sandboxed({ file: path, recorded: inputs.recorded }, () => {
        files.folderAliases = this.folderAliases;
        for (let entry; (entry = this.upcoming); this.readNext()) {
          if (entry.line > lastLine && !TRAILING_NOTE.test(entry.text)) break;
          this.step(entry);
        }
      });
    } catch (error) {
      // Someone who edits a log may end it early with `exit`.
      if (error instanceof ExitRequest && error.status === 0)
        return void (this.upcoming = undefined);
      this.readNext();
      if (error instanceof UserError) this.locate(error);
      throw error;
    } finally {
      [engine.replay, engine.user, files.folderAliases, files.predatesReplay] = outer;
      files.readListeners.delete(check);
      files.changeListeners.delete(keep);
      this.recordVersion(LOG_VERSION);
    }
  }

  /** Ends the keeping of overwritten files. With `restores` they get their earlier content back. */
  settleFiles(restores: boolean): void {
    const { files, report } = this.engine.session;
    const sentences = this.kept?.settle(files.workingFolder, restores) ?? [];
    for (const sentence of sentences) report.warn(sentence);
    if (sentences.length > 0) report.note("with --overwrite, a replay simply replaces such files");
  }

  /** A console's log holds an older log's lines among those that the user types, which are of the latest version. */
  private recordVersion(version: number): void {
    if (this.version !== LOG_VERSION)
      this.options?.record?.({ text: formatNote({ kind: "version", version }), inputs: [] });
  }

  /** Reads the next entry into `upcoming`. */
  private readNext(): void {
    const next = this.entries.next();
    this.upcoming = next.done ? undefined : next.value;
  }

  /** Adds the log's line to an error, and a hint if the replay is in the wrong folder. */
  private locate(error: UserError): void {
    error.places.push(`${this.path}:${this.line}`);
    const isElsewhere =
      this.recordedFolder !== undefined &&
      this.recordedFolder !== this.engine.session.files.workingFolder;
    if (isElsewhere && /no such file|no file matches|may not read/.test(error.message)) {
      error.hint = `the log's paths start from ${this.recordedFolder}; replay it from there${error.hint ? `, or ${error.hint}` : ""}`;
    }
  }

  /** Reports a difference from the log: a warning or, with --verify, an error. */
  private reportDifference(difference: string): void {
    this.counts.differences++;
    // A `Halt`, so that a macro cannot catch it.
    if (this.options?.verifies)
      throw new Halt(difference, "without --verify the log is replayed all the same");
    this.engine.session.report.warn(`${this.path}:${this.line}: ${difference}`);
  }

  private checkInput(file: DiskFile): void {
    const isOwn = this.options !== undefined && this.engine.fileUse().isOwn(file);
    if (this.inputs.has(file)) {
      const difference = isOwn && !isComparable(file) ? undefined : this.inputs.mismatch(file);
      if (difference !== undefined) this.reportDifference(difference);
    } else if (!isOwn) {
      // The log has no hash of this file, so an unfinished line had stopped before reading it.
      this.unfinished?.stopIfDone();
      if (this.options?.verifies)
        this.reportDifference(`the log records no SHA-256 of ${file.path}`);
    }
  }

  private step(entry: Entry): void {
    const { engine, options } = this;
    this.line = entry.line;
    if (entry.kind === "comment") return this.applyNote(parseNote(entry.text), entry.text);
    this.last = undefined;
    this.counts.lines++;
    if (!options)
      return void (this.value = this.withAnswers(entry.text, () => engine.evaluate(entry)));
    const { outcome, record, digest, files } = this.withAnswers(entry.text, () =>
      runRecorded(engine, entry),
    );
    options.record?.(record);
    if (files.hasChanges) this.reviewFiles();
    if (outcome.error) throw outcome.error;
    this.value = outcome.value;
    const outputs = new Map(files.outputs.map(({ realPath, sha256 }) => [realPath, sha256]));
    this.last = { line: entry.line, digest, outputs };
  }

  /** Runs a line with the `#@ answers` before it, and then discards any that it did not use. */
  private withAnswers<T>(text: string, run: () => T): T {
    this.options?.starting?.(text);
    try {
      return run();
    } finally {
      this.user.answers.length = 0;
    }
  }

  /**
   * Tells the user at once where overwritten files are kept, in case the replay is killed before it
   * can restore them.
   */
  private reviewFiles(): void {
    const { files, report } = this.engine.session;
    const paths = this.kept?.review().map((path) => relative(files.workingFolder, path)) ?? [];
    if (!this.kept || paths.length === 0) return;
    const others = paths.length > 1 ? ` and ${count(paths.length - 1, "other file")}` : "";
    report.note(
      `${this.path}:${this.line}: keeping the earlier ${paths[0]}${others} in ${basename(this.kept.keeping.folder)} for now`,
    );
  }

  /** Acts on a `#@` note: checks a result or output, or restores a seed or setting. */
  private applyNote(note: Note | undefined, text: string): void {
    const { engine, options, last } = this;
    const { session } = engine;
    switch (note?.kind) {
      case undefined:
        break;
      case "input":
        return;
      case "folder":
        this.recordedFolder = resolve(dirname(session.files.realPath(this.path)), note.path);
        return;
      case "result":
        if (!last) return;
        this.line = last.line;
        this.counts.results++;
        if (last.digest !== note.digest)
          this.reportDifference("the result differs from the one that the log recorded");
        return;
      case "output":
        return this.checkOutput(note);
      case "session":
        if (options) session.reset();
        this.version = note.version;
        if (note.version === 1)
          session.update(withPreferences(session.state, VERSION_1_PREFERENCES));
        break;
      case "version":
        this.version = note.version;
        break;
      case "here":
        this.folderAliases.push(note.path);
        break;
      case "memory":
        if (note.megabytes > engine.settings.memoryMB)
          session.report.note(`${this.path} was kept with --memory ${note.megabytes}`);
        break;
      case "restarted":
        if (options) engine.restart(note.seed);
        else session.reset(session.state);
        break;
      case "seed":
        if (options) engine.resetLanguages(note.seed);
        break;
      case "reseed":
        if (options) engine.reseed(note.seed);
        break;
      case "backup":
        this.backupCopy = note.path;
        break;
      case "answers":
        this.user.answers.push(note.lines);
        break;
      case "preferences":
      case "init":
        applyUserConfigNote(engine, note);
        break;
      case "failed":
      case "partial":
      case "interrupted":
        this.repeat(note);
        break;
      default:
    }
    if (!options) return;
    const { inputs, hasChanges } = engine.fileUse().take();
    options.record?.({ text: `${text}\n`, inputs });
    if (hasChanges) this.reviewFiles();
  }

  private checkOutput({ path, sha256 }: Extract<Note, { kind: "output" }>): void {
    if (!this.last) return;
    const realPath = orFailure(() => this.engine.session.files.realPath(path));
    this.line = this.last.line;
    this.counts.outputs++;
    const written = this.last.outputs.get(realPath);
    if (written === undefined)
      this.reportDifference(`${path} is not written, though the log records it`);
    else if (written !== sha256)
      this.reportDifference(`${path} is not written as the log recorded: its SHA-256 differs`);
  }

  /** Replays a line that failed or was interrupted, as far as it got. */
  private repeat(note: UnfinishedNote): void {
    this.last = undefined;
    const line = (this.unfinished = new UnfinishedLine(note));
    try {
      this.withAnswers(note.text, () => line.repeat(this.engine));
    } finally {
      this.unfinished = undefined;
    }
    if (note.kind === "interrupted") {
      this.engine.session.report.note(
        `${this.path}:${this.line}: this line was interrupted; variables that it was changing may differ`,
      );
    }
  }
}

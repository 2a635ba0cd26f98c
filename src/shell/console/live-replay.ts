import { printable, truncate } from "../../base/text.js";
import type { Engine } from "../../engine/engine.js";
import { Replay, type ReplayOptions } from "../../engine/log/replay.js";
import type { ReplayRequest } from "../../engine/log/replay-request.js";
import { attempt, type Outcome } from "../../engine/outcome.js";

/**
 * A line of the log that runs something: a command, or the note of a failed, partial or interrupted
 * one.
 */
const ACTIVE_LINE = /^\s*([^\s#]|#@ (failed|partial|interrupted) )/;

/** `replay --step` and `--until`: the user steps through a log, and may type other lines in between. */
export class LiveReplay {
  private readonly replay: Replay;
  private readonly lines: readonly string[];

  constructor(
    private readonly engine: Engine,
    private readonly request: ReplayRequest,
    hooks: Pick<ReplayOptions, "starting" | "record">,
  ) {
    this.replay = new Replay(engine, request.path, request.text, { ...request, ...hooks });
    this.lines = request.text.split("\n");
  }

  /** Runs up to the line that was asked for, or else only the log's opening notes. */
  start(): Outcome {
    return this.advance(this.request.lastLine ?? (this.nextActive() ?? Infinity) - 1);
  }

  step(): Outcome {
    const line = this.nextActive();
    if (line !== undefined) this.engine.session.report.show(`${this.quote(line)}\n`);
    return this.advance(line ?? Infinity);
  }

  /** Says what comes next, and returns whether anything does. */
  announce(): boolean {
    const line = this.nextActive();
    const { report } = this.engine.session;
    report.note(line === undefined ? this.replay.summary : `Enter runs ${this.quote(line)}`);
    return line !== undefined;
  }

  private advance(lastLine: number): Outcome {
    const { replay } = this;
    replay.value = undefined;
    const outcome = attempt(() => (replay.advance(lastLine), replay.value));
    // The user continues from here, so the files must be as the log has left them so far.
    const settled = attempt(() => replay.settleFiles(false));
    return settled.error ? settled : outcome;
  }

  private nextActive(): number | undefined {
    for (let line = this.replay.nextLine ?? Infinity; line <= this.lines.length; line++)
      if (ACTIVE_LINE.test(this.lines[line - 1])) return line;
    return undefined;
  }

  private quote(line: number): string {
    return `${printable(this.request.path)}:${line}: ${truncate(printable(this.lines[line - 1]), 200)}`;
  }
}

import { Halt, Interrupted, TimedOut } from "../base/errors.js";
import type { Progress } from "../base/progress.js";
import { printable, printableLines, truncate, wrap } from "../base/text.js";
import type { Picture } from "../render/figure.js";
import type { Host } from "./host.js";

/** Work that ends sooner shows no progress. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_CELLS = 20;

const STYLE = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export function styled(text: string, style: keyof typeof STYLE, useColour = true): string {
  return useColour && text !== "" ? `\x1b[${STYLE[style]}m${text}\x1b[0m` : text;
}

/** Receives all output in place of the terminal, while a viewer or a panel has the screen. */
export interface OutputDiversion {
  text(text: string): void;
  picture(picture: Picture): void;
  progress(line: string): void;
}

/** A running line's output, warnings and progress bar, and the check for Ctrl-C and the time limit. */
export class Reporter {
  private limit?: { readonly seconds: number; readonly endsAtMs: number };
  private readonly warnedOnce = new Set<string>();
  private showsProgress = false;
  private rescue?: () => void;
  private isRescuing = false;
  diversion?: OutputDiversion;

  constructor(private readonly host: Host) {}

  startClock(seconds: number | undefined): void {
    this.limit =
      seconds === undefined ? undefined : { seconds, endsAtMs: Date.now() + 1000 * seconds };
  }

  /** Runs `wait`, which waits for the user, without counting its time towards the time limit. */
  offTheClock<T>(wait: () => T): T {
    const [{ limit }, startedAtMs] = [this, Date.now()];
    this.limit = undefined;
    try {
      return wait();
    } finally {
      this.limit = limit && { ...limit, endsAtMs: limit.endsAtMs + Date.now() - startedAtMs };
    }
  }

  diverted<T>(diversion: OutputDiversion, run: () => T): T {
    const outer = this.diversion;
    this.diversion = diversion;
    try {
      return run();
    } finally {
      this.diversion = outer;
    }
  }

  /** Throws if the user has pressed Ctrl-C or the time is up. */
  poll(): void {
    if (this.isRescuing) return;
    if (this.host.isInterrupted()) throw new Interrupted();
    if (this.limit && Date.now() > this.limit.endsAtMs) throw new TimedOut(this.limit.seconds);
  }

  /** Calls `rescue` to save partial results, if Ctrl-C or the time limit ends `work`. The command still fails. */
  withRescue<T>(rescue: () => void, work: () => T): T {
    this.rescue = rescue;
    try {
      return work();
    } catch (error) {
      if (error instanceof Halt) this.runRescue();
      throw error;
    } finally {
      this.rescue = undefined;
    }
  }

  /** For the caller of a run without a console, where a time limit ends a command without running its `catch` blocks. */
  runRescue(): void {
    const { rescue } = this;
    this.rescue = undefined;
    this.isRescuing = true;
    try {
      rescue?.();
    } finally {
      this.isRescuing = false;
    }
  }

  progress(activity: string): Progress {
    let nextDrawMs = Date.now() + QUIET_MS;
    return (fractionDone) => {
      this.poll();
      if (Date.now() < nextDrawMs) return;
      nextDrawMs = Date.now() + REDRAW_MS;
      const screen = this.host.errorScreen();
      if (!screen) return;
      const bar = "█".repeat(Math.round(BAR_CELLS * fractionDone)).padEnd(BAR_CELLS, "░");
      const line = `${bar} ${Math.floor(100 * fractionDone)}% ${printable(activity)}`;
      if (this.diversion) return this.diversion.progress(line);
      this.host.writeError(`\r${truncate(line, screen.columns - 1)}\x1b[K`);
      this.showsProgress = true;
    };
  }

  clearProgress(): void {
    if (this.showsProgress) this.host.writeError("\r\x1b[K");
    this.showsProgress = false;
  }

  /** A script's own text. A terminal gets it without control characters; a pipe gets it as it is. */
  print(text: string, stream: "stdout" | "stderr" = "stdout"): void {
    this.clearProgress();
    if (this.diversion) this.diversion.text(printableLines(text));
    else if (stream === "stdout") this.host.write(this.host.screen() ? printableLines(text) : text);
    else this.host.writeError(this.host.errorScreen() ? printableLines(text) : text);
  }

  /** Output in which the user's text is escaped already. It may hold nmrsh's own escape sequences. */
  show(output: string): void {
    this.clearProgress();
    if (this.diversion) this.diversion.text(output);
    else this.host.write(output);
  }

  note(text: string): void {
    this.say(text, "dim");
  }

  warn(text: string): void {
    this.say(`warning: ${text}`, "yellow");
  }

  /** For a warning that a script's loop would otherwise repeat at every iteration. */
  warnOnce(text: string): void {
    if (!this.warnedOnce.has(text)) this.warn(text);
    this.warnedOnce.add(text);
  }

  private say(text: string, style: keyof typeof STYLE): void {
    this.clearProgress();
    if (this.diversion) return this.diversion.text(`${printable(text)}\n`);
    const screen = this.host.errorScreen();
    // A terminal would break the line inside a word, or a number.
    const lines = screen ? wrap(printable(text), screen.columns) : [printable(text)];
    this.host.writeError(`${styled(lines.join("\n"), style, screen?.useColour ?? false)}\n`);
  }
}

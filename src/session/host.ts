import type { Picture } from "../render/figure.js";
import type { Size } from "../render/scene.js";
import type { Graphics, Screen } from "../render/terminal/inline.js";
import type { Preferences } from "./settings.js";

/** The terminal's graphics protocol, and how it was detected. */
export interface TerminalReport {
  readonly graphics: Graphics;
  readonly findings: readonly (readonly [topic: string, finding: string])[];
}

/** Where the user's preferences are kept between sessions. */
export interface PreferenceFile {
  readonly path: string;
  /** A damaged file gives a warning and no preferences. */
  load(warn: (warning: string) => void): Partial<Preferences>;
  /** An entry that is undefined goes back to its default. A damaged file is left as it is, with an error. */
  save(change: Partial<Preferences>): void;
}

/** The world outside a session: the console, a run without one, or a program that embeds nmrsh. */
export interface Host {
  readonly preferenceFile?: PreferenceFile;
  write(text: string): void;
  /** Binary data for standard output. Absent where standard output carries only text. */
  writeBytes?(bytes: Uint8Array): void;
  /** The whole run is one command, whose data may go to standard output as a Unix filter's does. */
  readonly isFilter?: boolean;
  writeError(text: string): void;
  /** Undefined where standard output is no terminal. */
  screen(): Screen | undefined;
  /** Undefined where standard error is no terminal. */
  errorScreen(): Screen | undefined;
  terminal(): TerminalReport;
  /** Draws a picture in the rows that the line's other output leaves free. If absent, pictures are written inline. */
  showPicture?(picture: Picture, wantedPx: Partial<Size>): void;
  isInterrupted(): boolean;
  /** The next bytes of standard input; none at its end. Absent where scripts cannot read it. */
  readInput?(): Buffer;
  /** Asks the user for a yes or a no. Absent where nobody can be asked. */
  confirm?(question: string): boolean;
  /** Runs a line in the user's shell and returns its exit status. */
  runProgram(commandLine: string): number;
}

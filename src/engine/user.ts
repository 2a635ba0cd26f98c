import type { Command } from "../commands/command.js";
import type { Value } from "../session/value.js";
import { attempt, type Outcome } from "./outcome.js";

/** A call of a command, with its arguments checked. */
export interface Request {
  readonly command: Command;
  readonly args: Readonly<Record<string, unknown>>;
  readonly hasArguments: boolean;
}

/** Whoever can answer what a command leaves open: a person, or a log that holds their answers. */
export interface User {
  /** Whether a call without arguments is theirs, even if the command requires some. */
  takesBare?(command: Command): boolean;
  takes(request: Request): boolean;
  /** Runs lines with explicit values in place of the request, and returns the last one's value. */
  serve(request: Request): Value;
}

export type RunLine = (line: string) => Outcome;

export function runLine(engine: { runLines(text: string): Value }, line: string): Outcome {
  return attempt(() => engine.runLines(line));
}

/** The value of an interaction is that of its last line that worked. */
export function lastValue(serve: (run: RunLine) => void, run: RunLine): Value {
  let value: Value;
  serve((line) => {
    const outcome = run(line);
    if (!outcome.error) value = outcome.value;
    return outcome;
  });
  return value;
}

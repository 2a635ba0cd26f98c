// How a command that needs a click or a screen reaches the user, or a log's record of the user.
import type { Command } from "../commands/command.js";
import type { Value } from "../session/value.js";
import { attempt, type Outcome } from "./outcome.js";

/** A call of a command, with its arguments checked. */
export interface CommandRequest {
  readonly command: Command;
  readonly args: Readonly<Record<string, unknown>>;
  readonly hasArguments: boolean;
}

/**
 * Answers interactive requests: a person at the terminal, or a log that holds that person's
 * answers.
 */
export interface User {
  /** Whether the user handles a call without arguments, even if the command requires some. */
  takesBare?(command: Command): boolean;
  /** Whether this call goes to `serve` in place of the command's `run`. */
  takes(request: CommandRequest): boolean;
  /** Runs lines with explicit values in place of the request, and returns the last one's value. */
  serve(request: CommandRequest): Value;
}

export type RunLine = (line: string) => Outcome;

export function runLine(engine: { runLines(text: string): Value }, line: string): Outcome {
  return attempt(() => engine.runLines(line));
}

/** Runs an interaction, and returns the value of its last line that succeeded. */
export function lastValue(serve: (run: RunLine) => void, run: RunLine): Value {
  let value: Value;
  serve((line) => {
    const outcome = run(line);
    if (!outcome.error) value = outcome.value;
    return outcome;
  });
  return value;
}

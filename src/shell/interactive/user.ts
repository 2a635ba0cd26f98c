import { Halt, UserError } from "../../base/errors.js";
import type { Command } from "../../commands/command.js";
import type { Value } from "../../session/value.js";
import type { Engine } from "../engine.js";
import { InterpreterBroken } from "../js/machine.js";
import { attempt, type Outcome } from "../log/record.js";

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

/** For each command that takes a position, the parameters that can give it. */
const POSITION_PARAMS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(
    ["rn", "ph", "pz", "pReg", "pm", "loc", "delta", "regionMax", "askPoint", "askBox"].map(
      (name) => [name, ["w1", "w2"]],
    ),
  ),
  zz: ["w1", "w2", "top"],
  vs: ["w1", "w2", "off"],
  rs: ["w1", "w2", "rois"],
  sr: ["w1From", "w2From", "w1Range", "w2Range", "w1Step", "w2Step", "auto", "original"],
};

export function lacksPosition({ command, args }: Request): boolean {
  if (!Object.hasOwn(POSITION_PARAMS, command.name)) return false;
  // Without a true shift, sr only lists the offsets.
  if (command.name === "sr" && (args.w1 ?? args.w2) === undefined) return false;
  return POSITION_PARAMS[command.name].every(
    (name) => args[name] === undefined || args[name] === false,
  );
}

export function needsUser(request: Request): boolean {
  return request.command.needsUser?.(request.args) ?? lacksPosition(request);
}

export function runLine(engine: Engine, line: string): Outcome {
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

/** Gives the answers that a log holds, in their order. */
export class RecordedUser implements User {
  readonly answers: (readonly string[])[] = [];

  constructor(private readonly engine: Engine) {}

  takes(request: Request): boolean {
    return this.answers.length > 0 && needsUser(request);
  }

  serve(): Value {
    const lines = this.answers.shift() ?? [];
    return lastValue(
      (run) => {
        for (const line of lines) {
          const { error } = run(line);
          if (error && endsInteraction(error)) throw error;
        }
      },
      (line) => runLine(this.engine, line),
    );
  }
}

/** An ordinary failure is shown and the interaction goes on; these end it. */
export function endsInteraction(error: Error): boolean {
  return error instanceof Halt || error instanceof InterpreterBroken;
}

/** A failure that the user can mend is returned, to be shown. Any other is thrown on. */
export function mendable(error: unknown): UserError {
  if (error instanceof UserError && !(error instanceof Halt)) return error;
  throw error;
}

/** Such a failure, for a status line. */
export function complaintOf(error: unknown): string {
  const { message, hint } = mendable(error);
  return hint ? `${message}: ${hint}` : message;
}

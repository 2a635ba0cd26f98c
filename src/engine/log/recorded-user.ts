import { Halt } from "../../base/errors.js";
import { screenOfCall } from "../../commands/command.js";
import type { Value } from "../../session/value.js";
import { lastValue, runLine, type CommandRequest, type User } from "../user.js";
import type { ReplayTarget } from "./line-runner.js";

/**
 * Stands in for the user in a replay: answers each interactive request with the next `#@ answers`
 * note.
 */
export class RecordedUser implements User {
  readonly answers: (readonly string[])[] = [];

  constructor(private readonly engine: ReplayTarget) {}

  takes(request: CommandRequest): boolean {
    return this.answers.length > 0 && screenOfCall(request.command, request.args) !== undefined;
  }

  serve(): Value {
    const lines = this.answers.shift() ?? [];
    return lastValue(
      (run) => {
        for (const line of lines) {
          const { error } = run(line);
          if (error instanceof Halt) throw error;
        }
      },
      (line) => runLine(this.engine, line),
    );
  }
}

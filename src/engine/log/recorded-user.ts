import { Halt } from "../../base/errors.js";
import type { Value } from "../../session/value.js";
import type { Engine } from "../engine.js";
import { needsUser } from "../positions.js";
import { lastValue, runLine, type Request, type User } from "../user.js";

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
          if (error instanceof Halt) throw error;
        }
      },
      (line) => runLine(this.engine, line),
    );
  }
}

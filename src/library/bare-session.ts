import { warningIn } from "../engine/error-text.js";
import type { State } from "../session/state.js";
import type { Value } from "../session/value.js";
import { embedCommandsOnly } from "./embedding.js";
import { toInternal } from "./values.js";

function passOnWarning(message: string): void {
  const warning = warningIn(message);
  if (warning !== undefined) process.emitWarning(warning, "NmrshWarning");
}

/**
 * A session that lives for one call of a library function, such as `pickPeaks`. Running the commands themselves gives those
 * functions the same checks, defaults and numbers as the console.
 */
export class BareSession {
  private readonly embedded = embedCommandsOnly({ onMessage: passOnWarning });
  readonly session = this.embedded.session;

  constructor(state?: State) {
    this.session.reset(state);
  }

  call(name: string, ...args: unknown[]): Value {
    return this.embedded.call(name, ...args.map((arg) => toInternal(arg)));
  }
}

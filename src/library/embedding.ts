// A session inside another program, with values as they are inside nmrsh.
import { callFromValues } from "../commands/arguments.js";
import type { Handles } from "../gdb/handles.js";
import type { Host } from "../session/host.js";
import type { Value } from "../session/value.js";
import { Engine, newSeed } from "../shell/engine.js";
import { USUAL_MEMORY_MB } from "../shell/limits.js";
import { plainHost } from "../shell/plain-host.js";

/** scripts/typings/library.d.txt explains them. */
export interface SessionOptions {
  readonly workingFolder?: string;
  readonly onOutput?: (text: string) => void;
  readonly onMessage?: (text: string) => void;
  readonly memoryMB?: number;
  readonly jobs?: number;
  readonly timeoutSeconds?: number;
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
}

export interface EmbeddedSession {
  readonly handles: Handles;
  run(lines: string): Value;
  call(command: string, ...args: Value[]): Value;
}

export function embeddedHost({ onOutput, onMessage }: SessionOptions): Host {
  return plainHost("a session inside another program", {
    write: onOutput ?? ((text) => process.stdout.write(text)),
    writeError: onMessage ?? ((text) => process.stderr.write(text)),
  });
}

export function embedSession(options: SessionOptions = {}): EmbeddedSession {
  const engine = new Engine(embeddedHost(options), {
    workingFolder: options.workingFolder ?? process.cwd(),
    grants: { read: options.allowRead ?? [], write: options.allowWrite ?? [], exec: false },
    memoryMB: options.memoryMB ?? USUAL_MEMORY_MB,
    jobs: options.jobs,
    seed: newSeed(),
  });
  const { session } = engine;
  return {
    handles: session.handles,
    run(lines) {
      session.report.startClock(options.timeoutSeconds);
      return engine.runLines(lines);
    },
    call(command, ...args) {
      session.report.startClock(options.timeoutSeconds);
      return engine.call(command, callFromValues(args));
    },
  };
}

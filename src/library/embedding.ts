// A session inside another program. It takes and gives nmrsh's internal values; session.ts converts them.
import { callFromValues } from "../commands/arguments.js";
import { Engine } from "../engine/engine.js";
import { loadQuickJs, NO_QUICKJS, type QuickJsSource } from "../engine/js/wasm.js";
import { DEFAULT_MEMORY_MB } from "../engine/limits.js";
import { plainHost } from "../engine/plain-host.js";
import { newSeed } from "../engine/seed.js";
import type { Session } from "../session/session.js";
import type { Value } from "../session/value.js";

/** scripts/typings/library.d.txt explains each option. */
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
  readonly session: Session;
  run(lines: string): Value;
  call(command: string, ...args: Value[]): Value;
}

export async function embedSession(options: SessionOptions = {}): Promise<EmbeddedSession> {
  return sessionWith(await loadQuickJs(options.memoryMB ?? DEFAULT_MEMORY_MB), options);
}

/** A session that is ready at once but cannot run scripts, since loading QuickJS is asynchronous. */
export function embedCommandsOnly(options: SessionOptions): Omit<EmbeddedSession, "run"> {
  return sessionWith(NO_QUICKJS, options);
}

function sessionWith(quickJs: QuickJsSource, options: SessionOptions): EmbeddedSession {
  const host = plainHost("a session inside another program", {
    write: options.onOutput ?? ((text) => process.stdout.write(text)),
    writeError: options.onMessage ?? ((text) => process.stderr.write(text)),
  });
  const engine = new Engine(
    host,
    {
      workingFolder: options.workingFolder ?? process.cwd(),
      grants: { read: options.allowRead ?? [], write: options.allowWrite ?? [], exec: false },
      memoryMB: options.memoryMB ?? DEFAULT_MEMORY_MB,
      jobs: options.jobs,
      seed: newSeed(),
    },
    quickJs,
  );
  const { session } = engine;
  return {
    session,
    run(lines) {
      session.report.startClock(options.timeoutSeconds);
      return engine.runLines(lines);
    },
    call(command, ...args) {
      session.report.startClock(options.timeoutSeconds);
      return engine.callAlone(command, callFromValues(args));
    },
  };
}

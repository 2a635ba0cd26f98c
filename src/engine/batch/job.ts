import type { BatchRequest } from "../../commands/batch-request.js";
import { withPreferences } from "../../commands/params/preference-values.js";
import type { Rights } from "../../session/files/sandbox.js";
import type { Host } from "../../session/host.js";
import type { Preferences } from "../../session/settings.js";
import { Engine, type EngineSettings } from "../engine.js";
import type { Keeping } from "../log/kept-files.js";
import { plainHost } from "../plain-host.js";

/** All that another process needs to run a batch's files as its caller would. It is stored as JSON. */
export interface Job extends Pick<
  BatchRequest,
  "macro" | "out" | "args" | "seed" | "timeoutSeconds"
> {
  /** The real path of the folder with the results. */
  readonly folder: string;
  readonly realOut: string;
  /** A result with another key was made with other arguments or settings. */
  readonly key: string;
  readonly settings: Omit<EngineSettings, "seed">;
  readonly preferences: Partial<Preferences>;
  /** Those of the macro or log that started the batch. */
  readonly rights?: Rights;
  readonly isReplayed?: boolean;
  /** Where a replay keeps the files that were there before it. */
  readonly keeping?: Keeping;
  readonly folderAliases: readonly string[];
}

/** A fresh session for a job, with no terminal and no standard input. */
export function engineFor(
  job: Job,
  seed: number,
  output: Pick<Host, "write" | "writeError">,
): Engine {
  const engine = new Engine(plainHost("a batch", output), { ...job.settings, seed });
  const { session } = engine;
  session.reset(withPreferences(session.state, job.preferences));
  session.files.folderAliases = job.folderAliases;
  return engine;
}

export function withRightsOf<T>({ rights }: Job, { session }: Engine, run: () => T): T {
  return rights ? session.files.within(rights, run) : run();
}

import type { BatchRequest } from "../../commands/batch-request.js";
import type { Rights } from "../../session/files/sandbox.js";
import type { Preferences } from "../../session/settings.js";
import type { Keeping } from "../log/kept-files.js";
import type { EngineSettings } from "../settings.js";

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

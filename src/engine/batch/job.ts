import type { BatchRequest } from "../../commands/batch-request.js";
import type { Rights } from "../../session/files/sandbox.js";
import type { Preferences } from "../../session/settings.js";
import type { KeptFilesState } from "../log/kept-files.js";
import type { EngineSettings } from "../settings.js";

/** All that another process needs to run a batch's files as its caller would. It is stored as JSON. */
export interface Job extends Pick<
  BatchRequest,
  "macro" | "out" | "args" | "seed" | "timeoutSeconds"
> {
  /** The real path of the folder with the results. */
  readonly folder: string;
  /** The real path of the output table, with links resolved. */
  readonly realOut: string;
  /**
   * The cache key: a hash of the version, macro name, arguments, seed and preferences. A result
   * with another key is not reused.
   */
  readonly key: string;
  readonly settings: Omit<EngineSettings, "seed">;
  readonly preferences: Partial<Preferences>;
  /** The sandbox rights of the macro or log that started the batch. */
  readonly rights?: Rights;
  readonly isReplayed?: boolean;
  /** Under replay: where the earlier versions of overwritten files are kept. */
  readonly keeping?: KeptFilesState;
  /** Under replay: the absolute paths by which the log's author named the working folder. */
  readonly folderAliases: readonly string[];
}

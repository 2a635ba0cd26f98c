export interface SlurmRequest {
  /** The user's options, passed on to sbatch. */
  readonly options: readonly string[];
  /** The most tasks in the job array. */
  readonly tasks?: number;
  /** Return once the job is submitted, without waiting for it. */
  readonly detaches: boolean;
}

/** The arguments of the `batch` command, as the engine gets them. */
export interface BatchRequest {
  readonly macro: string;
  readonly files: readonly string[];
  readonly out: string;
  /** The macro's further arguments, after the file's path. */
  readonly args: readonly string[];
  readonly seed: number;
  readonly timeoutSeconds?: number;
  /** Run every file, even one whose saved result is up to date. */
  readonly redo: boolean;
  /** Run only every `count`th file, starting with file `number`, counted from 1. */
  readonly shard?: { readonly number: number; readonly count: number };
  readonly slurm?: SlurmRequest;
}

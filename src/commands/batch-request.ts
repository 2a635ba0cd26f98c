export interface SlurmRequest {
  /** The user's own, for sbatch. */
  readonly options: readonly string[];
  readonly tasks?: number;
  readonly detaches: boolean;
}

export interface BatchRequest {
  readonly macro: string;
  readonly files: readonly string[];
  readonly out: string;
  /** What the macro gets after the file. */
  readonly args: readonly string[];
  readonly seed: number;
  readonly timeoutSeconds?: number;
  readonly redo: boolean;
  /** `number` counts from 1. */
  readonly shard?: { readonly number: number; readonly count: number };
  readonly slurm?: SlurmRequest;
}

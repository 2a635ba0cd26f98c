import { readFileSync } from "node:fs";
import { explainingFailure, UserError } from "../../base/errors.js";
import { NO_QUICKJS } from "../js/wasm.js";
import { writeTo } from "../standard-streams.js";
import { runShare } from "./batch.js";
import { engineFor, withRightsOf } from "./job-engine.js";
import { JOB_FILE_VERSION, type JobFile } from "./slurm.js";

/**
 * Runs one task of a job array, counted from 0, on the cores that Slurm gave it. `path` is the
 * `JobFile`.
 */
export function runSlurmTask(path: string, task: number): void {
  const text = explainingFailure("read", path, () => readFileSync(path, "utf8"));
  const { version, job, pending, tasks, all } = JSON.parse(text) as JobFile;
  if (version !== JOB_FILE_VERSION)
    throw new UserError(
      `${path} was written by another version of nmrsh`,
      "submit the batch again",
    );
  const jobs = Number(process.env.SLURM_CPUS_PER_TASK) || 1;
  const engine = engineFor(
    { ...job, settings: { ...job.settings, jobs } },
    job.seed,
    {
      write: (text) => writeTo("stdout", text),
      writeError: (text) => writeTo("stderr", text),
    },
    NO_QUICKJS,
  );
  const share = pending.filter((_, at) => at % tasks === task);
  // Whoever submitted the batch had the right to write its table.
  const rights = job.rights && { ...job.rights, granted: [...job.rights.granted, job.realOut] };
  withRightsOf({ ...job, rights }, engine, () => runShare(engine.session, job, share, all));
}

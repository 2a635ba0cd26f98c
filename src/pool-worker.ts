// The entry of a worker thread of src/math/pool, with the fitting tasks that it can run.
import { parentPort } from "node:worker_threads";
import { FIT_CLUSTER } from "./commands/fitting/clusters/math/fit-cluster.js";
import { FIT_RANGE } from "./commands/fitting/deconv/math/fit-range.js";
import { GROW_GROUP } from "./commands/fitting/search/math/grow.js";
import { REFIT_SPECTRUM } from "./commands/fitting/search/math/refit.js";
import { workOn, type Batch, type Task } from "./math/pool/protocol.js";

const TASKS: readonly Task<never, unknown>[] = [GROW_GROUP, REFIT_SPECTRUM, FIT_CLUSTER, FIT_RANGE];

parentPort?.on("message", (batch: Batch) => {
  const task = TASKS.find(({ name }) => name === batch.task);
  if (task) workOn(batch, task);
  batch.port.close();
});

import { withPreferences } from "../../commands/params/preference-values.js";
import type { Host } from "../../session/host.js";
import { Engine } from "../engine.js";
import type { QuickJsSource } from "../js/wasm.js";
import { plainHost } from "../plain-host.js";
import type { Job } from "./job.js";

/** A fresh session for a job, with no terminal and no standard input. */
export function engineFor(
  job: Job,
  seed: number,
  output: Pick<Host, "write" | "writeError">,
  quickJs: QuickJsSource,
): Engine {
  const engine = new Engine(plainHost("a batch", output), { ...job.settings, seed }, quickJs);
  const { session } = engine;
  session.reset(withPreferences(session.state, job.preferences));
  session.files.folderAliases = job.folderAliases;
  return engine;
}

/** Runs in the sandbox of the macro or log that started the batch, if one did. */
export function withRightsOf<T>({ rights }: Job, { session }: Engine, run: () => T): T {
  return rights ? session.files.within(rights, run) : run();
}

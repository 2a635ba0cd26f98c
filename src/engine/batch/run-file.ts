import { UserError } from "../../base/errors.js";
import * as is from "../../commands/types.js";
import { Table } from "../../gdb/table.js";
import { statOf } from "../../session/files/disk.js";
import type { PathQuery } from "../../session/files/gate.js";
import { isGlob, templateFieldCount } from "../../session/files/path-patterns.js";
import { textSha256 } from "../../session/files/sha256.js";
import type { Session } from "../../session/session.js";
import { isRecord, type Value } from "../../session/value.js";
import type { Engine } from "../engine.js";
import { failureText, warningIn } from "../error-text.js";
import { loadQuickJs } from "../js/wasm.js";
import { KeptFiles } from "../log/kept-files.js";
import { attempt } from "../outcome.js";
import { hasNothingToShow } from "../value-text.js";
import type { Job } from "./job.js";
import { engineFor, withRightsOf } from "./job-engine.js";
import { answerTo, type Result } from "./results.js";

const MAX_PRINTED_CHARACTERS = 2 ** 16;
const MAX_WARNINGS = 100;

/**
 * The macro's last value as a table. Undefined if it has none, as when a macro only writes files.
 */
function tableOf(value: Value, { handles }: Session): Table | undefined {
  if (!(value instanceof Table) && !Array.isArray(value) && hasNothingToShow(value))
    return undefined;
  const handle = typeof value === "object" ? undefined : handles.find(Number(value));
  const mayFit = typeof value === "object" || handle?.kind === "table";
  const table = mayFit ? is.table.convert(isRecord(value) ? [value] : value, handles) : undefined;
  if (table) return table;
  throw new UserError(
    "the macro's last value is not a table",
    "end it with a table, an array of rows or one row, all of numbers and text",
  );
}

function runMacro(job: Job, engine: Engine, file: string): Table | undefined {
  const { session } = engine;
  const isPattern = isGlob(file) || templateFieldCount(file) > 0;
  if (!session.files.exists(file) && !isPattern && !session.files.kindOf(file))
    throw new UserError("no such file or folder");
  session.report.startClock(job.timeoutSeconds);
  const value = engine.call("source", { positional: [job.macro, [file, ...job.args]], named: [] });
  if (engine.macroExitStatus)
    throw new UserError(`the macro ended with exit status ${engine.macroExitStatus}`);
  return tableOf(value, session);
}

/** Runs the macro on one file, in a fresh session. */
export async function runFile(job: Job, file: string): Promise<Result> {
  const quickJs = await loadQuickJs(job.settings.memoryMB);
  let printed = "";
  const warnings: string[] = [];
  // Each file's random seed comes from the batch's seed and the file's name, not from the run
  // order.
  const seed = parseInt(textSha256(`${job.seed} ${file}`).slice(0, 7), 16);
  const engine = engineFor(
    job,
    seed,
    {
      write(text) {
        if (printed.length > MAX_PRINTED_CHARACTERS) return;
        printed += text.slice(0, MAX_PRINTED_CHARACTERS + 1);
        if (printed.length > MAX_PRINTED_CHARACTERS) printed += "…\n";
      },
      // Only warnings are kept: notes would repeat for every file.
      writeError(text) {
        const warning = warningIn(text);
        if (warning !== undefined && warnings.length < MAX_WARNINGS) warnings.push(warning);
      },
    },
    quickJs,
  );
  const { files } = engine.session;
  const looks = new Map<string, readonly [PathQuery, string]>();
  const versions = new Map<string, string>();
  const changed = new Map<string, string>();
  const kept = job.keeping && new KeptFiles(job.keeping);
  if (job.isReplayed) files.predatesReplay = (realPath) => !changed.has(realPath);
  files.lookListeners.add((look, path) => looks.set(`${look} ${path}`, [look, path]));
  files.readListeners.add(({ path, version: { byteLength, modifiedMs, realPath } }) => {
    if (!changed.has(realPath)) versions.set(path, `${byteLength} ${modifiedMs}`);
  });
  files.changeListeners.add((change, path, realPath) => {
    kept?.beforeChange(change, realPath);
    changed.set(realPath, change === "remove" ? realPath : path);
  });
  return withRightsOf(job, engine, () => {
    const { value, error } = attempt(() => runMacro(job, engine, file));
    files.lookListeners.clear();
    engine.session.report.startClock(undefined);
    // Record an input's size and time as of the read, so that a change during the run makes the
    // result stale, unless the macro made that change itself.
    const answer = (look: PathQuery, path: string): string =>
      (look === "stats" && versions.has(path) && !changed.has(files.realPath(path))
        ? versions.get(path)
        : undefined) ?? answerTo(files, look, path);
    return {
      key: job.key,
      table: value as Table | undefined,
      failure: error && failureText(error),
      printed,
      warnings,
      looks: [...looks.values()].map(([look, path]) => [look, path, answer(look, path)]),
      inputs: [...versions.keys()],
      outputs: [...changed].flatMap(([realPath, path]) => (statOf(realPath)?.isFile() ? path : [])),
    };
  });
}

import { UsageError } from "../../base/errors.js";
import type { BatchRequest } from "../batch-request.js";
import { command, optional, required, withDefault, type Family } from "../command.js";
import * as is from "../types.js";

const shardType: is.Type<NonNullable<BatchRequest["shard"]>> = {
  placeholder: "I/N",
  expectation: "two whole numbers such as 3/10, the first from 1 to the second",
  typeScript: "string",
  convert(value) {
    const match = typeof value === "string" ? /^(\d{1,9})\/(\d{1,9})$/.exec(value) : null;
    const [number, count] = [Number(match?.[1]), Number(match?.[2])];
    return number >= 1 && number <= count ? { number, count } : undefined;
  },
};

/**
 * A list, or text that is split into words with a shell's quoting. Variables and globs are not
 * expanded.
 */
function wordList(placeholder: string): is.Type<string[]> {
  const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;
  const list = is.many(is.text);
  return {
    placeholder,
    expectation: "a list of words, with any quotes closed",
    typeScript: "string | string[]",
    words: "any",
    convert(value, handles) {
      if (typeof value !== "string") return list.convert(value, handles);
      if (value.replace(WORD, "").trim() !== "") return undefined;
      return (value.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
    },
  };
}

const batch = command({
  name: "batch",
  summary: "Run a macro once for each file, and join the tables that it returns",
  details:
    "Each file gets a fresh session, and is the macro's first argument. The macro's last value is a table, an array of rows or one row. " +
    "A file that fails is listed and the rest are kept. Run again, it does only what is missing or has changed.",
  params: {
    macro: required(is.macro, "a JavaScript or Tcl macro, or the name of a shipped one"),
    files: required(is.many(is.path), "files, folders or globs"),
    out: required(is.path, "the table to write: .csv, .tsv, .json or .tab"),
    args: withDefault(wordList("{ARG...}"), [], "what the macro gets after the file"),
    timeout: optional(is.number({ unit: "s", above: 0, max: 2e6 }), "the limit on each file"),
    seed: withDefault(
      is.integer({ min: 0 }),
      0,
      "with a file's name, it decides the random numbers",
    ),
    redo: withDefault(is.boolean, false, "run all files, changed or not"),
    shard: optional(
      shardType,
      "run only every Nth file, from the Ith; the last shard to end writes the table",
    ),
    slurm: withDefault(is.boolean, false, "run as a Slurm job array"),
    sbatch: optional(wordList("{OPTION...}"), "options for sbatch; implies -slurm"),
    tasks: optional(
      is.integer({ min: 1 }),
      "the most tasks in the array, if not 100; implies -slurm",
    ),
    detach: withDefault(
      is.boolean,
      false,
      "do not wait; the last task to end writes the table; implies -slurm",
    ),
  },
  returns: "Table | undefined",
  example:
    'specWrite a.ft2\nwriteText("count.js", "fo(args[0]); ({peaks: pa().length})")\nbatch count.js *.ft2 -out counts.csv',
  run({ slurm, sbatch, tasks, detach, timeout, ...request }, _, shell) {
    const usesSlurm = slurm || detach || sbatch !== undefined || tasks !== undefined;
    if (usesSlurm && request.shard)
      throw new UsageError(
        "batch: -shard is for other schedulers; -slurm divides the files itself",
      );
    return shell.runBatch({
      ...request,
      timeoutSeconds: timeout,
      slurm: usesSlurm ? { options: sbatch ?? [], tasks, detaches: detach } : undefined,
    });
  },
});

export const batchCommands: Family = { title: "Batches", commands: [batch] };

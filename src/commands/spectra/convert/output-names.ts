import { extname, normalize } from "node:path";
import { UserError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/suggest.js";
import { quoted } from "../../../base/text.js";
import { hasSpectrumExtension } from "../../../formats/spectrum-formats.js";
import { cellsOf, type Table } from "../../../gdb/table.js";
import { loadTable } from "../../../session/files/tables.js";
import type { Session } from "../../../session/session.js";
import type { ConversionOptions, ConversionJob } from "./convert.js";

const COLUMNS = ["Input", "Output"] as const;

/** The jobs that a table of Input and Output lists, each with its names. */
export function renamedJobs(
  session: Session,
  jobs: readonly ConversionJob[],
  names: Table | string,
  { out }: Pick<ConversionOptions, "out">,
): ConversionJob[] {
  const known = COLUMNS.map((name) => ({ name, type: "text", required: true }) as const);
  const table = typeof names === "string" ? loadTable(session, names, { known }) : names;
  const where = typeof names === "string" ? names : "the table of names";
  const [inputs, outputs] = COLUMNS.map((name) => cellsOf(table.column(name)));
  const chosen = new Map(jobs.map(({ input }) => [normalize(input), [] as string[]]));
  const taken = new Set<string>();
  outputs.forEach((cell, row) => {
    if (cell === null) return;
    const [input, output] = [normalize(String(inputs[row] ?? "")), String(cell)];
    const fault = (cause: string, hint?: string): UserError =>
      new UserError(`${where}, row ${row + 1}: ${cause}`, hint);
    const own = chosen.get(input);
    if (!own)
      throw fault(
        `${quoted(input)} is none of the inputs`,
        didYouMean(input, chosen.keys()) ?? "-list shows them",
      );
    const stem = hasSpectrumExtension(output)
      ? output.slice(0, -extname(output).length)
      : `${out}/${output}`;
    if (taken.size === taken.add(normalize(stem).toLowerCase()).size)
      throw fault(`an earlier row has the name ${quoted(output)} too`);
    own.push(output);
  });
  if (taken.size === 0) throw new UserError(`${where}: no row has an Output`);
  return jobs
    .map((job) => ({ ...job, chosen: chosen.get(normalize(job.input)) ?? [] }))
    .filter((job) => job.chosen.length > 0);
}

import { UserError } from "../../base/errors.js";
import { guardText, inQuotes } from "./cells.js";
import { DelimitedLayout } from "./delimited.js";
import type { KnownColumn, TableLayout } from "./layout.js";
import { Splitter } from "./splitter.js";

function parseRows(bytes: Buffer, path: string): Record<string, unknown>[] | undefined {
  if (!/^\s*\[\s*[{\]]/.test(bytes.toString("latin1", 0, 1000))) return undefined;
  let parsed: unknown[];
  try {
    parsed = JSON.parse(bytes.toString()) as unknown[];
  } catch (error) {
    throw new UserError(`cannot read ${path} as JSON: ${(error as Error).message}`);
  }
  const odd = parsed.findIndex((row) => typeof row !== "object" || !row || Array.isArray(row));
  if (odd >= 0) throw new UserError(`cannot read ${path}: row ${odd + 1} is not an object`);
  return parsed as Record<string, unknown>[];
}

function spellJson(value: unknown): string {
  if (value === null || value === undefined) return "NA";
  if (typeof value === "number")
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  return inQuotes(guardText(typeof value === "string" ? value : JSON.stringify(value)));
}

/**
 * An array of flat objects, laid out as tab-separated rows with the line numbers that they have in
 * our own files. An empty array has the required columns. Undefined if the text is no such array.
 */
export function jsonLayout(
  bytes: Buffer,
  path: string,
  known: readonly KnownColumn[],
): TableLayout | undefined {
  const rows = parseRows(bytes, path);
  if (!rows) return undefined;
  const names = new Set(
    rows.length > 0 ? [] : known.flatMap(({ name, required }) => (required ? name : [])),
  );
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  const headings = [...names];
  const lines = rows.map((row) =>
    headings.map((name) => spellJson(Object.hasOwn(row, name) ? row[name] : null)).join("\t"),
  );
  return new DelimitedLayout("json", new Splitter(Buffer.from(lines.join("\n")), "\t", path), {
    separator: "\t",
    line: 1,
    headings: headings.map(guardText),
    cells: ["json"],
    isQuoted: [false],
    end: { offset: 0, line: 2 },
  });
}

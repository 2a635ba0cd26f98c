// Finds the header line and the separator of a delimited table.
import { extname } from "node:path";
import { greatest } from "d3-array";
import { foldName } from "../../base/text.js";
import { isEmptyNumber } from "./cells.js";
import { matchHeadings, type KnownColumn } from "./layout.js";
import { looksLikeNumber } from "./numbers.js";
import { BLANKS, Splitter, type LineStart } from "./splitter.js";

/** The header must be among this many lines at the top, blank ones aside. */
const MAX_TITLE_LINES = 100;
/** The lines sampled in the first and second attempt. For most files the first is enough. */
const SAMPLE_LINES = [8, 150];
/** More lines with numbers than this above a line of words, and it is no header. */
const MAX_NUMBERED_TITLES = 3;
/** Candidate separators with their weights, which are lower for those that often occur inside cells. */
const SEPARATORS = new Map([
  ["\t", 1],
  [";", 0.9],
  [",", 0.8],
  ["|", 0.7],
  [BLANKS, 0.6],
]);
/** Sparky's headings of several words. */
const PHRASES = ["Data Height", "Fit Height", "Fit RMS %", "Fit RMS", "Dev w1", "Dev w2", "Dev w3"];

const UNIT = /^[([]?(-*|ppm|[kM]?Hz|[mu\u00b5]?[sM]|1\/s|s-1|min|%|a\.?u\.?|pts|points)[)\]]?$/i;

export interface Header {
  readonly separator: string;
  readonly line: number;
  readonly headings: readonly string[];
  /** The cells as they stand in the file, by which a repeated header is known. */
  readonly cells: readonly string[];
  readonly isQuoted: readonly boolean[];
  /** Where the rows start. */
  readonly end: LineStart;
}

/** A line near the top, as one separator cuts it. */
interface SampledLine extends Header {
  readonly isComment: boolean;
  /** A blank stands before the second cell. */
  readonly isSpaced: boolean;
  /** The number of cells that are not empty. */
  readonly filled: number;
  /** The number of cells up to the last one that is not empty. */
  readonly extent: number;
  readonly hasNumber: boolean;
  /** No unquoted cell is a number, or a missing value such as NA. */
  readonly isWords: boolean;
}

/** Between blanks, `lw1 (hz)` and `Data Height` are one heading each, and a leading # is none. */
function joinPhrases(words: readonly string[], phrases: ReadonlySet<string>): string[] {
  const headings: string[] = [];
  for (let at = 0; at < words.length;) {
    const joined = (length: number): string => words.slice(at, at + length).join(" ");
    let length = [4, 3, 2].find((size) => phrases.has(foldName(joined(size)))) ?? 1;
    if (/^(\(.*\)|\[.*\])$/.test(words.at(at + length) ?? "")) length++;
    headings.push(joined(length));
    at += length;
  }
  return headings;
}

function sample(cells: Splitter, phrases: ReadonlySet<string>, lineCount: number): SampledLine[] {
  const samples: SampledLine[] = [];
  const { separator } = cells;
  while (samples.length < lineCount && cells.next()) {
    const texts = cells.texts();
    const isQuoted = cells.isQuoted.slice(0, cells.count);
    const bare = texts.filter((text, at) => text !== "" && !isQuoted[at]);
    const isComment = cells.startsWithHash;
    const mayBeHeader = samples.length < MAX_TITLE_LINES && !isQuoted.includes(true);
    const headings = separator === BLANKS && mayBeHeader ? joinPhrases(texts, phrases) : [...texts];
    if (isComment && headings[0] !== "#") headings[0] = headings[0].replace(/^#+\s*/, "");
    else if (isComment && separator === BLANKS) headings.shift();
    samples.push({
      separator,
      line: cells.line,
      end: cells.place,
      cells: texts,
      headings,
      isQuoted,
      isComment,
      isSpaced: cells.count > 1 && cells.bytes[cells.starts[1] - 1] === " ".charCodeAt(0),
      filled: texts.filter((text) => text !== "").length,
      extent: texts.findLastIndex((text) => text !== "") + 1,
      hasNumber: texts.some(looksLikeNumber),
      isWords: !bare.some((text) => looksLikeNumber(text) || isEmptyNumber(text)),
    });
  }
  return samples;
}

function fits(row: SampledLine, { headings }: Header): boolean {
  const extent = headings.findLastIndex((heading) => heading !== "") + 1;
  return !row.isComment && row.cells.length >= extent && row.extent <= headings.length;
}

/** Whether a line holds only units, or a rule of dashes, above the numbers of `next`. */
function isUnits({ cells }: SampledLine, next: SampledLine | undefined): boolean {
  const isAboveNumber = (cell: string, at: number): boolean =>
    cell !== "" && looksLikeNumber(next?.cells.at(at) ?? "") && !next?.isQuoted[at];
  return cells.every((cell) => UNIT.test(cell)) && cells.some(isAboveNumber);
}

/** The line that names the required columns, and most of the known ones. */
function headerNaming(
  cuts: readonly SampledLine[][],
  known: readonly KnownColumn[],
): Header | undefined {
  const scored = cuts.flatMap((samples) =>
    samples.slice(0, MAX_TITLE_LINES).flatMap((header, at) => {
      const found = matchHeadings(header.headings, known).filter((column) => column !== undefined);
      if (known.some((column) => column.required && !found.includes(column))) return [];
      const rows = samples.slice(at + 1);
      const fitting = rows.filter((row) => fits(row, header)).length / (rows.length || 1);
      // Among equals, a line of nothing but known headings beats a title that mentions them.
      return { header, score: found.length + found.length / header.filled / 2 + fitting };
    }),
  );
  return greatest(scored, ({ score }) => score)?.header;
}

/** Of two lines of words above numbers, the first is a title if it is set apart or has fewer or repeated cells. */
function isTitle(first: SampledLine, second: SampledLine, rows: readonly SampledLine[]): boolean {
  const isSetApart = first.isComment || second.line > first.end.line;
  const isLess = first.filled < second.filled || new Set(first.headings).size < first.filled;
  const isProse = first.isSpaced && (first.separator === BLANKS || !second.isSpaced);
  if (new Set(second.headings).size < second.filled || isUnits(second, rows.at(0))) return false;
  return isSetApart || (rows.some((row) => row.hasNumber) && (isLess || isProse));
}

/** The wrong separator cuts through quotation marks, or leaves tabs or lined-up numbers inside a cell. */
function isFragment(cell: string): boolean {
  const words = cell.split(/ +/);
  const hasColumns =
    words.length > 1 &&
    (words.every(looksLikeNumber) || cell.split(/ {2,}/).some((part) => /^-?\d+\.\d+$/.test(part)));
  return hasColumns || /^"|\t/.test(cell) || cell.split('"').length % 2 === 0;
}

/** The line of words whose number of cells most later rows have, and those rows. */
function likeliestHeader(
  samples: readonly SampledLine[],
): { header: SampledLine; rows: SampledLine[] } | undefined {
  const fullest = Math.max(...samples.map((row) => (row.isComment ? 0 : row.filled)));
  const candidates = samples.slice(0, MAX_TITLE_LINES).flatMap((header, at) => {
    const { headings, cells, filled, isWords, isQuoted } = header;
    const isPadded = cells.length >= fullest && 2 * filled <= fullest && cells.at(-1) === "";
    const isMiscut = cells.some((cell, place) => !isQuoted[place] && isFragment(cell));
    const above = samples.slice(0, at).filter((row) => row.hasNumber && fits(row, header));
    if (headings.length < 2 || !isWords || isPadded || isMiscut) return [];
    // Where all is in quotation marks, they do not make a number a word.
    if (above.length > MAX_NUMBERED_TITLES || (header.hasNumber && above.length > 0)) return [];
    return { header, rows: samples.slice(at + 1).filter((row) => fits(row, header)) };
  });
  let best = greatest(candidates, ({ rows }) => rows.length);
  for (const next of candidates) {
    const follows = best && next.header === best.rows[0] && !next.header.hasNumber;
    if (best && follows && next.rows.length > 0 && isTitle(best.header, next.header, next.rows))
      best = next;
  }
  return best;
}

/** The header of a table that has no required columns. `cuts` has the sampled lines for each separator. */
function anyHeader(cuts: readonly SampledLine[][], path: string): Header | undefined {
  const isDelimited = /^\.[ct]sv$/i.test(extname(path));
  const found = cuts.flatMap((samples) => likeliestHeader(samples) ?? []);
  const borneOut = found.filter(({ header, rows }) => {
    if (header.separator !== BLANKS || rows.some((row) => row.hasNumber)) return rows.length > 0;
    return !isDelimited && header.line === cuts[0][0].line;
  });
  const weighed = ({ header, rows }: (typeof found)[number]): number =>
    (rows.length + 1) * (SEPARATORS.get(header.separator) ?? 0);
  const delimited = found.filter(({ header }) => header.separator !== BLANKS);
  const best = greatest(borneOut, weighed) ?? delimited.at(0);
  if (best) return best.header;

  // A single column.
  const lines = cuts[0].filter((line) => !line.isComment);
  const hasTitle = lines.length > 2 && lines[1].line > lines[0].end.line && lines[1].isWords;
  const header = lines.at(hasTitle ? 1 : 0);
  const isSplit = cuts.some((samples) =>
    samples.some(
      ({ line, separator, filled, hasNumber }) =>
        line === header?.line &&
        filled > 1 &&
        (separator !== BLANKS || (hasNumber && !isDelimited)),
    ),
  );
  return header?.isWords && !isSplit ? header : undefined;
}

/** Finds the header of delimited text below any title lines, and with it the separator. */
export function findHeader(
  bytes: Buffer,
  path: string,
  known: readonly KnownColumn[],
): Header | undefined {
  const names = [...PHRASES, ...known.flatMap(({ name, aliases = [] }) => [name, ...aliases])];
  const phrases = new Set(names.filter((name) => name.includes(" ")).map(foldName));
  const hasRequired = known.some((column) => column.required);
  let header: Header | undefined;
  for (const lineCount of SAMPLE_LINES) {
    const cuts = [...SEPARATORS.keys()].map((separator) =>
      sample(new Splitter(bytes, separator, path), phrases, lineCount),
    );
    if (cuts[0].length === 0) return undefined;
    const found = hasRequired ? headerNaming(cuts, known) : anyHeader(cuts, path);
    header = found;
    if (!found) continue;
    const rows = cuts
      .flat()
      .filter((row) => row.separator === found.separator && row.line > found.line);
    if (rows.length > 1 && isUnits(rows[0], rows[1])) header = { ...found, end: rows[0].end };
    const isBorneOut =
      rows.length > lineCount / 2 && rows.every((row) => !row.isWords && fits(row, found));
    if (isBorneOut && found.headings.length > 1 && found.line === cuts[0][0].line) break;
  }
  return header;
}

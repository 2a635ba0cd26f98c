// A list of delays that is a table, such as "plane,delay".
import { quoted } from "../../base/text.js";
import { faultAt } from "../tables/splitter.js";
import { namesTime, unitsIn } from "./heading-unit.js";
import { secondsInWord } from "./time-units.js";

/** A line of the file, or one cell of it. */
export interface ListedWord {
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

const SEPARATORS = ["\t", ";", ",", /\s+(?![([])/] as const;
const PLANE_HEADING = /^(planes?|index|idx|no\.?|nr\.?|number|n|i|#|row|fid|slice|point|expno|)$/i;

const cellsOf = (text: string, separator: string | RegExp): string[] =>
  text.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));

/** Whether the cells are 0, 1, 2… or 1, 2, 3…, in any order. */
function countsPlanes(cells: readonly string[]): boolean {
  const numbers = cells.map((cell) => (/^\d+(\.0*)?$/.test(cell) ? Number(cell) : NaN));
  return numbers.sort((a, b) => a - b).every((n, at) => numbers[0] <= 1 && n === numbers[0] + at);
}

/**
 * The heading and the cells of the column of delays, in the order of the planes. Undefined if the
 * rows are single values, which a decimal comma can make look like two columns.
 */
export function delayColumn(
  path: string,
  heading: ListedWord | undefined,
  rows: readonly ListedWord[],
): { heading: ListedWord; cells: ListedWord[] } | undefined {
  for (const separator of SEPARATORS) {
    const names = cellsOf(heading?.text.replace(/^#\s*(?=\p{L})/u, "") ?? "", separator);
    const cells = rows.map(({ text }) => cellsOf(text, separator));
    const isTable =
      (names.length > 1 && /^planes?$/i.test(names[0]) && namesTime(names[1])) ||
      cells.some((row) => row.length === names.length && /^[-+.\d]/.test(row[1]));
    if (!heading || !isTable || secondsInWord(names[1]) !== undefined) continue;
    const column = (at: number): string[] => cells.map((row) => row.at(at) ?? "");
    const named = names.findIndex((name) => PLANE_HEADING.test(name));
    const planes = named >= 0 ? named : names.findIndex((_, at) => countsPlanes(column(at)));
    if (planes < 0 && heading.text.startsWith("#")) continue;
    const others = [...names.keys()].filter((at) => at !== planes);
    const timed = others.filter((at) => namesTime(names[at]) || unitsIn(names[at]).length > 0);
    const delays = others.length > 1 ? timed : others;
    const refuse = (line: number, cause: string): never => {
      throw faultAt(
        path,
        line,
        undefined,
        cause,
        "give one value a line, or the columns plane and delay",
      );
    };
    if (planes < 0 || delays.length !== 1)
      refuse(heading.line, `${quoted(heading.text)} does not tell which value is whose delay`);
    const uneven = cells.findIndex((row) => row.length > names.length);
    if (uneven >= 0) refuse(rows[uneven].line, "it has more cells than the heading");
    if (!countsPlanes(column(planes)))
      refuse(heading.line, `the column ${quoted(names[planes])} does not name each plane once`);
    const [numbers, values] = [column(planes).map(Number), column(delays[0])];
    return {
      heading: { ...heading, text: names[delays[0]] },
      cells: [...rows.keys()]
        .sort((a, b) => numbers[a] - numbers[b])
        .map((at) => ({ line: rows[at].line, text: values[at] })),
    };
  }
  if (heading && /^(planes?|index)$/i.test(heading.text))
    throw faultAt(path, heading.line, undefined, "it lists planes, but no delays");
  const pairs = rows.map(({ text }) => /^(\d+),\d+$/.exec(text)?.[1]);
  if (rows.length > 2 && pairs.every((n, at) => n === String(at + 1)))
    throw faultAt(
      path,
      rows[0].line,
      undefined,
      `${quoted(rows[0].text)} may be one number, or a plane and its delay`,
      "write decimal points, or put the heading plane,delay above",
    );
  return undefined;
}

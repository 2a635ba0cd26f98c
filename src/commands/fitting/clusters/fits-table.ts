// The result table of a cluster fit: peakipy's fits.csv with a few more columns at its end, or the
// same arranged for nmrsh's own commands.
import {
  cellsOf,
  numberColumn,
  Table,
  takeRows,
  textColumn,
  type Column,
} from "../../../gdb/table.js";
import { GAUSSIAN_FWHM_PER_SIGMA } from "../../../math/lineshapes/lineshapes.js";
import { hzPerPoint, ppmPerPoint, type Axis } from "../../../spectrum/axis.js";
import { DELAY_COLUMN, seriesColumns, SOURCE_COLUMN } from "../../spectra/index.js";
import type { ClusterFits } from "./math/fit-all.js";
import { flagsIn, statusOf } from "./math/flags.js";
import { FIELD, FIELD_COUNT } from "./math/job.js";
import { parameterNames, PEAK_MODELS, SLOT } from "./math/models.js";
import { FIRST_NUMBER, PLANE_COLUMN, type Numbering } from "./math/numbering.js";
import type { PlaneSeries } from "./math/plane-series.js";

const RENAMED = new Map([
  ["X_AXIS", "init_center_x"],
  ["Y_AXIS", "init_center_y"],
  ["ASS", "assignment"],
  ["X_RADIUS", "x_radius"],
  ["Y_RADIUS", "y_radius"],
  ["MEMCNT", "memcnt"],
]);

/** Only a table of fits has all of these. */
export const LINESHAPE_COLUMNS = ["assignment", "amp", "lineshape"];

export function holdsLineshapes(table: Table): boolean {
  return LINESHAPE_COLUMNS.every((name) => table.find(name));
}

const SAMPLE_COLUMN = "jack_knife_sample_index";

/** The rows without the jack-knife's repeats, which are no further measurements. */
export function measuredRows(table: Table, rows: readonly number[]): readonly number[] {
  const samples = table.find(SAMPLE_COLUMN)?.values;
  return samples ? rows.filter((row) => !samples[row]) : rows;
}

/** The columns to put first, since a narrow terminal shows no others. */
const LEADING = [
  "assignment",
  PLANE_COLUMN.nmrsh,
  SOURCE_COLUMN,
  "vclist",
  "amp",
  "amp_err",
  "status",
  "clustid",
  "flags",
  "height",
  "height_err",
  "center_x_ppm",
  "center_y_ppm",
  "fwhm_x_hz",
  "fwhm_y_hz",
];

/** The rows of all clusters: one cluster after another, or else in the order of the list. */
class FitRows {
  readonly length: number;
  /** For each row: its row in the list, and its place among the fitted planes. */
  readonly members: Int32Array;
  readonly planes: Int32Array;
  /** For each row of the clusters' results, in turn: its row in the table. */
  private readonly places: Int32Array;

  constructor(
    private readonly fits: ClusterFits,
    listLength: number,
    followsList: boolean,
  ) {
    const planeCount = fits.planes.length;
    const nextPlaces = new Int32Array(listLength + 1);
    for (const { members, rows } of fits.clusters)
      for (const member of members)
        nextPlaces[member + 1] = rows.length / FIELD_COUNT / members.length;
    for (let member = 0; member < listLength; member++)
      nextPlaces[member + 1] += nextPlaces[member];
    this.length = nextPlaces[listLength];
    this.members = new Int32Array(this.length);
    this.planes = new Int32Array(this.length);
    this.places = new Int32Array(this.length);
    let at = 0;
    for (const { members, rows } of fits.clusters) {
      for (let row = 0; row * FIELD_COUNT < rows.length; row++, at++) {
        const member = members[Math.floor(row / planeCount) % members.length];
        const place = followsList ? nextPlaces[member]++ : at;
        this.places[at] = place;
        this.members[place] = member;
        this.planes[place] = row % planeCount;
      }
    }
  }

  field(field: number): Float64Array {
    const { places } = this;
    const { clusters } = this.fits;
    const values = new Float64Array(this.length);
    for (let cluster = 0, row = 0; cluster < clusters.length; cluster++) {
      const { rows } = clusters[cluster];
      for (let at = field; at < rows.length; at += FIELD_COUNT) values[places[row++]] = rows[at];
    }
    return values;
  }

  byPlane(values: readonly number[]): Float64Array {
    const spread = new Float64Array(this.length);
    for (let row = 0; row < spread.length; row++) spread[row] = values[this.planes[row]];
    return spread;
  }
}

function scaled(values: Float64Array, factor: number, offset = 0): Float64Array {
  const result = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) result[row] = offset + factor * values[row];
  return result;
}

/**
 * Goodness of fit of a whole cluster in one plane, for n masked points, k unknowns of that plane's
 * fit, and the plane's noise σ:
 *   chisqr = Σ((model − data)/σ)²    redchi = chisqr/(n − k)    residual_sum = Σ(model − data)/σ
 *   aic = n·ln(chisqr/n) + 2k        bic = n·ln(chisqr/n) + k·ln n
 * These are the chi-square, the reduced chi-square, and Akaike's and the Bayesian information
 * criterion.
 */
function statistics(rows: FitRows, sigmas: readonly number[]): Column[] {
  // Without a noise level, residuals count in the data's own units.
  const noise = rows.byPlane(sigmas.map((sigma) => sigma || 1));
  const [chisqr, residualSum] = [rows.field(FIELD.rss), rows.field(FIELD.residualSum)];
  const [n, k] = [rows.field(FIELD.points), rows.field(FIELD.unknowns)];
  const [redchi, aic, bic] = [n.slice(), n.slice(), n.slice()];
  for (let row = 0; row < rows.length; row++) {
    chisqr[row] /= noise[row] * noise[row];
    residualSum[row] /= noise[row];
    const deviance = chisqr[row] > 0 ? n[row] * Math.log(chisqr[row] / n[row]) : NaN;
    redchi[row] = chisqr[row] / (n[row] - k[row]);
    aic[row] = deviance + 2 * k[row];
    bic[row] = deviance + k[row] * Math.log(n[row]);
  }
  const nfev = rows.field(FIELD.evaluations);
  return Object.entries({
    chisqr,
    redchi,
    residual_sum: residualSum,
    aic,
    bic,
    nfev,
    ndata: n,
  }).map(([name, values]) => numberColumn(name, values));
}

function flagColumns(rows: FitRows): Column[] {
  const known = new Map<number, [string, string | null]>();
  const [status, flags]: (string | null)[][] = [[], []];
  for (const bits of rows.field(FIELD.flags)) {
    let texts = known.get(bits);
    if (!texts) known.set(bits, (texts = [statusOf(bits), flagsIn(bits).join(" ") || null]));
    status.push(texts[0]);
    flags.push(texts[1]);
  }
  return [textColumn("status", status), textColumn("flags", flags)];
}

/** `list` is the clustered list that was fitted. */
export function fitsTable(
  fits: ClusterFits,
  list: Table,
  series: PlaneSeries,
  numbering: Numbering,
): Table {
  const isOwn = numbering === "nmrsh";
  const rows = new FitRows(fits, list.length, isOwn);
  const model = PEAK_MODELS[fits.lineshape];
  const isVoigt = fits.lineshape === "V";
  const field = (name: string, place: number): Column => numberColumn(name, rows.field(place));
  const slots = parameterNames(model).map((name, slot): [string, number] => [name, slot]);
  if (isVoigt) slots.splice(SLOT.fractionX, 0, ["gamma_x", SLOT.sigmaX], ["gamma_y", SLOT.sigmaY]);
  const parameters = new Table(slots.map(([name, slot]) => field(name, FIELD.parameters + slot)));
  const listed = new Table(
    list.columns.map((column) => ({
      ...takeRows(column, rows.members),
      name: RENAMED.get(column.name) ?? column.name,
    })),
  );
  /**
   * Columns for x and y: the column `from` times a factor. In both names, * stands for the letter.
   */
  const pair = (
    name: string,
    from: string,
    factorOf: (axis: Axis) => number,
    isShift = false,
  ): Column[] =>
    (["x", "y"] as const).map((letter) => {
      const source = (from.startsWith("init") ? listed : parameters).numbers(
        from.replace("*", letter),
      );
      const axis = series[letter];
      return numberColumn(
        name.replace("*", letter),
        scaled(source, factorOf(axis), isShift ? axis.firstPpm : 0),
      );
    });
  const { fwhmPerSigma } = model;
  const prefixes = (): string[] =>
    cellsOf(list.column("ASS")).map((label) => `_${String(label).replace(/\W/g, "_")}_`);
  const members = fits.planes.map((plane) => series.series.members[plane]);
  const ofSeries = seriesColumns(series.series, members).map((column) =>
    takeRows(column, rows.planes),
  );
  const isOfFiles = series.sources.length > 1;
  const before = [
    ...(isOwn ? [] : [takeRows(textColumn("prefix", prefixes()), rows.members)]),
    field("amp", FIELD.amp),
    ...parameters.columns,
    field("amp_err", FIELD.ampErr),
    ...slots.map(([name, slot]) => field(`${name}_stderr`, FIELD.errors + slot)),
    numberColumn(
      PLANE_COLUMN[numbering],
      rows.byPlane(fits.planes.map((plane) => plane + FIRST_NUMBER[numbering])),
    ),
    ...statistics(rows, fits.sigmas),
    numberColumn("clustid", listed.numbers("CLUSTID")),
  ];
  const after = [
    ...(fits.isJackknifed ? [field(SAMPLE_COLUMN, FIELD.sample)] : []),
    textColumn("lineshape", new Array<string>(rows.length).fill(fits.lineshape)),
    ...ofSeries.filter(({ name }) => name === "vclist"),
    field("height", FIELD.height),
    field("height_err", FIELD.heightErr),
    ...(isVoigt ? pair("fwhm_g_*", "sigma_*", () => GAUSSIAN_FWHM_PER_SIGMA) : []),
    ...(isVoigt ? pair("fwhm_l_*", "sigma_*", () => 2) : []),
    ...pair("fwhm_*", "sigma_*", () => fwhmPerSigma),
    ...pair("center_*_ppm", "center_*", (axis) => -ppmPerPoint(axis), true),
    ...pair("init_center_*_ppm", "init_center_*", (axis) => -ppmPerPoint(axis), true),
    ...pair("sigma_*_ppm", "sigma_*", ppmPerPoint),
    ...pair("fwhm_*_ppm", "sigma_*", (axis) => fwhmPerSigma * ppmPerPoint(axis)),
    ...pair("fwhm_*_hz", "sigma_*", (axis) => fwhmPerSigma * hzPerPoint(axis)),
    field("amp_plane_err", FIELD.ampPlaneErr),
    field("height_plane_err", FIELD.heightPlaneErr),
    ...flagColumns(rows),
    ...ofSeries.filter(
      ({ name }) => name !== "vclist" && (name !== SOURCE_COLUMN || isOwn || isOfFiles),
    ),
  ];
  // A list's own column must not pass for a result.
  const results = new Set([...before, ...after].map((column) => column.name));
  for (const name of [DELAY_COLUMN, ...Object.values(PLANE_COLUMN)]) results.add(name);
  const carried = listed.columns.filter(({ name }) => !results.has(name));
  const table = new Table([...before, ...carried, ...after]);
  return isOwn
    ? withFirst(table, isOfFiles ? LEADING : LEADING.filter((name) => name !== SOURCE_COLUMN))
    : table;
}

/** The table with those of the named columns that it has moved to its left. */
export function withFirst(table: Table, names: readonly string[]): Table {
  return new Table(names.flatMap((name) => table.find(name) ?? [])).withColumns(table.columns);
}

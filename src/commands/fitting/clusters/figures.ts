import { UserError } from "../../../base/errors.js";
import { readStart } from "../../../base/files.js";
import { someOf } from "../../../base/text.js";
import type { KnownColumn } from "../../../formats/tables/read.js";
import { resolvePeakLabel } from "../../../gdb/peak-labels.js";
import { cellAt, type Table } from "../../../gdb/table.js";
import { onePage, type Figure } from "../../../render/figure.js";
import { loadTable } from "../../../session/files/tables.js";
import type { Session } from "../../../session/session.js";
import { automaticThreshold } from "./clustering.js";
import { FitScenes, type FitStyle } from "./fit-scenes.js";
import { holdsLineshapes, LINESHAPE_COLUMNS } from "./fits-table.js";
import {
  checkFitsAgainst,
  fittedPlanes,
  labelAt,
  viewOf,
  type FittedPlane,
} from "./fitted-planes.js";
import { clusteredPeaks } from "./fitting.js";
import { clusterMapScene, type ClusterMap } from "./map-scene.js";
import { doubtfulFlags } from "./math/flags.js";
import { FIRST_NUMBER, numberingOf, type Numbering } from "./math/numbering.js";
import type { InputPeakList } from "./math/placed-peaks.js";
import type { PlaneSeries } from "./math/plane-series.js";

export const FIT_PLOT_STYLES = ["both", "wireframe", "contours"] as const;

export interface FitPlots extends FitStyle {
  readonly clusters?: readonly number[];
  /** Only the clusters that hold the peaks with these labels. */
  readonly peaks?: readonly string[];
  /** Plane numbers: from 1, or from 0 in peakipy's `numbering`. */
  readonly planes?: readonly number[];
  readonly numbering?: Numbering;
  readonly warn?: (text: string) => void;
  readonly isFirstPlaneOnly?: boolean;
  readonly isFlaggedOnly?: boolean;
  readonly panels?: (typeof FIT_PLOT_STYLES)[number];
}

const FITS_COLUMNS: readonly KnownColumn[] = [
  { name: "clustid", type: "number", required: true },
  { name: "lineshape", type: "text", required: true },
  { name: "assignment", type: "text" },
  { name: "flags", type: "text" },
];

/** Whether a table or file holds fits rather than a peak list. */
export function holdsFits(session: Session, source: Table | string): boolean {
  if (typeof source !== "string") return holdsLineshapes(source);
  const start = readStart(session.files.peek(source), 2 ** 14)
    .toString("latin1")
    .replaceAll("\0", "");
  return LINESHAPE_COLUMNS.every((name) => new RegExp(`\\b${name}\\b`, "i").test(start));
}

export function readFits(session: Session, path: string, decimal?: "point" | "comma"): Table {
  return loadTable(session, path, { known: FITS_COLUMNS, decimal });
}

export function clusterMapFigure(session: Session, map: ClusterMap): Figure {
  return onePage((theme) =>
    clusterMapScene(map, theme, session.report.progress("drawing clusters")),
  );
}

/** A test for the wanted numbers. Absent ones give a warning or, if all are absent, an error. */
function chooser(
  name: string,
  noun: string,
  numbers: readonly number[],
  wanted: readonly number[] | undefined,
  warn: FitPlots["warn"],
): (number: number) => boolean {
  if (!wanted) return () => true;
  const [present, chosen] = [new Set(numbers), new Set(wanted)];
  const absent = wanted.filter((number) => !present.has(number)).map(String);
  const lack = `${name} has no ${noun} ${someOf(absent)}`;
  if (absent.length === wanted.length)
    throw new UserError(lack, `it has ${someOf([...present].map(String), 12)}`);
  if (absent.length > 0) warn?.(`${lack}; the others are drawn`);
  return (number) => chosen.has(number);
}

/** A test for the clusters that hold a wanted peak. */
function peakChooser(
  name: string,
  members: readonly { readonly label: string; readonly cluster: number }[],
  wanted: readonly string[] | undefined,
): (cluster: number) => boolean {
  if (!wanted) return () => true;
  const labels = members.map(({ label }) => label);
  const meant = new Set(
    wanted.map((word) => resolvePeakLabel(word, labels, `${name} has no peak`)),
  );
  const chosen = new Set(
    members.flatMap(({ label, cluster }) => (meant.has(label) ? cluster : [])),
  );
  return (cluster) => chosen.has(cluster);
}

/** The chosen clusters of a list, over the first of the chosen planes. */
export function listFigure(
  session: Session,
  list: InputPeakList,
  series: PlaneSeries,
  { clusters, peaks: wanted, planes, isLabelled, warn }: FitPlots,
): Figure {
  const all = clusteredPeaks(session, list, series);
  const isChosen = chooser(
    list.name,
    "cluster",
    all.map(({ cluster }) => cluster),
    clusters,
    warn,
  );
  const hasPeak = peakChooser(list.name, all, wanted);
  const peaks = all.filter(({ cluster }) => isChosen(cluster) && hasPeak(cluster));
  const plane = series.indexOf(planes?.at(0) ?? 1);
  const values = series.read(plane);
  const { threshold } = automaticThreshold(values, series.noise(plane, values));
  return clusterMapFigure(session, { series, plane, peaks, threshold, isLabelled });
}

function chosenPages(fits: Table, name: string, plots: FitPlots): FittedPlane[] {
  const all = fittedPlanes(fits);
  if (all.length === 0) throw new UserError(`${name} has no fits`);
  const numberOf = ({ plane }: FittedPlane): number =>
    plane + FIRST_NUMBER[plots.numbering ?? "nmrsh"];
  const [hasCluster, hasPlane] = [
    chooser(
      name,
      "cluster",
      all.map(({ cluster }) => cluster),
      plots.clusters,
      plots.warn,
    ),
    chooser(name, "plane", all.map(numberOf), plots.planes, plots.warn),
  ];
  const members = all.flatMap(({ cluster, rows }) =>
    rows.map((row) => ({ cluster, label: labelAt(fits, row) })),
  );
  const hasPeak = peakChooser(name, members, plots.peaks);
  const pages = all
    .filter((page) => hasCluster(page.cluster) && hasPeak(page.cluster) && hasPlane(numberOf(page)))
    .filter((page) => !plots.isFlaggedOnly || doubtfulFlags(fits, page.rows).length > 0);
  if (pages.length === 0 && plots.isFlaggedOnly)
    throw new UserError(
      "none of these fits is flagged",
      plots.numbering === "peakipy"
        ? undefined
        : "for the lineshapes behind a flagged rate, name its peak with -peaks",
    );
  if (pages.length === 0) throw new UserError(`${name} has no such fit`);
  return plots.isFirstPlaneOnly
    ? pages.filter((page, at) => page.cluster !== pages[at - 1]?.cluster)
    : pages;
}

/** A page for each cluster and plane. */
export function fitsFigure(
  fits: Table,
  name: string,
  series: PlaneSeries,
  plots: FitPlots,
): Figure {
  const pages = chosenPages(fits, name, plots);
  const { panels = "both" } = plots;
  checkFitsAgainst(fits, name, series);
  const numbering = numberingOf(fits) ?? "nmrsh";
  for (const { plane } of pages) series.indexOf(plane + FIRST_NUMBER[numbering], numbering);
  return {
    pageCount: pages.length,
    sizePx: { width: 1200, height: panels === "both" ? 900 : 550 },
    page(index, theme) {
      const page = pages[index];
      const scenes = new FitScenes(viewOf(fits, page, series), series, plots, theme);
      const cell = (column: string): string =>
        String(cellAt(fits.column(column), page.rows[0]) ?? "").trim();
      const labels = page.rows.map((row) => labelAt(fits, row));
      const remarks = [
        ...(numbering === "peakipy" ? [`peakipy's index ${page.plane}`] : []),
        ...(fits.find("vclist") ? [`vclist ${cell("vclist")}`] : []),
      ].join(", ");
      const plane = `plane ${page.plane + 1}/${series.planeCount}${remarks && ` (${remarks})`}`;
      const flags = doubtfulFlags(fits, page.rows);
      return {
        title: `Cluster ${page.cluster}, ${plane}: ${someOf(labels, 3)}`,
        caption: cell("lineshape") + (flags.length > 0 ? `, flagged: ${flags.join(", ")}` : ""),
        columns: 2,
        panels: [
          ...(panels === "contours" ? [] : scenes.wireframes()),
          ...(panels === "wireframe" ? [] : scenes.contours()),
        ],
      };
    },
  };
}

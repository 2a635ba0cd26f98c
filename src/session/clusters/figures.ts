import { UserError } from "../../base/errors.js";
import { someOf } from "../../base/text.js";
import { doubtfulFlags } from "../../fit/clusters/flags.js";
import {
  checkFitsAgainst,
  fittedPlanes,
  labelAt,
  viewOf,
  type FittedPlane,
} from "../../fit/clusters/fitted-planes.js";
import type { PlaneSeries } from "../../fit/clusters/plane-series.js";
import type { KnownColumn } from "../../formats/table-read.js";
import { FIRST_NUMBER, spellingOf, type Spelling } from "../../fit/spelling.js";
import { cellAt, type Table } from "../../gdb/table.js";
import { FitScenes, type FitStyle } from "../../render/cluster-fit.js";
import { clusterMapScene, type ClusterMap } from "../../render/cluster-map.js";
import { onePage, type Figure } from "../../render/figure.js";
import type { Session } from "../session.js";
import { loadTable } from "../files/tables.js";

export const FIT_PLOT_STYLES = ["both", "wireframe", "contours"] as const;

export interface FitPlots extends FitStyle {
  readonly clusters?: readonly number[];
  /** Their numbers, as `spelling` counts them. */
  readonly planes?: readonly number[];
  readonly spelling?: Spelling;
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

export function readFits(session: Session, path: string, decimal?: "point" | "comma"): Table {
  return loadTable(session, path, { known: FITS_COLUMNS, decimal });
}

export function clusterMapFigure(session: Session, map: ClusterMap): Figure {
  return onePage((theme) =>
    clusterMapScene(map, theme, session.report.progress("drawing clusters")),
  );
}

function chosenPages(fits: Table, name: string, plots: FitPlots): FittedPlane[] {
  const all = fittedPlanes(fits);
  if (all.length === 0) throw new UserError(`${name} has no fits`);
  const filterBy = (
    key: "cluster" | "plane",
    wanted: readonly number[] | undefined,
    first = 0,
  ): ((page: FittedPlane) => boolean) => {
    if (!wanted) return () => true;
    const present = new Set(all.map((page) => page[key] + first));
    const absent = wanted.filter((number) => !present.has(number)).map(String);
    const lack = `${name} has no ${key} ${someOf(absent)}`;
    if (absent.length === wanted.length)
      throw new UserError(lack, `it has ${someOf([...present].map(String), 12)}`);
    if (absent.length > 0) plots.warn?.(`${lack}; the others are drawn`);
    const chosen = new Set(wanted);
    return (page) => chosen.has(page[key] + first);
  };
  const pages = all
    .filter(filterBy("cluster", plots.clusters))
    .filter(filterBy("plane", plots.planes, FIRST_NUMBER[plots.spelling ?? "nmrsh"]))
    .filter((page) => !plots.isFlaggedOnly || doubtfulFlags(fits, page.rows).length > 0);
  if (pages.length === 0)
    throw new UserError(
      plots.isFlaggedOnly ? "none of these fits is flagged" : `${name} has no such fit`,
    );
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
  const spelling = spellingOf(fits) ?? "nmrsh";
  for (const { plane } of pages) series.indexOf(plane + FIRST_NUMBER[spelling], spelling);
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
        ...(spelling === "peakipy" ? [`peakipy's index ${page.plane}`] : []),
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

import { UserError } from "../../base/errors.js";
import { someOf } from "../../base/text.js";
import { FLAG_NAMES, FLAGS } from "../../fit/clusters/flags.js";
import {
  checkFitsAgainst,
  fittedPlanes,
  viewOf,
  type FittedPlane,
} from "../../fit/clusters/fitted-planes.js";
import type { PlaneSeries } from "../../fit/clusters/plane-series.js";
import type { KnownColumn } from "../../formats/table-read.js";
import { cellAt, type Table } from "../../gdb/table.js";
import {
  clusterMapScene,
  FitScenes,
  type ClusterMap,
  type FitStyle,
} from "../../render/cluster-scenes.js";
import { onePage, type Figure } from "../../render/figure.js";
import type { Session } from "../session.js";
import { loadTable } from "../table-files.js";

export const FIT_PLOT_STYLES = ["both", "wireframe", "contours"] as const;

export interface FitPlots extends FitStyle {
  readonly clusters?: readonly number[];
  readonly planes?: readonly number[];
  readonly isFirstPlaneOnly?: boolean;
  readonly isFlaggedOnly?: boolean;
  readonly panels?: (typeof FIT_PLOT_STYLES)[number];
}

const FITS_COLUMNS: readonly KnownColumn[] = [
  { name: "clustid", type: "number", required: true },
  { name: "plane", type: "number", required: true },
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

/** Those of a page that call for a look. */
function flagsOf(fits: Table, { rows }: FittedPlane): string[] {
  const column = fits.find("flags");
  const words = rows.flatMap((row) => String((column && cellAt(column, row)) ?? "").split(" "));
  return FLAG_NAMES.filter((name) => FLAGS[name].level !== "ok" && words.includes(name));
}

function chosenPages(fits: Table, name: string, plots: FitPlots): FittedPlane[] {
  const all = fittedPlanes(fits);
  if (all.length === 0) throw new UserError(`${name} has no fits`);
  const filterBy = (
    key: "cluster" | "plane",
    wanted?: readonly number[],
  ): ((page: FittedPlane) => boolean) => {
    const present = new Set(all.map((page) => page[key]));
    const absent = wanted?.find((value) => !present.has(value));
    if (absent === undefined) return (page) => wanted?.includes(page[key]) ?? true;
    throw new UserError(
      `${name} has no ${key} ${absent}`,
      `it has ${someOf([...present].map(String), 12)}`,
    );
  };
  const pages = all
    .filter(filterBy("cluster", plots.clusters))
    .filter(filterBy("plane", plots.planes))
    .filter((page) => !plots.isFlaggedOnly || flagsOf(fits, page).length > 0);
  if (pages.length === 0 && plots.isFlaggedOnly)
    throw new UserError("none of these fits is flagged");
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
  return {
    pageCount: pages.length,
    sizePx: { width: 1200, height: panels === "both" ? 900 : 550 },
    page(index, theme) {
      const page = pages[index];
      const scenes = new FitScenes(viewOf(fits, page, series), series, plots, theme);
      const cell = (column: string, row = page.rows[0]): string =>
        String(cellAt(fits.column(column), row) ?? "").trim();
      const labels = page.rows.map((row) => cell("assignment", row));
      const vclist = fits.find("vclist") ? ` (vclist ${cell("vclist")})` : "";
      const flags = flagsOf(fits, page);
      return {
        title: `Cluster ${page.cluster}, plane ${page.plane}${vclist}: ${someOf(labels, 3)}`,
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

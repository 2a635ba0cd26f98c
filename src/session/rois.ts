import { automaticRois1D, automaticRois2D, type RoiSizes } from "../analysis/roi-auto.js";
import type { NoiseFilter } from "../analysis/pick.js";
import {
  roisOf,
  roiTableOf,
  soundRoisOf,
  UNNAMED,
  withRois,
  withUniqueNames,
  type Roi,
} from "../analysis/roi-table.js";
import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted } from "../base/text.js";
import { numberColumn, Table } from "../gdb/table.js";
import { is2D } from "../spectrum/plane.js";
import { fitsPattern } from "./selection.js";
import type { Session } from "./session.js";
import { planeInView, type State } from "./state.js";
import { asStandIn } from "./table-slots.js";
import { threshold1D, visibleIn } from "./thresholds.js";
import { boxInView, requireShifts } from "./view.js";

const parsedTables = new WeakMap<Table, readonly Roi[]>();

export function roiTableIn({ rois }: State): Table {
  return rois ?? asStandIn(roiTableOf([]));
}

export function roisIn({ rois: table }: State): readonly Roi[] {
  if (!table) return [];
  const rois = parsedTables.get(table) ?? roisOf(table);
  parsedTables.set(table, rois);
  return rois;
}

/** A table edit may leave a row incomplete for a while. Pictures pass over it. */
export function drawableRois(state: State): readonly Roi[] {
  const { rois: table } = state;
  return table ? (parsedTables.get(table) ?? soundRoisOf(table)) : [];
}

export function requireRois(state: State): readonly Roi[] {
  const rois = roisIn(state);
  if (rois.length > 0) return rois;
  throw new UserError("there are no ROIs", "make some with rn, ra or importRois");
}

/** ROIs by name, row number or pattern, each once, in the order given. */
export function roisNamed(state: State, references: readonly string[]): Roi[] {
  const rois = roisIn(state);
  const byName = new Map(rois.map((roi) => [roi.name, roi]));
  const named = references.flatMap((reference) => {
    const row = /^[1-9]\d*$/.test(reference) ? rois.at(Number(reference) - 1) : undefined;
    const exact = byName.get(reference) ?? row;
    const found = exact ? [exact] : rois.filter(({ name }) => fitsPattern(name, reference));
    if (found.length > 0) return found;
    throw new UserError(
      `no ROI is called ${quoted(reference)}`,
      didYouMean(reference, byName.keys()) ?? "roiTable lists the ROIs",
    );
  });
  return [...new Set(named)];
}

/** Those that are named, or else the active ones. */
export function namedOrActiveRois(state: State, references: readonly string[] | undefined): Roi[] {
  if (references?.length === 0) throw new UserError("the list of ROIs is empty");
  if (references) return roisNamed(state, references);
  const active = requireRois(state).filter(({ isActive }) => isActive);
  if (active.length > 0) return active;
  throw new UserError("no ROI is active", "select some with rs NAME... or rsAll");
}

/** Changes limits or activity. Names and the order of the rows stay. */
export function changeRois(
  session: Session,
  chosen: readonly Roi[],
  change: (roi: Roi) => Roi,
): void {
  const { state } = session;
  const isChosen = new Set(chosen);
  const rois = roisIn(state).map((roi) => (isChosen.has(roi) ? change(roi) : roi));
  session.update({ rois: withRois(roiTableIn(state), rois) });
}

/** Makes `table` the ROI table, after checking it and making its names unique. */
export function storeRois(
  session: Session,
  table: Table,
  numbered = session.state.numberedRois ?? [],
): Table {
  const named = withUniqueNames({ table: withRois(table, roisOf(table)), numbered });
  session.update({ rois: named.table, numberedRois: named.numbered });
  return named.table;
}

const ourNames = (table: Table): string[] =>
  roisOf(table).flatMap(({ name }) => (name.replace(/\.\d+$/, "") === UNNAMED ? name : []));

export function appendRois(session: Session, added: Table): Table {
  const { state } = session;
  const numbered = [...(state.numberedRois ?? []), ...ourNames(added)];
  session.updateSettings({ showRois: true });
  return storeRois(session, Table.joined([roiTableIn(state), added]), numbered);
}

/** The names of a table from outside stay as they are, unless they are shared. */
export function replaceRois(session: Session, table: Table): Table {
  const stored = storeRois(session, table, []);
  session.update({ numberedRois: [...(session.state.numberedRois ?? []), ...ourNames(stored)] });
  session.updateSettings({ showRois: true });
  return stored;
}

export interface AutomaticRois extends RoiSizes {
  readonly padPercent: number;
  readonly noiseFilter: NoiseFilter;
}

/** ROIs for the peaks in view, with the level that they were found at. */
export function findRois(session: Session, request: AutomaticRois): Table {
  const { current } = session;
  requireShifts(current);
  const plane = planeInView(current);
  const box = boxInView(plane, current.view);
  const progress = session.report.progress("finding ROIs");
  const { noiseFilter } = request;
  const rois = is2D(plane)
    ? automaticRois2D(
        plane,
        box,
        { ...visibleIn(current, progress), noiseFilter },
        request,
        progress,
      )
    : automaticRois1D(
        plane,
        box.columns,
        { threshold: threshold1D(session.state, current, progress), noiseFilter },
        { ...request, ...current.data.noise() },
        progress,
      );
  const level = is2D(plane) ? current.contours.clevel : session.state.settings.thresh1D;
  return roiTableOf(rois).withColumns([
    numberColumn("clevel", new Float64Array(rois.length).fill(level)),
  ]);
}

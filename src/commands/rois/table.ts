// The session's ROI table: looking ROIs up, and changing, adding or replacing them.
import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { count, quoted, someOf } from "../../base/text.js";
import { boxOfRoi, roisOf, roiTableOf, UNNAMED, withRois, type Roi } from "../../gdb/roi-table.js";
import { Table } from "../../gdb/table.js";
import { roisIn } from "../../session/roi-rows.js";
import { fitsPattern } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type State } from "../../session/state.js";
import { asPlaceholder } from "../../session/table-slots.js";
import { hasShifts } from "../../session/view.js";
import { withUniqueNames } from "./math/names.js";

export function roiTableIn({ rois }: State): Table {
  return rois ?? asPlaceholder(roiTableOf([]));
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

function appendRois(session: Session, added: Table): Table {
  const { state } = session;
  const numbered = [...(state.numberedRois ?? []), ...ourNames(added)];
  session.updateSettings({ showRois: true });
  return storeRois(session, Table.joined([roiTableIn(state), added]), numbered);
}

/** Replaces the ROI table. The new table's names stay as they are, unless they are shared. */
function replaceRois(session: Session, table: Table): Table {
  const stored = storeRois(session, table, []);
  session.update({ numberedRois: [...(session.state.numberedRois ?? []), ...ourNames(stored)] });
  session.updateSettings({ showRois: true });
  return stored;
}

export function warnOfRoisOutside(session: Session, rois: readonly Roi[]): void {
  if (session.state.currentName === undefined || !hasShifts(session.current)) return;
  const plane = planeInView(session.current);
  const outside = rois.filter((roi) => !boxOfRoi(plane, roi)).map(({ name }) => quoted(name));
  if (outside.length > 0)
    session.report.warn(
      `${someOf(outside)} ${outside.length > 1 ? "lie" : "lies"} outside ${session.current.name}`,
    );
}

/** Adds to the ROI table or replaces it, and says so if repeated rows were dropped. */
export function takeRois(session: Session, table: Table, append: boolean, source: string): Table {
  const rois = roisOf(table, source);
  const offered = rois.length + (append ? roisIn(session.state).length : 0);
  const stored = (append ? appendRois : replaceRois)(session, withRois(table, rois));
  if (stored.length < offered)
    session.report.note(
      `left out ${count(offered - stored.length, "ROI")} that the table has already`,
    );
  warnOfRoisOutside(session, rois);
  return stored;
}

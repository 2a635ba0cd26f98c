import { messageWithHint, orFailure, UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { ROOT } from "../../gdb/hierarchy.js";
import { Table } from "../../gdb/table.js";
import { pointCount, type Axis } from "../../spectrum/axis.js";
import { MAX_AXES, MAX_AXIS_POINTS } from "../../spectrum/spectrum.js";
import type { FileVersion } from "../files/disk.js";
import { LoadedSpectrum, type Origin } from "../loaded-spectrum.js";
import type { Session } from "../session.js";
import { EMPTY_STATE, type OpenSpectrum, type State } from "../state.js";
import { Damaged, isPlainRecord, type GraphReader, type Unpackers } from "./graph.js";
import { checkShape } from "./shape.js";
import type { NamedTable, StoredState } from "./stored-state.js";
import { unpackTable } from "./tables.js";

/** The dBase that takes the peak lists of spectra that cannot be opened. */
const RESCUE_DBASE = "unopened";

const isIndex = (value: number, length: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < length;

function isSound({ size, obsMHz, swHz, firstPpm }: Axis): boolean {
  return isIndex(size - 1, MAX_AXIS_POINTS) && [obsMHz, swHz, firstPpm].every(Number.isFinite);
}

export function unpackSpectrum({ cache }: Session, origin: unknown): LoadedSpectrum {
  checkShape<Origin>(origin, "Origin", "spectrum");
  try {
    const data = new LoadedSpectrum(origin, cache);
    const { axes } = data.spectrum;
    if (isIndex(axes.length - 1, MAX_AXES) && axes.every(isSound)) return data;
  } catch (error) {
    // The readers take for granted that an origin is one of their own.
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
  }
  throw new Damaged("the axes and the data of a spectrum do not fit together");
}

/** `unpackFile` throws for a file that is gone, has changed or may not be read. */
export function stateUnpackers(
  session: Session,
  unpackFile: (content: unknown) => FileVersion,
): Unpackers {
  return {
    table: unpackTable,
    spectrum: (origin) => unpackSpectrum(session, origin),
    file: unpackFile,
  };
}

function checkSpectrum({ name, data, roles, position, view }: OpenSpectrum): void {
  const { axes } = data.spectrum;
  const used = [roles.w1 ?? [], roles.w2, roles.planes].flat();
  const fits =
    new Set(used).size === used.length &&
    used.length === axes.length &&
    used.every((axis) => isIndex(axis, axes.length)) &&
    position.length === roles.planes.length &&
    position.every((point, at) => isIndex(point, pointCount(axes[roles.planes[at]]))) &&
    (roles.w1 === undefined) === (view.w1 === undefined) &&
    [...(view.w1 ?? []), ...view.w2].every(Number.isFinite);
  if (!fits) throw new Damaged(`the view of ${quoted(name)} does not fit its axes`);
}

/** A record, but for one entry, which is left unbuilt. */
function allBut(
  graph: GraphReader,
  item: unknown,
  key: string,
): [Record<string, unknown>, unknown] {
  const entries = graph.entries(item, "record");
  const others = entries.filter(([name]) => name !== key && name !== "realPath");
  return [
    Object.fromEntries(others.map(([name, value]) => [name, graph.value(value)])),
    entries.find(([name]) => name === key)?.[1],
  ];
}

/**
 * A spectrum whose files cannot be had is named in a warning. It is then left out, unless
 * `standIn` has other data for it.
 */
export function unpackState(
  { report }: Session,
  graph: GraphReader,
  root: unknown,
  standIn: (name: string) => LoadedSpectrum | undefined = () => undefined,
): StoredState {
  const [rest, list] = allBut(graph, root, "spectra");
  const rescued: NamedTable[] = [];
  const spectra = graph.entries(list, "list").flatMap(([, item]) => {
    const [spectrum, source] = allBut(graph, item, "data");
    const found = orFailure(() => graph.value(source));
    if (found instanceof Damaged) throw found;
    if (!(found instanceof UserError)) return { ...spectrum, data: found };
    const name = String(spectrum.name);
    const cause = messageWithHint(found);
    const data = standIn(name);
    if (data) report.warn(`${name} has only its processed data, not its source: ${cause}`);
    else if (spectrum.peaks instanceof Table) {
      rescued.push({ name, table: spectrum.peaks });
      report.warn(`${name} is left out: ${cause}; its peaks are in the dBase ${RESCUE_DBASE}`);
    } else report.warn(`${name} is left out: ${cause}`);
    return data ? { ...spectrum, data } : [];
  });
  // What was added to nmrsh after the state was stored has its default.
  const settings = isPlainRecord(rest.settings) && { ...EMPTY_STATE.settings, ...rest.settings };
  const state: unknown = { ...EMPTY_STATE, ...rest, settings, spectra, gdb: undefined };
  checkShape<StoredState>(state, "StoredState", "state");
  state.spectra.forEach(checkSpectrum);
  const names = new Set(state.spectra.map(({ name }) => name));
  if (names.size < spectra.length) throw new Damaged("two spectra have one name");
  const keepsCurrent = state.currentName !== undefined && names.has(state.currentName);
  return {
    ...state,
    ...(!keepsCurrent && { currentName: state.spectra.at(-1)?.name, previousViews: [] }),
    ...(rescued.length > 0 && {
      dBases: [...state.dBases, { name: RESCUE_DBASE, notes: [], tables: rescued }],
    }),
  };
}

/** Puts a stored state in the place of the session's. Returns the tables for the variables. */
export function adoptState(
  session: Session,
  { dBases, variables, ...state }: StoredState,
): NamedTable[] {
  const { gdb } = session;
  gdb.destroy(ROOT);
  const cleared = Object.fromEntries(Object.keys(session.state).map((key) => [key, undefined]));
  session.update({ ...(cleared as Partial<State>), ...state, gdb: session.state.gdb });
  const placed = new Map<Table, Table>();
  for (const { name, notes, tables } of dBases) {
    const plain = tables.map(({ name, table }) => ({ name, ...table.toPlain() }));
    const members = gdb.members(gdb.addDBase({ name, notes, tables: plain }), "table");
    tables.forEach(({ table }, at) => placed.set(table, gdb.table(members[at].id)));
  }
  return variables.map(({ name, table }) => ({ name, table: placed.get(table) ?? table }));
}

import { messageWithHint, orFailure, UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { ROOT } from "../../gdb/hierarchy.js";
import type { Table } from "../../gdb/table.js";
import { pointCount, type Axis } from "../../spectrum/axis.js";
import { MAX_AXES, MAX_AXIS_POINTS } from "../../spectrum/spectrum.js";
import type { FileVersion } from "../files/disk.js";
import { LoadedSpectrum, type Origin } from "../loaded-spectrum.js";
import type { Session } from "../session.js";
import { DEFAULT_SETTINGS } from "../settings.js";
import type { OpenSpectrum, State } from "../state.js";
import { STATE_MIGRATIONS, type Snapshot } from "./schema/migrations.js";
import { origin as originSchema, type StoredOrigin } from "./schema/origins.js";
import type { Packed } from "./schema/packed.js";
import { state as stateSchema } from "./schema/state.js";
import type { namedTable } from "./schema/tables.js";
import type { Stored } from "./schema/values.js";
import type { NamedTable, StoredState } from "./stored-state.js";
import { unpackTable } from "./tables.js";
import { validated } from "./validate.js";
import { Damaged, migrated } from "./versions.js";

/** The dBase that takes the peak lists of spectra that cannot be opened. */
const RESCUE_DBASE = "unopened";

const isIndex = (value: number, length: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < length;

function isSound({ size, obsMHz, swHz, firstPpm }: Axis): boolean {
  return isIndex(size - 1, MAX_AXIS_POINTS) && [obsMHz, swHz, firstPpm].every(Number.isFinite);
}

function checkedSpectrum({ cache }: Session, origin: Origin, place: string): LoadedSpectrum {
  try {
    const data = new LoadedSpectrum(origin, cache);
    const { axes } = data.spectrum;
    if (isIndex(axes.length - 1, MAX_AXES) && axes.every(isSound)) return data;
  } catch (error) {
    // The readers take for granted that an origin is one of their own.
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
  }
  throw new Damaged(`the axes and the values of ${place} do not fit together`);
}

/** Checks what is stored for a file, and throws if the file is gone, has changed or may not be read. */
export type FileUnpacker = (content: unknown, place: string) => FileVersion;

/** Builds each packed object once, so that what was shared is shared again. `place` is for messages. */
class Unpacker {
  private readonly built = new Map<Packed, object>();

  constructor(
    private readonly session: Session,
    private readonly unpackFile: FileUnpacker,
  ) {}

  table(packed: Packed<"table">, place: string): Table {
    return this.once(packed, () => unpackTable(packed, place));
  }

  namedTables(tables: readonly Stored<typeof namedTable>[], place: string): NamedTable[] {
    return tables.map(({ name, table }, at) => ({
      name,
      table: this.table(table, `${place}[${at}].table`),
    }));
  }

  spectrum(packed: Packed<"spectrum">, place: string): LoadedSpectrum {
    return this.once(packed, () => {
      const origin = this.origin(validated(originSchema(), packed.content, place), place);
      return checkedSpectrum(this.session, origin, place);
    });
  }

  private origin(stored: StoredOrigin, place: string): Origin {
    if ("region" in stored) {
      const source = this.origin(stored.region.source, `${place}.region.source`);
      return { ...stored, region: { ...stored.region, source } };
    }
    if (!("files" in stored)) return stored;
    const files = stored.files.map((file, at) =>
      this.once(file, () => this.unpackFile(file.content, `${place}.files[${at}]`)),
    );
    return { ...stored, files };
  }

  private once<T extends object>(packed: Packed, build: () => T): T {
    if (!this.built.has(packed)) this.built.set(packed, build());
    return this.built.get(packed) as T;
  }
}

function checkView({ name, data, roles, position, view }: OpenSpectrum): void {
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

/**
 * Migrates a snapshot of `version`, validates it, and builds its tables and spectra. A spectrum whose
 * files cannot be had is named in a warning, and is left out unless there is a copy of its processed data.
 */
export function unpackState(
  session: Session,
  snapshot: Snapshot,
  version: number,
  unpackFile: FileUnpacker,
): StoredState {
  const { report } = session;
  const latest = migrated(STATE_MIGRATIONS, version, snapshot);
  const stored = validated(stateSchema(), latest.state, "state");
  const unpack = new Unpacker(session, unpackFile);
  const rescued: NamedTable[] = [];
  const spectra = stored.spectra.flatMap((spectrum, at): OpenSpectrum | [] => {
    const { name } = spectrum;
    const peaks = spectrum.peaks && unpack.table(spectrum.peaks, `state.spectra[${at}].peaks`);
    const data = orFailure(() => unpack.spectrum(spectrum.data, `state.spectra[${at}].data`));
    if (data instanceof Damaged) throw data;
    if (!(data instanceof UserError)) return { ...spectrum, data, peaks };
    const cause = messageWithHint(data);
    const key = `of ${name}`;
    if (key in latest.processed) {
      const copy = unpack.spectrum(latest.processed[key], `processed[${quoted(key)}]`);
      report.warn(`${name} has only its processed data, not its source: ${cause}`);
      return { ...spectrum, data: copy, peaks };
    }
    if (peaks) rescued.push({ name, table: peaks });
    const rescue = peaks ? `; its peaks are in the dBase ${RESCUE_DBASE}` : "";
    report.warn(`${name} is left out: ${cause}${rescue}`);
    return [];
  });
  const state: StoredState = {
    ...stored,
    spectra,
    settings: { ...DEFAULT_SETTINGS, ...stored.settings },
    rois: stored.rois && unpack.table(stored.rois, "state.rois"),
    summary: stored.summary && unpack.table(stored.summary, "state.summary"),
    dBases: stored.dBases.map((dBase, at) => ({
      ...dBase,
      tables: unpack.namedTables(dBase.tables, `state.dBases[${at}].tables`),
    })),
    variables: unpack.namedTables(stored.variables, "state.variables"),
  };
  spectra.forEach(checkView);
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

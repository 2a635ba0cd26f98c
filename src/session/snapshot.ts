import { UserError } from "../base/errors.js";
import { plainDBases, type PlainDBase } from "../gdb/database.js";
import { EMPTY_HIERARCHY } from "../gdb/hierarchy.js";
import { Table, type PlainTable } from "../gdb/table.js";
import { LoadedSpectrum, type Origin } from "./loaded-spectrum.js";
import type { Session } from "./session.js";
import type { OpenSpectrum, State } from "./state.js";

interface SpectrumSnapshot extends Omit<OpenSpectrum, "data" | "peaks"> {
  readonly origin: Origin;
  readonly peaks?: PlainTable;
}

/** A session's state as plain data, from which another thread can carry on. */
export interface Snapshot extends Omit<State, "spectra" | "rois" | "summary" | "gdb"> {
  readonly rois?: PlainTable;
  readonly summary?: PlainTable;
  readonly dBases: readonly PlainDBase[];
  readonly spectra: readonly SpectrumSnapshot[];
}

export function takeSnapshot({ rois, summary, gdb, ...state }: State): Snapshot {
  return {
    ...state,
    rois: rois?.toPlain(),
    summary: summary?.toPlain(),
    dBases: plainDBases(gdb),
    spectra: state.spectra.map(({ data, peaks, ...rest }) => ({
      ...rest,
      origin: data.origin,
      peaks: peaks?.toPlain(),
    })),
  };
}

/** A spectrum whose file has gone or changed is named in a warning and left out. */
export function restoreSnapshot(session: Session, snapshot: Snapshot): void {
  const spectra = snapshot.spectra.flatMap(({ origin, peaks, ...rest }): OpenSpectrum[] => {
    try {
      return [
        {
          ...rest,
          data: new LoadedSpectrum(origin, session.cache),
          peaks: peaks && Table.fromPlain(peaks),
        },
      ];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      session.report.warn(`${rest.name} was closed: ${error.message}`);
      return [];
    }
  });
  const keepsCurrent = spectra.some(({ name }) => name === snapshot.currentName);
  const { rois, summary, dBases, ...plain } = snapshot;
  session.reset({
    ...plain,
    spectra,
    rois: rois && Table.fromPlain(rois),
    summary: summary && Table.fromPlain(summary),
    gdb: EMPTY_HIERARCHY,
    ...(!keepsCurrent && { currentName: spectra.at(-1)?.name, previousViews: [] }),
  });
  for (const dBase of dBases) session.gdb.addDBase(dBase);
  session.drawnState = session.state;
}

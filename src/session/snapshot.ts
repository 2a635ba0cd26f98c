import { UserError } from "../base/errors.js";
import { Table, type Column } from "../gdb/table.js";
import { LoadedSpectrum, type Origin } from "./loaded-spectrum.js";
import type { Session } from "./session.js";
import type { OpenSpectrum, State } from "./state.js";

interface SpectrumSnapshot extends Omit<OpenSpectrum, "data" | "peaks"> {
  readonly origin: Origin;
  readonly peakColumns?: readonly Column[];
}

/** A session's state as plain data, from which another thread can carry on. */
export interface Snapshot extends Omit<State, "spectra" | "rois" | "summary"> {
  readonly roiColumns?: readonly Column[];
  readonly summaryColumns?: readonly Column[];
  readonly spectra: readonly SpectrumSnapshot[];
}

export function takeSnapshot({ rois, summary, ...state }: State): Snapshot {
  return {
    ...state,
    roiColumns: rois?.columns,
    summaryColumns: summary?.columns,
    spectra: state.spectra.map(({ data, peaks, ...rest }) => ({
      ...rest,
      origin: data.origin,
      peakColumns: peaks?.columns,
    })),
  };
}

/** A spectrum whose file has gone or changed is named in a warning and left out. */
export function restoreSnapshot(session: Session, snapshot: Snapshot): void {
  const spectra = snapshot.spectra.flatMap(({ origin, peakColumns, ...rest }): OpenSpectrum[] => {
    try {
      return [
        {
          ...rest,
          data: new LoadedSpectrum(origin, session.cache),
          peaks: peakColumns && new Table(peakColumns),
        },
      ];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      session.report.warn(`${rest.name} was closed: ${error.message}`);
      return [];
    }
  });
  const keepsCurrent = spectra.some(({ name }) => name === snapshot.currentName);
  const { roiColumns, summaryColumns, ...plain } = snapshot;
  session.reset({
    ...plain,
    spectra,
    rois: roiColumns && new Table(roiColumns),
    summary: summaryColumns && new Table(summaryColumns),
    ...(!keepsCurrent && { currentName: spectra.at(-1)?.name, previousViews: [] }),
  });
  session.drawnState = session.state;
}

import { UserError } from "../../base/errors.js";
import { count, listOf } from "../../base/text.js";
import type { FileGate } from "../../session/files/gate.js";
import type { FileOrigin, LoadedSpectrum } from "../../session/loaded-spectrum.js";
import type { Session } from "../../session/session.js";
import { isotopeNamed, nucleusOf } from "../../spectrum/nucleus.js";
import { assignRoles } from "../../spectrum/plane.js";
import { findSpectra, originOfFile, type VendorDataChoice } from "./find.js";

export interface LoadOptions extends VendorDataChoice {
  /** Experiments that would be joined into a series stay apart. */
  readonly separate?: boolean;
  /** The nucleus of the direct axis. */
  readonly only?: string;
}

function membersOf(gate: FileGate, origin: FileOrigin, choice: VendorDataChoice): FileOrigin[] {
  const { series, experiments, files } = origin;
  if (!series || !experiments) return [origin];
  return series.map((place) => originOfFile(gate, files[experiments[place].data].path, choice));
}

function directNucleus({ spectrum }: LoadedSpectrum): string {
  const axis = spectrum.axes[assignRoles(spectrum).w2];
  return nucleusOf(axis) ?? axis.label;
}

/** Finds the spectra that the paths name, and reads their headers. */
export function loadHeaders(
  session: Session,
  paths: readonly string[],
  { separate, only, ...choice }: LoadOptions,
): LoadedSpectrum[] {
  const { files, report } = session;
  const progress = report.progress("opening spectra");
  const loaded = paths
    .flatMap((path) => findSpectra(files, path, choice))
    .flatMap((origin) => (separate ? membersOf(files, origin, choice) : origin))
    .map((origin, index, origins) => {
      progress(index / origins.length);
      return session.load(origin);
    });
  if (only === undefined) return loaded;
  const wanted = isotopeNamed(only);
  const kept = loaded.filter((data) => directNucleus(data) === wanted);
  const others = listOf(
    [...new Set(loaded.map(directNucleus))].filter((other) => other !== wanted),
    "and",
  );
  if (kept.length === 0) throw new UserError(`there is no ${wanted} data to open, only ${others}`);
  if (kept.length < loaded.length)
    report.note(`left out ${count(loaded.length - kept.length, "data set")} of ${others}`);
  return kept;
}

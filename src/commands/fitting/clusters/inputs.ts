// The spectra and the peak list that clustering, fitting and checking work on.
import { UserError } from "../../../base/errors.js";
import { compareNaturally, listOf } from "../../../base/text.js";
import { loadOrigin } from "../../../session/loaded-spectrum.js";
import type { Session } from "../../../session/session.js";
import type { OpenSpectrum } from "../../../session/state.js";
import { assignRoles, type AxisRoles } from "../../../spectrum/plane.js";
import type { Spectrum } from "../../../spectrum/spectrum.js";
import { findOpenSpectrum, findSpectra, warnAbout } from "../../spectra/index.js";
import { PlaneSeries, type NamedSpectrum } from "./math/plane-series.js";

/** Takes time axes beside two frequency axes for pseudo axes: a series' axis is often so marked. */
function rolesOf(spectrum: Spectrum): AxisRoles {
  const spectral = spectrum.axes.filter((axis) => axis.domain === "frequency").length;
  const axes = spectrum.axes.map((axis) =>
    spectral >= 2 && axis.domain === "time" ? { ...axis, domain: "pseudo" as const } : axis,
  );
  return assignRoles({ axes, directAxis: spectrum.directAxis });
}

/** `dims` are the stored axes that hold planes, Y and X. For 2D files, axis 0 may count the files. */
function rolesFromDims({ name, spectrum }: NamedSpectrum, dims: readonly number[]): AxisRoles {
  const { axes } = spectrum;
  const countsFiles = axes.length === 2 && dims.length === 3 && dims[0] === 0;
  const order = countsFiles ? dims.slice(1).map((axis) => axis - 1) : dims;
  if (order.length === axes.length && axes.every((_, axis) => order.includes(axis)))
    return { planes: order.slice(0, -2), w1: order.at(-2), w2: order[order.length - 1] };
  const stored = axes.map((axis, index) => `${index} (${axis.label}, ${axis.size} points)`);
  throw new UserError(
    `dims ${dims.join(" ")} do not name each axis of ${name} once`,
    `its axes are ${listOf(stored, "and")}; give those of the planes, Y and X, or leave dims out`,
  );
}

/** Open spectra, files, folders and patterns; without any, the current spectrum. `first` settles a name that is both. */
export function loadSpectra(
  session: Session,
  references: readonly string[] | undefined,
  first: "open" | "files" = "open",
): NamedSpectrum[] {
  const opened = ({ name, data, roles }: OpenSpectrum): NamedSpectrum => ({
    name,
    roles,
    spectrum: data.uncached,
  });
  if (!references) return [opened(session.current)];
  if (references.length === 0) throw new UserError("the list of spectra is empty");
  const isAlphabetical = references
    .toSorted()
    .every((reference, at) => reference === references[at]);
  const early = references.findIndex(
    (reference, at) => at > 0 && compareNaturally(references[at - 1], reference) > 0,
  );
  if (isAlphabetical && early > 0)
    session.report.warn(
      `${references[early - 1]} is taken before ${references[early]}, as given; a pattern in quotation marks is sorted by number`,
    );
  const progress = session.report.progress("opening spectra");
  return references.flatMap((reference, at) => {
    progress(at / references.length);
    const isFile = first === "files" && session.files.exists(reference);
    const open = isFile ? undefined : findOpenSpectrum(session, reference, "open");
    if (open) return opened(open);
    const found = findSpectra(session.files, reference).map((origin) => {
      const spectrum = loadOrigin(origin);
      return { name: origin.path, spectrum, roles: rolesOf(spectrum) };
    });
    const spectra = found.map(({ spectrum }) => spectrum);
    if (spectra.some(({ warnings }) => warnings?.length)) warnAbout(session, spectra);
    return found;
  });
}

export function seriesOf(spectra: readonly NamedSpectrum[], dims?: readonly number[]): PlaneSeries {
  return new PlaneSeries(
    spectra.map((source) => (dims ? { ...source, roles: rolesFromDims(source, dims) } : source)),
  );
}

import { UserError } from "../../base/errors.js";
import { is1D, namesOf } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum, State } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";

/** The spectra that are overlaid, in the order in which they are drawn. */
export function overlaysIn({ spectra }: State): OpenSpectrum[] {
  return spectra
    .filter(({ overlayRank }) => overlayRank !== undefined)
    .sort((a, b) => Number(a.overlayRank) - Number(b.overlayRank));
}

/** Contours cannot be drawn over a trace. */
export function canOverlay(overlay: OpenSpectrum, base: OpenSpectrum): boolean {
  return is1D(overlay) || !is1D(base);
}

/** Puts spectra at the end of the overlay list, in this order. */
export function addOverlays(session: Session, spectra: readonly OpenSpectrum[]): void {
  const { current, state } = session;
  spectra.forEach(requireShifts);
  const unfit = spectra.filter((spectrum) => !canOverlay(spectrum, current));
  if (unfit.length > 0)
    throw new UserError(
      `cannot overlay 2D data (${namesOf(unfit)}) on ${current.name}, which is 1D`,
      "make the 2D spectrum current with ss, and overlay the 1D one",
    );
  const lastRank = overlaysIn(state).at(-1)?.overlayRank ?? 0;
  session.replace(
    spectra.map((spectrum, index) => ({ ...spectrum, overlayRank: lastRank + 1 + index })),
  );
}

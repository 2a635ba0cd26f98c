import type { Session } from "../../../session/session.js";
import type { ChosenFids } from "../../processing/index.js";
import { seriesFrom, sourceOf } from "../../spectra/index.js";
import type { Deconvolution } from "./math/deconvolve.js";

/** A deconvolution whose heights and integrals are those at the first FID's scans and receiver gain. */
export function onOneScale(
  session: Session,
  { open, array }: ChosenFids,
  deconvolution: Deconvolution,
  scale: boolean,
): Deconvolution {
  const { members } = seriesFrom(session, [sourceOf(open)], { scale });
  return Object.fromEntries(
    array.layout.fids.map((fid, at) => {
      const factor = members[at].scale;
      const ranges = deconvolution[fid]?.map((range) => ({
        ...range,
        rss: range.rss * factor ** 2,
        baseline: range.baseline?.map((value) => value * factor),
        lines: range.lines.map((line) => ({
          ...line,
          height: line.height * factor,
          heightError: (line.heightError ?? NaN) * factor,
          integral: line.integral * factor,
          covariances: line.covariances.map((value) => value * factor ** 2),
        })),
      }));
      return [fid, ranges];
    }),
  );
}

import { UserError } from "../../../base/errors.js";
import type { Session } from "../../../session/session.js";
import type { ChosenFids } from "../../processing/index.js";
import type { Deconvolution } from "./math/deconvolve.js";
import { NO_MARKS, type DeconvMarks } from "./math/marks.js";

declare module "../../../session/state.js" {
  interface OpenSpectrum {
    /** The peaks and ranges for deconv. */
    readonly marks?: DeconvMarks;
    /** The lines that deconv fitted to the data in its present state. */
    readonly deconvolution?: Deconvolution;
  }
}

export function marksOf({ open }: ChosenFids): DeconvMarks {
  return open.marks ?? NO_MARKS;
}

export function setMarks(session: Session, marks: DeconvMarks): void {
  session.replace([{ ...session.current, marks }]);
}

export function deconvolutionOf({ open, fids }: ChosenFids): Deconvolution {
  const { deconvolution = {}, name } = open;
  if (fids.some((fid) => deconvolution[fid])) return deconvolution;
  const subject = fids.length === 1 ? `FID ${fids[0]} of ${name}` : name;
  throw new UserError(`${subject} has not been deconvolved as it is now`, "run deconv first");
}

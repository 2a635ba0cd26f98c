import type { Recording } from "../../spectrum/recording.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import { titleIn, type Experiment, type Parameters } from "../experiment.js";
import { fileOfAxis, optionalJcamp } from "./parameters.js";

/**
 * TopSpin adds up the scans, and corrects neither raw nor processed data for NS or RG. DATE is the
 * end of the acquisition. Where there is no DATE_START, the start is `nominalSeconds` before it.
 */
export function brukerRecording(
  experiment: Experiment,
  acqus: Parameters | undefined,
  { unit, rows }: { readonly unit: number; readonly rows: number },
): Recording {
  const { NS, RG, TD, SW_h, DATE, DATE_START }: Partial<Record<string, number>> =
    acqus?.pick(["NS", "RG", "TD", "SW_h", "DATE", "DATE_START"]) ?? {};
  const scanSeconds = Number(TD) / (2 * Number(SW_h)) + Number(acqus?.text("D", 1));
  const nominalSeconds = rows * Number(NS) * scanSeconds || 0;
  const durationSeconds = DATE && DATE_START ? DATE - DATE_START : nominalSeconds;
  return {
    vendor: "bruker",
    title: titleIn(experiment.parameterFiles.title),
    solvent: acqus?.text("SOLVENT"),
    pulseProgram: acqus?.text("PULPROG"),
    scans: NS,
    receiverGain: RG,
    startedAt: DATE_START || (DATE ? DATE - durationSeconds : undefined),
    durationSeconds,
    growsWith: ["scans", "gain"],
    unit,
  };
}

/** acqus for the direct axis, acqu2s for the next, and so on. */
export function brukerParameters(experiment: Experiment): Spectrum["vendorParameters"] {
  return (axis) => optionalJcamp(experiment, fileOfAxis("acqu", axis))?.all() ?? {};
}

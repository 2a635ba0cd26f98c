import type { Recording } from "../../spectrum/recording.js";
import { secondsSince1970, titleIn, type Experiment } from "../experiment.js";
import type { Procpar } from "./parameters.js";

/** A FID is the sum of its scans. VnmrJ divides by their number when it transforms, but not by the gain. */
export function varianRecording(
  experiment: Experiment,
  procpar: Procpar,
  kind: "raw" | "processed",
): Recording {
  const { nt, ct, gain }: Partial<Record<string, number>> = procpar.pick(["nt", "ct", "gain"]);
  const [startedAt, endedAt] = ["time_run", "time_complete"].map((name) =>
    secondsSince1970(procpar.text(name)),
  );
  return {
    vendor: "varian",
    title: titleIn(experiment.parameterFiles.text) ?? procpar.text("comment"),
    solvent: procpar.text("solvent"),
    pulseProgram: procpar.text("seqfil"),
    scans: nt ?? ct,
    receiverGain: gain,
    startedAt,
    // In some files time_complete is not updated, and is no later than time_run.
    durationSeconds: startedAt && endedAt && endedAt > startedAt ? endedAt - startedAt : undefined,
    growsWith: kind === "raw" ? ["scans", "gain"] : ["gain"],
    unit: 1,
  };
}

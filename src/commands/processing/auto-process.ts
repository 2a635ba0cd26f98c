// autoProcess on the session's spectra; the steps are chosen in process/automatic.ts.
import { UserError } from "../../base/errors.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count, someOf } from "../../base/text.js";
import {
  automaticPlan,
  type AutoProcessOverrides,
  type AutoProcessPlan,
} from "../../process/automatic.js";
import { checkWindow, type ProcessingStep } from "../../process/steps.js";
import { exponential } from "../../process/windows.js";
import type { Session } from "../../session/session.js";
import { openCopy, processSpectrum, shiftAxis, type ChosenFids } from "./processing.js";

const SHAPING_STEPS: readonly ProcessingStep["kind"][] = [
  "window",
  "removeFilter",
  "resize",
  "predict",
];

function processOne(
  session: Session,
  chosen: ChosenFids,
  request: AutoProcessOverrides,
  progress: Progress,
): AutoProcessPlan {
  const { array, fids } = chosen;
  if (array.steps.some(({ kind }) => SHAPING_STEPS.includes(kind)))
    throw new UserError(
      `autoProcess starts from raw FIDs, but ${chosen.open.name} is partly processed`,
      "go back with ud, or carry on with ft and autoPhase",
    );
  if (request.lb !== undefined) checkWindow(array.layout, exponential(request.lb));
  const isPart = fids.length < array.layout.fids.length;
  if (isPart) openCopy(session, chosen);
  const open = isPart ? session.current : chosen.open;
  const plan = automaticPlan(open.name, open.data.rows(), request, progress);
  const processed = processSpectrum(session, open, plan.steps);
  if (plan.shiftPpm !== 0) shiftAxis(session, processed, plan.shiftPpm);
  return plan;
}

/** Turns the FIDs of each spectrum into spectra, and says with which settings. */
export function processAutomatically(
  session: Session,
  spectra: readonly ChosenFids[],
  request: AutoProcessOverrides,
): void {
  const { report } = session;
  const progress = report.progress("processing");
  const plans = spectra.map((chosen, done) => {
    progress(done / spectra.length);
    return processOne(session, chosen, request, progressOfStep(progress, done, spectra.length));
  });
  const namesWhere = (holds: (plan: AutoProcessPlan) => boolean): string =>
    someOf(spectra.filter((_, at) => holds(plans[at])).map(({ open }) => open.name));
  const account = plans[0].account.join("; ");
  if (plans.length === 1) report.note(account);
  else {
    const searched = namesWhere(({ isPhaseStored }) => !isPhaseStored);
    const phases = searched ? `automatic phases for ${searched}` : "all with stored phases";
    report.note(`processed ${count(plans.length, "spectrum", "spectra")}, ${phases}`);
    report.note(`${spectra[0].open.name}: ${account}`);
    const unreferenced = namesWhere(({ isUnreferenced = false }) => isUnreferenced);
    if (unreferenced)
      report.note(`the shifts of ${unreferenced} count from the base frequency alone`);
  }
  for (const doubt of new Set(plans.flatMap(({ phaseDoubt }) => phaseDoubt ?? [])))
    report.warn(`in ${namesWhere(({ phaseDoubt }) => phaseDoubt === doubt)}, ${doubt}`);
  for (const setting of new Set(plans.flatMap(({ ignored }) => ignored))) {
    const where =
      plans.length > 1 ? ` of ${namesWhere(({ ignored }) => ignored.includes(setting))}` : "";
    report.warn(`autoProcess does not follow ${setting}${where}`);
  }
}

// What the processing commands share: choosing FIDs, checking their stage, and applying steps.
import { UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { count, someOf } from "../../base/text.js";
import { needsSignChanges } from "../../formats/pipe/header.js";
import type { FidArray } from "../../process/fid-array.js";
import { layoutAfter, MAX_POINTS, type ProcessingStep } from "../../process/steps.js";
import { highestIn, refinedTop } from "../../process/tops.js";
import { planeNumber } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import { pointToPpm, spanOf, type PpmRange } from "../../spectrum/axis.js";
import { reference } from "../referencing/index.js";
import { openSpectra, replaceData } from "../spectra/index.js";

/** The kind of data that a command needs. A FID is always complex. */
export type DataStage = "FID" | "spectrum" | "complex spectrum" | "real spectrum" | "any";

/** The current spectrum as rows, and those of them that a command was asked to work on. */
export interface ChosenFids {
  readonly open: OpenSpectrum;
  readonly array: FidArray;
  readonly fids: readonly number[];
}

export function fidName({ source }: FidArray, fid: number): string {
  const total = product(source.axes.slice(0, -1).map(({ size }) => size));
  return `fid${String(fid).padStart(String(total).length, "0")}`;
}

/** For messages: "FID 3", "FIDs 0 and 1", "FIDs 0, 1, 2, 3, 4 and 7 more". */
export function someFids(fids: readonly number[]): string {
  return `${fids.length === 1 ? "FID" : "FIDs"} ${someOf(fids.map(String))}`;
}

function checkStage(
  { name }: OpenSpectrum,
  array: FidArray,
  command: string,
  stage: DataStage,
): void {
  const { domain, imaginary } = array.layout.axis;
  const isComplex = imaginary === "paired";
  const refuse = (problem: string, hint?: string): never => {
    throw new UserError(`${command} needs ${problem}`, hint);
  };
  const undoOr = (step: ProcessingStep["kind"], undo: string, otherwise: string): string =>
    array.steps.some(({ kind }) => kind === step) ? `ud goes back to before ${undo}` : otherwise;
  if (domain === "pseudo")
    refuse(`rows of data, but ${name} is stored with its series along the rows`);
  if (stage === "any") return;
  if (stage === "FID") {
    if (domain !== "time")
      refuse(
        `a FID, but ${name} is already transformed`,
        undoOr("transform", "ft", "open the raw data"),
      );
    if (!isComplex) refuse(`a complex FID, but ${name} has no imaginary part`);
    const { pipeHeader } = array.source.details;
    if (pipeHeader && needsSignChanges(pipeHeader))
      refuse(
        `a plain complex FID, but the header of ${name} says that signs along its rows are to be changed first`,
        "transform it with NMRPipe's FT -auto",
      );
  } else if (domain === "time") refuse(`a spectrum, but ${name} is a FID`, "transform it with ft");
  else if (stage === "complex spectrum" && !isComplex)
    refuse(`the imaginary part, but ${name} is real`, undoOr("real", "real", "start from its FID"));
  else if (stage === "real spectrum" && isComplex)
    refuse(`real data, but ${name} is complex`, "phase it, then drop the imaginary part with real");
}

/**
 * The FIDs that a command is to work on, all unless `wanted`, after checking that the data is at
 * `stage`.
 */
export function chooseFids(
  session: Session,
  command: string,
  stage: DataStage,
  wanted?: readonly number[],
  open = session.current,
): ChosenFids {
  const array = open.data.rows();
  checkStage(open, array, command, stage);
  const { fids } = array.layout;
  const present = new Set(fids);
  const missing = wanted?.find((fid) => !present.has(fid));
  if (missing !== undefined) {
    throw new UserError(
      `${open.name} has no FID ${missing}`,
      `it has ${count(fids.length, "FID")}, numbered from ${fids[0]} to ${fids[fids.length - 1]}; fidTimes lists them`,
    );
  }
  const asked = new Set(wanted ?? fids);
  return { open, array, fids: fids.filter((fid) => asked.has(fid)) };
}

/** As `chooseFids`, for commands that take each row as a 1D experiment of its own. */
export function chooseFromSeries(...args: Parameters<typeof chooseFids>): ChosenFids {
  const chosen = chooseFids(...args);
  const { name, roles } = chosen.open;
  if (roles.w1 === undefined) return chosen;
  throw new UserError(
    `${args[1]} needs 1D data or a series of it, but ${name} has two spectral axes`,
    "copyFid takes rows out as a series",
  );
}

/** The FID that `plane` has put in view; of 2D data, the first. */
export function fidInView({ open, array }: ChosenFids): number {
  return array.layout.fids[open.roles.w1 === undefined ? planeNumber(open) - 1 : 0];
}

function checkLengths(array: FidArray, steps: readonly ProcessingStep[]): void {
  steps.reduce((before, step) => {
    const after = layoutAfter(before, step);
    const { size } = after.axis;
    if (size < 2) throw new UserError("that would leave fewer than 2 points");
    if (size > MAX_POINTS && (size > before.axis.size || step.kind === "transform"))
      throw new UserError(`a FID may have at most ${MAX_POINTS} points, not ${size}`);
    return after;
  }, array.layout);
}

/**
 * Replaces the spectrum by the result of `steps`. Its deconvolution is dropped, unless the steps
 * only select FIDs or set their times.
 */
export function processSpectrum(
  session: Session,
  open: OpenSpectrum,
  steps: readonly ProcessingStep[],
): OpenSpectrum {
  checkLengths(open.data.rows(), steps);
  const replaced = replaceData(session, open, open.data.processed(steps));
  if (!steps.every(({ kind }) => kind === "keep" || kind === "times")) return replaced;
  const kept = { ...replaced, deconvolution: open.deconvolution };
  session.replace([kept]);
  return kept;
}

/** `processSpectrum` on the current spectrum. */
export function applySteps(session: Session, ...steps: ProcessingStep[]): void {
  processSpectrum(session, session.current, steps);
}

/** Opens the chosen FIDs as a spectrum of their own, which becomes current. */
export function openCopy(
  session: Session,
  { open, array, fids }: ChosenFids,
  wantedName?: string,
): void {
  const ends = [...new Set([fids[0], fids[fids.length - 1]])].map((fid) => fidName(array, fid));
  const stem = wantedName ?? `${open.name}:${ends.join("-")}`;
  let name = stem;
  for (let copy = 2; session.find(name); copy++) name = `${stem} (${copy})`;
  const data = open.data.processed([{ kind: "keep", fids }], { isCopy: true });
  openSpectra(session, [data], { name, isQuiet: true });
  session.replace([{ ...session.current, marks: open.marks }]);
  session.report.note(`${name} is now current; ${open.name} stays as it is`);
}

/**
 * Applies steps that change the axis, which all rows share. If only some FIDs are chosen, they are
 * first opened as a copy.
 */
export function applyToAxis(
  session: Session,
  chosen: ChosenFids,
  ...steps: ProcessingStep[]
): void {
  if (chosen.fids.length < chosen.array.layout.fids.length) openCopy(session, chosen);
  applySteps(session, ...steps);
}

/** Adds `byPpm` to the shifts of the axis along the rows. The same points stay in view. */
export function shiftAxis(session: Session, open: OpenSpectrum, byPpm: number): void {
  const role = open.roles.w1 === open.data.spectrum.axes.length - 1 ? "w1" : "w2";
  reference(session, [open], () => ({ [role]: byPpm }));
}

/**
 * The shift in ppm of the tallest peak of one row within a range, by three-point parabolic
 * interpolation.
 */
export function tallestPeakPpm(array: FidArray, fid: number, range: PpmRange): number {
  const [{ axis }, { re }] = [array.layout, array.finiteRow(fid)];
  const top = highestIn(re, spanOf(axis, range));
  if (re[top] > 0 && re[top] >= re[top - 1] && re[top] >= re[top + 1])
    return pointToPpm(axis, refinedTop(re, top));
  throw new UserError(`FID ${fid} has no peak there`, "phase the spectra, or widen -within");
}

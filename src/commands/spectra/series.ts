// From what a user names to a series: open spectra, files, folders and patterns, in order.
import { UsageError, UserError } from "../../base/errors.js";
import { alphabeticalSlip, areOfOneKind, inNameOrder } from "../../base/name-order.js";
import { shortNumber } from "../../base/numbers.js";
import { someOf } from "../../base/text.js";
import { isGlob } from "../../session/files/path-patterns.js";
import { namedDelays } from "../../session/files/tables.js";
import type { FileOrigin } from "../../session/loaded-spectrum.js";
import { everySpectrum, openMatching, type Need } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { asOpened, type OpenSpectrum } from "../../session/state.js";
import type { Axis } from "../../spectrum/axis.js";
import { assignRoles, type AxisRoles } from "../../spectrum/plane.js";
import { Series, type DelayList, type SeriesSource } from "../../spectrum/series.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import { findSpectra } from "./find.js";
import { warnAbout } from "./open.js";
import { findOpenSpectrum } from "./source.js";

/** The arguments that params/series.ts declares. */
export interface SeriesChoice {
  readonly spectra?: readonly string[];
  readonly all?: boolean;
  readonly order?: "given" | "name";
  readonly scale?: boolean;
  /** A file, or the values themselves. */
  readonly vclist?: string | DelayList;
  /** The seconds in one unit of its values. */
  readonly delayUnit?: number;
}

/** What a word or a pattern means where it fits both open spectra and files. */
interface Precedence {
  readonly word: "open" | "files";
  readonly pattern: "open" | "files";
}

interface ChoiceRules extends Precedence {
  /** What `-all` leaves out. */
  readonly need: Need;
  /** The spectra to take if the user names none. */
  readonly unnamed: () => readonly OpenSpectrum[];
}

export interface SeriesSpectrum extends SeriesSource {
  /** As it is open in the session, or as it would be. */
  readonly open: OpenSpectrum;
}

/** Takes time axes beside two frequency axes for pseudo axes: a series' axis is often so marked. */
function rolesOf(spectrum: Spectrum): AxisRoles {
  const spectral = spectrum.axes.filter(({ domain }) => domain === "frequency").length;
  const axes = spectrum.axes.map((axis): Axis =>
    axis.domain === "time" && spectral >= 2 ? { ...axis, domain: "pseudo" } : axis,
  );
  return assignRoles({ axes, directAxis: spectrum.directAxis });
}

export function sourceOf(open: OpenSpectrum): SeriesSpectrum {
  return { name: open.name, roles: open.roles, open, spectrum: open.data.uncached };
}

/** The path that a spectrum was opened from; the name of one that is no file's. */
function pathOf({ name, data: { origin } }: OpenSpectrum): string {
  return "files" in origin && !origin.isCopy && !origin.series ? origin.path : name;
}

/** Names such as test.ft2 and 4/test.ft2, which were opened one after the other, go by their paths. */
function sortedByName(sources: readonly SeriesSpectrum[]): SeriesSpectrum[] {
  const isOneKind = areOfOneKind(sources.map(({ name }) => name));
  return inNameOrder(sources, ({ name, open }) => (isOneKind ? name : pathOf(open)));
}

function unopened(session: Session, origin: FileOrigin): OpenSpectrum {
  const data = session.load(origin);
  const name = origin.series ? (origin.name ?? origin.path) : origin.path;
  return asOpened(session.state, name, data, rolesOf(data.spectrum));
}

function spectraMeant(session: Session, word: string, first: Precedence): OpenSpectrum[] {
  const { files } = session;
  const exists = files.exists(word);
  const open =
    exists && first.word === "files" ? undefined : findOpenSpectrum(session, word, "open");
  if (open) return [open];
  const matching = exists ? [] : openMatching(session, word);
  if (matching.length > 0 && (first.pattern === "open" || files.glob(word).length === 0))
    return matching;
  if (!exists && !isGlob(word) && !/[./%]/.test(word) && session.state.spectra.length > 0)
    return [session.named(word)];
  return findSpectra(files, word).map(
    (origin) =>
      // A file that is open may have been referenced or processed since.
      (first.word === "open" ? openFrom(session, origin) : undefined) ?? unopened(session, origin),
  );
}

function openFrom({ state }: Session, { files, series }: FileOrigin): OpenSpectrum | undefined {
  return state.spectra.find(
    ({ data: { origin } }) =>
      "files" in origin &&
      !origin.isCopy &&
      origin.files[0].realPath === files[0].realPath &&
      origin.files.length === files.length &&
      origin.series?.[0] === series?.[0],
  );
}

/**
 * The spectra of `-spectra` or `-all`, or else the current one. A list keeps its order, and a
 * pattern is sorted by the numbers in the names.
 */
export function chooseSpectra(
  session: Session,
  { spectra: words, all, order }: SeriesChoice,
  {
    word = "open",
    pattern = "files",
    need = "same nuclei",
    unnamed = () => [session.current],
  }: Partial<ChoiceRules> = {},
): SeriesSpectrum[] {
  if (all && words) throw new UsageError("give -all or -spectra, not both");
  if (words?.length === 0) throw new UserError("the list of spectra is empty");
  const progress = session.report.progress("opening spectra");
  const chosen =
    words?.flatMap((each, at) => {
      progress(at / words.length);
      return spectraMeant(session, each, { word, pattern });
    }) ?? (all ? everySpectrum(session, need) : unnamed());
  const open = new Set(session.state.spectra);
  const closed = chosen.filter((each) => !open.has(each));
  warnAbout(
    session,
    closed.map(({ data }) => data.spectrum),
  );
  // A file that is not open has only its path for a name, and all names are to be of one kind.
  const sources = chosen.map((each) => ({
    ...sourceOf(each),
    name: closed.length > 0 ? pathOf(each) : each.name,
  }));
  return order === "name" ? sortedByName(sources) : sources;
}

/** A shell expands T2_* to T2_10 T2_100 T2_20, while a list of delays most likely follows the numbers. */
export function requirePlainOrder(names: readonly string[]): void {
  const slip = alphabeticalSlip(names);
  if (slip)
    throw new UserError(
      `the spectra are in alphabetical order, ${slip[0]} before ${slip[1]}, so it is not plain which delay belongs to which`,
      "add -order name to sort them by their numbers, or -order given to keep them so",
    );
}

function reportScales({ report }: Session, { members }: Series): void {
  const scaled = members.filter(({ scale }) => Math.abs(scale - 1) > 1e-9);
  const benchtop = members.filter(
    ({ source }) => source.spectrum.details.recording?.vendor === "spinsolve",
  );
  if (new Set(benchtop.map(({ scans, receiverGain }) => `${scans} ${receiverGain}`)).size > 1)
    report.warn(
      "the Spinsolve data differ in scans or gain, and are taken as stored: check them against a standard",
    );
  if (scaled.length === 0) return;
  const factors = scaled.map(({ label, scale }) => `${label} × ${shortNumber(scale, 4)}`);
  report.note(`scaled for scans and receiver gain: ${someOf(factors, 3)}`);
  const unknown = members.filter(({ source }) => !source.spectrum.details.recording);
  if (unknown.length > 0)
    report.warn(
      `scans and gain are not recorded for ${someOf([...new Set(unknown.map(({ source }) => source.name))])}, which stay as they are`,
    );
}

/** The series of these spectra, with the choice's delays and scaling. The user is told what was scaled. */
export function seriesFrom<Source extends SeriesSource>(
  session: Session,
  sources: readonly Source[],
  { order, scale, vclist, delayUnit }: SeriesChoice,
): Series<Source> {
  if (vclist === undefined && delayUnit !== undefined)
    throw new UsageError("-delayUnit goes with -vclist");
  if (vclist !== undefined && order === undefined)
    requirePlainOrder(sources.map(({ name }) => name));
  const delays = vclist === undefined ? undefined : namedDelays(session, vclist, delayUnit);
  const series = new Series(sources, { scale, delays });
  if (scale !== false) reportScales(session, series);
  return series;
}

/** The series that a command's `SERIES` and `DELAYS` arguments stand for. */
export function chooseSeries(session: Session, choice: SeriesChoice): Series<SeriesSpectrum> {
  return seriesFrom(session, chooseSpectra(session, choice), choice);
}

import { dirname } from "node:path";
import { UserError } from "../../base/errors.js";
import { isGlob, templateFieldCount } from "../../session/files/path-patterns.js";
import type { FileOrigin, LoadedSpectrum } from "../../session/loaded-spectrum.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import { readingAhead } from "../../spectrum/read-ahead.js";
import type { Spectrum } from "../../spectrum/spectrum.js";
import { findSpectra } from "./find.js";
import { warnAbout } from "./open.js";

/** A spectrum that a command reads without opening it. */
export interface SourceSpectrum {
  readonly name: string;
  readonly data: LoadedSpectrum;
  /** Set if it is open in the session. */
  readonly open?: OpenSpectrum;
}

/**
 * The file that was loaded last. A script cuts region after region from one file, whose noise need
 * be estimated only once.
 */
const lastLoaded = new WeakMap<Session, { readonly key: string; readonly data: LoadedSpectrum }>();

function load(session: Session, origin: FileOrigin): LoadedSpectrum {
  const [key, last] = [
    JSON.stringify([origin, session.state.preferences.noise]),
    lastLoaded.get(session),
  ];
  if (last?.key === key) return last.data;
  const data = session.load(origin);
  warnAbout(session, [data.spectrum]);
  lastLoaded.set(session, { key, data });
  return data;
}

/** Whether an open spectrum came from this file or folder, or from no file at all. */
function comesFrom(session: Session, { data }: OpenSpectrum, path: string): boolean {
  const realPath = session.files.realPath(path);
  const isInside = (file: string): boolean =>
    file === realPath || `${dirname(file)}/`.startsWith(`${realPath}/`);
  return data.realPaths.size === 0 || [...data.realPaths].some(isInside);
}

/**
 * The open spectrum that a word names; undefined if it names a file. Where it is both the name of
 * an open spectrum and the path of another, `first` decides and the user is warned.
 */
export function findOpenSpectrum(
  session: Session,
  word: string,
  first: "open" | "files",
): OpenSpectrum | undefined {
  const open = session.find(word);
  if (!open || !session.files.exists(word)) return open;
  // A bare number that is also a Bruker experiment's folder means the folder, not the spectrum of
  // that number.
  if (open.name !== word && /^\d+$/.test(word)) return undefined;
  if (comesFrom(session, open, word)) return open;
  const { origin } = open.data;
  const opened = `the open spectrum${"path" in origin ? ` from ${origin.path}` : ""}`;
  const [used, other] = first === "open" ? [opened, `./${word}`] : [`./${word}`, opened];
  session.report.warnOnce(`${word} is taken to mean ${used}, not ${other}`);
  return first === "open" ? open : undefined;
}

/** An open spectrum, or else the one spectrum that a path stands for. */
export function findSource(
  session: Session,
  name: string,
  first: "open" | "files" = "files",
): SourceSpectrum {
  const open = findOpenSpectrum(session, name, first);
  if (open) return asSourceSpectrum(open);
  const exists = session.files.exists(name);
  const couldBePath = exists || /[./]/.test(name) || isGlob(name) || templateFieldCount(name) > 0;
  if (!couldBePath) return asSourceSpectrum(session.named(name));
  const origins = findSpectra(session.files, name);
  if (origins.length > 1)
    throw new UserError(`${name} stands for ${origins.length} spectra`, "name one of them");
  return { name, data: load(session, origins[0]) };
}

export function asSourceSpectrum(open: OpenSpectrum): SourceSpectrum {
  return { name: open.name, data: open.data, open };
}

/** The uncached data of an open spectrum, for one sequential pass; a transposed region reads ahead. */
export function forOnePass({ data: { origin, uncached } }: OpenSpectrum): Spectrum {
  const kept = "region" in origin ? origin.region.cut.kept : [];
  return kept.some(({ axis }) => axis < kept[0].axis) ? readingAhead(uncached) : uncached;
}

import { dirname, isAbsolute, relative, resolve } from "node:path";
import { orFailure, UserError } from "../../base/errors.js";
import type { Write } from "../../base/files.js";
import { pointsIn, wholeSlab } from "../../math/slab.js";
import type { HeldData } from "../../spectrum/held.js";
import { hasImaginaryPart, readExactly, spectrumShape } from "../../spectrum/spectrum.js";
import { diskFile, type FileVersion } from "../files/disk.js";
import type { Session } from "../session.js";
import type { OpenSpectrum } from "../state.js";
import { hasHeading, headingOf, readStored, writeFrame } from "./frames.js";
import { GraphWriter } from "./graph.js";
import { statePackers } from "./pack-state.js";
import { fileEntry } from "./schema/files.js";
import { STATE_MIGRATIONS } from "./schema/migrations.js";
import { Packed } from "./schema/packed.js";
import type { Stored } from "./schema/values.js";
import type { StoredState } from "./stored-state.js";
import { unpackState } from "./unpack-state.js";
import { validated } from "./validate.js";
import { latestVersion } from "./versions.js";

const WORKSPACE = { name: "workspace", version: latestVersion(STATE_MIGRATIONS) };
/** The limit for the stored copy of one processed spectrum: 512 MB, or twice that if it is complex. */
const MAX_COPIED_POINTS = 2 ** 26;

type FileEntry = Stored<typeof fileEntry>;

export function isWorkspace(start: string): boolean {
  return hasHeading(start, WORKSPACE);
}

function entryOf(session: Session, folder: string, version: FileVersion): FileEntry {
  const { path, realPath, byteLength } = version;
  const sha256 = orFailure(() => session.sha256Of(diskFile(version)));
  if (sha256 instanceof UserError)
    session.report.warn(`${sha256.message}, so the workspace will load without it`);
  const way = relative(folder, realPath);
  return {
    path,
    relative: way,
    absolute: way.startsWith("../") ? realPath : undefined,
    byteLength,
    sha256: sha256 instanceof UserError ? "" : sha256,
  };
}

/** A processed spectrum is stored as its steps. This copy serves where its raw data is missing. */
function processedCopy(session: Session, { name, data }: OpenSpectrum): [string, HeldData][] {
  if (!("files" in data.origin && data.origin.steps)) return [];
  const { uncached: spectrum } = data;
  const { axes, directAxis, details } = spectrum;
  const slab = wholeSlab(spectrumShape(spectrum));
  const copy = orFailure((): HeldData => {
    if (pointsIn(slab) > MAX_COPIED_POINTS)
      throw new UserError(`it has more than ${MAX_COPIED_POINTS} points`);
    const real = readExactly(spectrum, slab);
    const imaginary = hasImaginaryPart(spectrum)
      ? readExactly(spectrum, slab, "imaginary")
      : undefined;
    return { axes, directAxis, details, real, imaginary };
  });
  if (!(copy instanceof UserError)) return [[name, copy]];
  session.report.warn(`the workspace holds only the processing steps of ${name}: ${copy.message}`);
  return [];
}

/** `folder` is the real path of the folder that the workspace will be in. */
export function writeWorkspace(
  session: Session,
  state: StoredState,
  folder: string,
  write: Write,
): void {
  const progress = session.report.progress("saving the workspace");
  const processed = state.spectra.flatMap((spectrum, at, { length }) => {
    progress(at / length);
    return processedCopy(session, spectrum);
  });
  const graph = new GraphWriter(statePackers((version) => entryOf(session, folder, version)));
  // Preferences are the user's own, and name the user's folders.
  const piece = graph.add({
    state: { ...state, preferences: {} },
    processed: Object.fromEntries(processed.map(([name, held]) => [`of ${name}`, { held }])),
  });
  write(headingOf(WORKSPACE));
  writeFrame(piece, write);
}

export function saveWorkspace(session: Session, state: StoredState, path: string): void {
  const { files } = session;
  const realPath = files.writablePath(path);
  files.write(path, (write) => writeWorkspace(session, state, dirname(realPath), write));
}

/** The file goes through the gate like any other, and must have the recorded content. */
function fileOf(session: Session, folder: string, entry: FileEntry): FileVersion {
  const { files } = session;
  const beside = resolve(folder, entry.relative);
  const isAsWritten = orFailure(() => files.realPath(entry.path)) === beside;
  const first = isAsWritten ? entry.path : `./${relative(files.workingFolder, beside)}`;
  const paths = [first.replace(/^\.\/(?!~)/, "")];
  if (entry.absolute !== undefined && isAbsolute(entry.absolute)) paths.push(entry.absolute);
  const there = paths.filter((path) => files.exists(path));
  for (const path of there.length > 0 ? there : paths.slice(0, 1)) {
    const file = files.peek(path);
    if (file.byteLength === entry.byteLength && session.sha256Of(file) === entry.sha256)
      return files.read(path).version;
  }
  throw new UserError(`${there.at(0) ?? paths[0]} has changed since the workspace was saved`);
}

/** The workspace's state, with the session's own preferences. */
export function readWorkspace(session: Session, path: string): StoredState {
  const file = session.files.read(path);
  const folder = dirname(file.version.realPath);
  const state = readStored(
    file,
    WORKSPACE,
    (graph, root, version) => {
      const parts = graph.fields(root, "the root");
      // A copy is large, and is read only if its spectrum's raw data is missing.
      const copies = [...graph.fields(parts.get("processed"), "processed")].map(
        ([key, item]) => [String(key), new Packed("spectrum", () => graph.value(item))] as const,
      );
      const snapshot = {
        state: graph.value(parts.get("state")),
        processed: Object.fromEntries(copies),
      };
      return unpackState(session, snapshot, version, (content, place) =>
        fileOf(session, folder, validated(fileEntry(), content, place)),
      );
    },
    session.report.progress(`reading ${path}`),
  );
  return { ...state, preferences: session.state.preferences };
}

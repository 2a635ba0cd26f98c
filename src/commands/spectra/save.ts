// Writes spectra to files, plane series, standard output and strip files, without overwriting unasked.
import { dirname } from "node:path";
import { UserError } from "../../base/errors.js";
import type { Write } from "../../base/files.js";
import { progressOfStep } from "../../base/progress.js";
import { count } from "../../base/text.js";
import type { SpectrumWriter } from "../../formats/format.js";
import { writePipe, writePipePlane } from "../../formats/pipe/write.js";
import { readSpectrum, spectrumFormatOf } from "../../formats/spectrum-formats.js";
import { indicesIn, wholeSlab } from "../../math/slab.js";
import { fillTemplate, templateFieldCount } from "../../session/files/path-patterns.js";
import type { Session } from "../../session/session.js";
import { spectrumShape, type Spectrum } from "../../spectrum/spectrum.js";
import { appendStrip, type StripLayout } from "../../spectrum/strip-join.js";

/** In place of a file's name. */
export const STANDARD_OUTPUT = "-";

export function refuseOverwriting(session: Session, paths: readonly string[]): void {
  const { files } = session;
  const existing = paths.find(
    (path) => files.exists(path) && !files.predatesReplay?.(files.realPath(path)),
  );
  if (existing === undefined) return;
  // Throws its own error if the file could not be written even with -ov.
  files.writablePath(existing);
  throw new UserError(`${existing} exists already`, "add -ov to overwrite it");
}

/** The files of a plane series, numbered from 1: by one running number, or by A and then Z. */
function planeFiles(spectrum: Spectrum, template: string): { path: string; position: number[] }[] {
  const outer = spectrumShape(spectrum).slice(0, -2);
  const fields = templateFieldCount(template);
  if (fields > Math.max(1, outer.length)) {
    throw new UserError(
      `${template} has ${fields} number fields, but ${spectrum.axes.length}D data calls for ${count(Math.max(1, outer.length), "field")}`,
    );
  }
  return Array.from(indicesIn(wholeSlab(outer)), (position, index) => ({
    path: fillTemplate(
      template,
      (fields === 1 ? [index] : position).map((point) => point + 1),
    ),
    position,
  }));
}

/** Writes a file or, to a `%03d` template, NMRPipe planes: all of them or none. */
export function saveSpectrum(
  session: Session,
  spectrum: Spectrum,
  path: string,
  writer: SpectrumWriter,
  overwrites: boolean,
): void {
  const progress = session.report.progress(`writing ${path}`);
  if (templateFieldCount(path) === 0) {
    if (!overwrites) refuseOverwriting(session, [path]);
    return session.files.overwrite(path, (write) => writer(spectrum, write, progress));
  }
  if (writer !== writePipe)
    throw new UserError(`cannot write ${path}: only NMRPipe data can be a series of planes`);
  const planes = planeFiles(spectrum, path);
  if (!overwrites)
    refuseOverwriting(
      session,
      planes.map((plane) => plane.path),
    );
  for (const folder of new Set(planes.map((plane) => dirname(plane.path))))
    if (!session.files.exists(folder)) session.files.makeFolder(folder);
  session.files.writeTogether(
    planes.map((plane, index) => ({
      path: plane.path,
      produce: (write: Write) =>
        writePipePlane(
          spectrum,
          plane.position,
          write,
          progressOfStep(progress, index, planes.length),
        ),
    })),
  );
}

/** An NMRPipe stream for the next program of a pipeline. */
export function pipeSpectrum(session: Session, spectrum: Spectrum, allowsTerminal: boolean): void {
  const { host } = session;
  if (!host.writeBytes)
    throw new UserError("binary data cannot go to standard output here", "name a file with -out");
  if (host.screen() && !allowsTerminal) {
    throw new UserError(
      "standard output is a terminal, which binary data would garble",
      "name a file with -out, add a pipe, or insist with -tty",
    );
  }
  writePipe(
    spectrum,
    (piece) => host.writeBytes?.(Buffer.from(piece)),
    session.report.progress("writing the region"),
  );
}

/** Deletes a file of strips. Without `overwrites`, a file that is no spectrum stays. */
export function deleteStrips(session: Session, path: string, overwrites: boolean): void {
  if (session.files.exists(path)) {
    checkIsStrips(session, path, overwrites);
    session.files.remove(path);
  }
}

function checkIsStrips(session: Session, path: string, overwrites: boolean): void {
  const file = session.files.peek(path);
  if (!overwrites && file.byteLength > 0 && !spectrumFormatOf(file))
    throw new UserError(`${path} exists and is no spectrum`, "add -ov to replace it all the same");
}

/** Adds a 2D region to a file of strips, or starts the file with it. */
export function saveStrip(
  session: Session,
  strip: Spectrum,
  path: string,
  writer: SpectrumWriter,
  options: StripLayout & { readonly startsAfresh: boolean; readonly overwrites: boolean },
): void {
  const exists = session.files.exists(path);
  if (exists && options.startsAfresh) checkIsStrips(session, path, options.overwrites);
  const earlier =
    exists && !options.startsAfresh ? readSpectrum(session.files.peek(path)) : undefined;
  saveSpectrum(session, appendStrip(earlier, strip, options, path), path, writer, true);
}

import { UserError } from "../../base/errors.js";
import type { Write } from "../../base/files.js";
import type { Progress } from "../../base/progress.js";
import { indicesIn, splitSlab, wholeSlab } from "../../math/slab.js";
import { pointToPpm } from "../../spectrum/axis.js";
import { assignRoles } from "../../spectrum/plane.js";
import { spectrumShape, type Spectrum } from "../../spectrum/spectrum.js";
import type { FileFormat } from "../format.js";

const LINES_PER_WRITE = 2 ** 16;

/** A line per point, as rNMR imports them: w2, w1, further axes (a pseudo axis from 1), intensity. */
export function writeSpectrumText(spectrum: Spectrum, write: Write, progress: Progress): void {
  const { axes } = spectrum;
  if (axes.some((axis) => axis.domain === "time" || axis.imaginary !== "none")) {
    throw new UserError(
      "a text spectrum holds only real, transformed data",
      "write an NMRPipe file instead, such as out.fid",
    );
  }
  const { w1, w2, planes } = assignRoles(spectrum);
  const columnAxes = [w2, ...(w1 === undefined ? [] : [w1]), ...planes.toReversed()];
  const coordinate = (axis: number, point: number): number =>
    axes[axis].domain === "pseudo" ? point + 1 : pointToPpm(axes[axis], point);

  splitSlab(wholeSlab(spectrumShape(spectrum)), LINES_PER_WRITE).forEach((band, index, bands) => {
    progress(index / bands.length);
    const values = spectrum.read(band);
    const lines = Array.from(indicesIn(band), (point, position) => {
      const coordinates = columnAxes.map((axis) => coordinate(axis, point[axis]));
      return `${coordinates.join("\t")}\t${values[position]}\n`;
    });
    write(lines.join(""));
  });
}

/** It has no reader, since a file does not name its nuclei: `ca` imports it. */
export const SPECTRUM_TEXT: FileFormat = {
  id: "text",
  name: "text",
  extensions: [".txt"],
  write: writeSpectrumText,
};

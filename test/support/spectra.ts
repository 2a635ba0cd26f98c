import { findSpectra, type VendorDataChoice } from "../../src/commands/spectra/find.js";
import { indicesIn, ravel, stridesOf } from "../../src/math/slab.js";
import { FileGate } from "../../src/session/files/gate.js";
import { loadOrigin } from "../../src/session/loaded-spectrum.js";
import type { Axis } from "../../src/spectrum/axis.js";
import { assignRoles, planeOf } from "../../src/spectrum/plane.js";
import type { Spectrum } from "../../src/spectrum/spectrum.js";

/** Point i lies at `size − i` ppm. */
export function plainAxis(size: number, label = "1H"): Axis {
  return {
    label,
    domain: "frequency",
    size,
    imaginary: "none",
    obsMHz: 500,
    swHz: 500 * size,
    firstPpm: size,
  };
}

/** A spectrum in memory that is read point by point. */
export function spectrumOf(shape: number[], values: ArrayLike<number>): Spectrum {
  return {
    format: "test",
    axes: shape.map((size, axis) =>
      plainAxis(size, ["31P", "13C", "15N", "1H"].at(axis - shape.length)),
    ),
    details: {},
    read: (slab) =>
      Float32Array.from(indicesIn(slab), (index) => values[ravel(index, stridesOf(shape))]),
  };
}

/** Rows of a grid, or one row for 1D. */
export function planeFrom(rows: number[][]) {
  const spectrum = spectrumOf(
    rows.length === 1 ? [rows[0].length] : [rows.length, rows[0].length],
    rows.flat(),
  );
  return planeOf(spectrum, assignRoles(spectrum), []);
}

export function fileFrom(bytes: Uint8Array, path = "memory") {
  const readAt = (target: Uint8Array, position: number) => {
    if (position + target.length > bytes.length) throw new Error("read past the end");
    target.set(bytes.subarray(position, position + target.length));
  };
  return {
    path,
    byteLength: bytes.length,
    use: <T>(reader: (read: typeof readAt) => T) => reader(readAt),
  };
}

export function bytesWritten(writer: any, spectrum: Spectrum) {
  const pieces: Buffer[] = [];
  writer(
    spectrum,
    (piece: any) => pieces.push(Buffer.from(piece)),
    () => {},
  );
  return Buffer.concat(pieces);
}

export function openGate() {
  return new FileGate({
    workingFolder: ".",
    grants: { read: [], write: [], exec: false },
    isOpenSpectrum: () => false,
  });
}

/** What `fo` would open. */
export function loadSpectra(path: string, choice?: VendorDataChoice) {
  return findSpectra(openGate(), path, choice).map(loadOrigin);
}

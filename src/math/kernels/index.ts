// The WebAssembly module. This folder is AssemblyScript: see docs/kernels.md.
export { addEightRows, addRow, weightedSum } from "./sums";
export { beginContours, findBorderStarts, findStartsInRow, followLines } from "./contour";
export { beginTiles, keepTiles } from "./grid-tiles";
export { areaSums, firstExcessAbove, greatestExcess } from "./phasing";
export { multiplyComplex, radix2Pass, radix3Pass, radix4Pass } from "./fft";
export { setFaddeevaSeries, voigtRows } from "./voigt";
export { dot } from "./dot";

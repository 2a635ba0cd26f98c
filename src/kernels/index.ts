// The WebAssembly module. This folder is AssemblyScript: see docs/kernels.md.
export { addEightRows, addRow, weightedSum } from "./sums";

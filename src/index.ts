// The library's public interface, which stays compatible; docs/library.md and scripts/typings/library.d.txt describe it.
export { UserError } from "./base/errors.js";
export {
  clusterPeaks,
  fitClusters,
  fitRegion,
  fitSeries,
  pickPeaks,
  readTable,
  simRegion,
  writeTable,
} from "./library/functions.js";
export { createSession } from "./library/session.js";
export { openSpectrum } from "./library/spectrum.js";

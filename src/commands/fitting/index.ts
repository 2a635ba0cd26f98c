// Lineshape fits: clusters of 2D peaks, the search for overlapped peaks, 1D deconvolution, and plain arrays.
import type { Family } from "../command.js";
import { ARRAY_TYPINGS, fitRegionCommand, simRegionCommand } from "./array/commands.js";
import { clusterPeaks, fitClusters, plotClusters } from "./clusters/commands.js";
import { editClusters } from "./clusters/edit-command.js";
import { deconvCommands } from "./deconv/commands.js";
import { markCommands } from "./deconv/mark-commands.js";
import { plotCommands } from "./deconv/plot-commands.js";
import { assignPeaks2D, fitPeaks2D, refitPeaks2D } from "./search/commands.js";
import { simPeaks2D } from "./search/simulate-command.js";

export const families: readonly Family[] = [
  {
    title: "Lineshapes",
    commands: [
      clusterPeaks,
      editClusters,
      fitClusters,
      plotClusters,
      fitRegionCommand,
      simRegionCommand,
    ],
    typings: ARRAY_TYPINGS,
  },
  {
    title: "Finding overlapped peaks (FitNMR)",
    commands: [fitPeaks2D, refitPeaks2D, assignPeaks2D, simPeaks2D],
  },
  {
    title: "Deconvolution and time courses",
    commands: [...markCommands, ...deconvCommands, ...plotCommands],
  },
];

export { automaticThreshold, clusterList } from "./clusters/clustering.js";
export { checkEditable, placedPeaks } from "./clusters/editing.js";
export { clusterMapFigure, fitsFigure, readFits } from "./clusters/figures.js";
export { holdsLineshapes, measuredRows } from "./clusters/fits-table.js";
export {
  fitList,
  showSummary,
  summaryOf,
  type FittedList,
  type SummaryLine,
} from "./clusters/fitting.js";
export { seriesOf } from "./clusters/inputs.js";
export { loadList } from "./clusters/load-list.js";
export { backUp, fitsWriterFor, NO_PICKLES, writeRounded } from "./clusters/list-file.js";
export { clusterMapScene, type ClusterMap } from "./clusters/map-scene.js";
export { doubtsOfCurve } from "./clusters/math/flags.js";
export { FIRST_NUMBER, PLANE_COLUMN, numberingOf } from "./clusters/math/numbering.js";
export { clusterTable, DEFAULT_RADIUS_PPM, type PlacedPeak } from "./clusters/math/placed-peaks.js";
export { PlaneSeries } from "./clusters/math/plane-series.js";
export { matplotlibColour } from "./clusters/matplotlib-colours.js";
export {
  CLUSTER_PARAMS,
  clusterSettings,
  ERRORS_ABOUT,
  errorsType,
  FIT_PARAMS,
  fitPlots,
  fittingOf,
  INPUT_PARAMS,
  listReading,
  PEAKIPY_PLANE_PARAMS,
  PLOT_PARAMS,
} from "./clusters/params.js";
export { clusterReport } from "./clusters/report.js";
export { DECONV_FLAGS } from "./deconv/math/fit-range.js";
export { peaksIn } from "./deconv/math/marks.js";

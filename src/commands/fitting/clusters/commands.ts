// The cluster fit (peakipy's method) on tables: group overlapping peaks, fit them, and draw the
// fits.
import { showFigure } from "../../../session/figures.js";
import { command, optional, required, withDefault } from "../../command.js";
import { DELAY_UNIT_PARAM } from "../../params/delays.js";
import { FIGURE_PARAMS } from "../../params/figure.js";
import { originalColumns } from "../../params/original.js";
import { ORDER, SERIES_SWITCHES } from "../../params/series.js";
import { tableOrFile } from "../../params/tables.js";
import { ALL } from "../../params/targets.js";
import * as is from "../../types.js";
import { clusterList } from "./clustering.js";
import {
  clusterMapFigure,
  FIT_PLOT_STYLES,
  fitsFigure,
  holdsFits,
  listFigure,
  readFits,
} from "./figures.js";
import { withFirst } from "./fits-table.js";
import { fitList, showSummary, summaryOf } from "./fitting.js";
import { chosenSeries } from "./inputs.js";
import { loadList } from "./load-list.js";
import { clusterTable } from "./math/placed-peaks.js";
import * as shared from "./params.js";
import { clustersAsPeaks, fitsAsPeaks } from "./peak-columns.js";

/** The columns that come first in the result, since a narrow terminal shows only the first few. */
const LEADING_COLUMNS = ["INDEX", "ASS", "CLUSTID", "MEMCNT", "X_PPM", "Y_PPM", "include"];

export const clusterPeaks = command({
  name: "clusterPeaks",
  summary: "Group overlapping peaks for lineshape fitting",
  details:
    "The result is a peak table with the columns of peakipy's clustered list; X is the direct axis (w2) and Y the indirect one (w1). " +
    "Edit its CLUSTID, radii or include before fitClusters, if need be.",
  params: {
    peaks: optional(
      tableOrFile,
      "a table, or an NMRDraw, Sparky, CCPN, CSV or peakipy list, if not the current spectrum's peaks",
    ),
    spectrum: shared.SPECTRUM_PARAM,
    ...shared.CLUSTER_PARAMS,
    plane: withDefault(is.integer({ min: 1 }), 1, "the plane that is looked at, counted from 1"),
    keep: withDefault(
      is.boolean,
      false,
      "if the list has clusters, keep them, and only place it on this spectrum",
    ),
    ...shared.INPUT_PARAMS,
    ...ALL,
    ...ORDER,
    ...originalColumns("peakipy"),
  },
  returns: "Table",
  example: "pa\nclusterPeaks -strucEl mask_method",
  run(args, session) {
    const series = chosenSeries(session, args);
    const plane = series.indexOf(args.plane);
    const list = loadList(session, args.peaks, {
      ...shared.listReading(args),
      original: args.original,
    });
    const clustering = clusterList(session, list, series, {
      ...shared.clusterSettings(args),
      plane,
      keepsClusters: args.keep && list.isClustered,
    });
    if (args.show)
      showFigure(
        session,
        clusterMapFigure(session, { ...clustering, series, plane, isLabelled: false }),
      );
    const table = clusterTable(clustering.peaks, list.extras, series);
    return args.original
      ? withFirst(table, LEADING_COLUMNS)
      : clustersAsPeaks(withFirst(table, ["CLUSTID", "MEMCNT", "include"]), series, plane);
  },
});

export const fitClusters = command({
  name: "fitClusters",
  summary: "Fit lineshapes to clusters of peaks in every plane",
  details:
    "Shapes are fitted to the sum of the planes, then volumes to each plane. The result has a row for each " +
    "peak and Plane, counted from 1; status and flags mark the doubtful ones. fitSeries turns it into rates.",
  params: {
    clusters: optional(
      tableOrFile,
      "from clusterPeaks; any other peak list, or the current spectrum's, is clustered first",
      "peaks",
    ),
    spectrum: shared.SPECTRUM_PARAM,
    ...shared.FIT_PARAMS,
    ...shared.PLANE_PARAMS,
    errors: withDefault(shared.errorsType, "empirical", shared.ERRORS_ABOUT),
    ...shared.INPUT_PARAMS,
    delayUnit: DELAY_UNIT_PARAM,
    referencePlane: shared.REFERENCE_PLANE_PARAM,
    ...SERIES_SWITCHES,
    ...originalColumns("peakipy"),
  },
  conflicts: [["referencePlane", "referencePlaneIndex"]],
  returns: "Table",
  example:
    "set peaks [simulate -peaks 20 -planes 4]\nfitClusters [clusterPeaks $peaks] -lineshape G -vclist {0 20ms 40ms 60ms}",
  run(args, session) {
    const series = chosenSeries(session, args);
    const fitting = shared.fittingOf(args, {
      numbering: "nmrsh",
      wanted: args.plane,
      excluded: args.excludePlane,
      reference: args.referencePlane,
      referenceIndices: args.referencePlaneIndex,
    });
    const fitted = fitList(session, loadList(session, args.clusters, args), series, fitting);
    showSummary(session, summaryOf(fitted, fitting));
    return args.original ? fitted.table : fitsAsPeaks(fitted.table, series);
  },
});

export const plotClusters = command({
  name: "plotClusters",
  summary: "Draw the data, model and residual of fits, or a map of clusters",
  details:
    "Fits get a page for each cluster and plane. A clustered list is drawn over the spectrum, with each cluster's masks in its colour.",
  params: {
    table: required(tableOrFile, "from fitClusters or clusterPeaks", "fits"),
    spectrum: shared.SPECTRUM_PARAM,
    ...shared.PLOT_PARAMS,
    style: withDefault(is.choice(...FIT_PLOT_STYLES), "both", "which panels a fit gets"),
    ...FIGURE_PARAMS,
    ...shared.INPUT_PARAMS,
    peaks: optional(is.many(is.text), "only the clusters of these peaks; 12 will do for A12N-H"),
    ...SERIES_SWITCHES,
  },
  example: "pa\nplotClusters [fitClusters] -label -page 2 -out fit.svg",
  run(args, session) {
    const { table } = args;
    const series = chosenSeries(session, args);
    const plots = { ...shared.fitPlots(args, session), panels: args.style, peaks: args.peaks };
    if (!holdsFits(session, table))
      return showFigure(
        session,
        listFigure(session, loadList(session, table, args), series, plots),
        args,
      );
    const [fits, name] =
      typeof table === "string"
        ? [readFits(session, table, args.decimal), table]
        : [table, "the table"];
    return showFigure(session, fitsFigure(fits, name, series, plots), args);
  },
});

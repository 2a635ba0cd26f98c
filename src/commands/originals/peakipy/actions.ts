// The subcommands of `peakipy`: read, fit, check and edit. Each `run` returns the path that it
// wrote.
import { extname } from "node:path";
import { UserError } from "../../../base/errors.js";
import { count } from "../../../base/text.js";
import { fudaParameters, fudaPeaks } from "../../../formats/peak-lists/fuda.js";
import type { Figure } from "../../../render/figure.js";
import { showFigure, showInline, writeFigure } from "../../../session/figures.js";
import type { Session } from "../../../session/session.js";
import { command, optional, required, withDefault } from "../../command.js";
import {
  backUp,
  CLUSTER_PARAMS,
  clusterList,
  clusterMapFigure,
  clusterReport,
  clusterSettings,
  clusterTable,
  DEFAULT_RADIUS_PPM,
  ERRORS_ABOUT,
  errorsType,
  FIT_PARAMS,
  fitList,
  fitPlots,
  fitsFigure,
  fitsWriterFor,
  fittingOf,
  INPUT_PARAMS,
  listReading,
  loadList,
  NO_PICKLES,
  PEAKIPY_PLANE_PARAMS,
  PLOT_PARAMS,
  readFits,
  seriesOf,
  showSummary,
  summaryOf,
  writeRounded,
} from "../../fitting/index.js";
import { chooseSpectra, type SeriesSpectrum } from "../../spectra/index.js";
import * as is from "../../types.js";
import * as kept from "./files.js";

/** As in peakipy, a word that names a file means that file. */
const spectraIn = (session: Session, spectra: readonly string[] | undefined): SeriesSpectrum[] =>
  chooseSpectra(session, { spectra }, { word: "files" });

export const LIST_FORMATS = ["pipe", "sparky", "a2", "a3", "csv", "peakipy"] as const;
const MAX_PAGES_SHOWN = 12;

const spectrum = required(
  is.many(is.path),
  "a 2D or pseudo-3D spectrum, or several whose planes are taken in order",
);
const { show } = CLUSTER_PARAMS;

function showPages(session: Session, figure: Figure): void {
  for (let page = 0; page < Math.min(figure.pageCount, MAX_PAGES_SHOWN); page++) {
    session.report.poll();
    showInline(session, figure.page(page, "dark"));
  }
  if (figure.pageCount > MAX_PAGES_SHOWN)
    session.report.note(
      `showed ${MAX_PAGES_SHOWN} of ${figure.pageCount} pages; peakipy check --clusters chooses others`,
    );
}

export const read = command({
  name: "peakipy read",
  summary: "Cluster a peak list, and write it as LIST.csv",
  params: {
    list: required(is.path, "the peak list"),
    spectrum,
    format: optional(
      is.choice(...LIST_FORMATS),
      "the list's format, which its headings tell anyway; peakipy keeps its clusters",
    ),
    ...CLUSTER_PARAMS,
    ...INPUT_PARAMS,
    outfmt: withDefault(is.choice("csv", "pkl"), "csv", "only csv is written"),
    fuda: withDefault(is.boolean, false, "also write FuDA's peaks.fuda and params.fuda"),
  },
  example: "nmrsh peakipy read peaks.tab series.ft2 --show",
  run(args, session) {
    const { files, report } = session;
    const { format } = args;
    if (args.outfmt === "pkl")
      throw new UserError(NO_PICKLES, "use --outfmt csv; pandas.read_csv reads the result");
    const series = seriesOf(session, spectraIn(session, args.spectrum), args);
    // "Position F1" and "Position F2" are peakipy's defaults, which scripts pass with lists of any
    // format, so they count as not given.
    const xPpmColumnName = args.xPpmColumnName === "Position F1" ? undefined : args.xPpmColumnName;
    const yPpmColumnName = args.yPpmColumnName === "Position F2" ? undefined : args.yPpmColumnName;
    const reading = listReading({ ...args, xPpmColumnName, yPpmColumnName });
    const list = loadList(session, args.list, {
      ...reading,
      numbering: "peakipy",
      isPositional: format === "sparky",
    });
    if (format === "peakipy" && !list.isClustered)
      throw new UserError(
        `${args.list} is not a clustered list: it has no CLUSTID of peakipy's`,
        "leave the format out",
      );
    const keepsClusters = list.isClustered && (format ?? "peakipy") === "peakipy";
    if (keepsClusters && (args.thres ?? args.strucSize ?? args.strucEl !== "disk"))
      report.warn(`${args.list} keeps its clusters; give the format csv to cluster it anew`);
    const { peaks, threshold } = clusterList(session, list, series, {
      ...clusterSettings(args),
      keepsClusters,
    });

    const stem = args.list.slice(0, args.list.length - extname(args.list).length);
    const out = `${stem}${keepsClusters ? "_new" : ""}.csv`;
    backUp(session, out, files.realPath(out) === files.realPath(args.list));
    writeRounded(session, out, clusterTable(peaks, list.extras, series));
    const { roles } = series.sources[0];
    const radiusPpm = {
      x: args.xRadiusPpm ?? DEFAULT_RADIUS_PPM.x,
      y: args.yRadiusPpm ?? DEFAULT_RADIUS_PPM.y,
    };
    kept.updateConfig(session, out, {
      data_path: args.spectrum[0],
      dims: [...roles.planes, roles.w1, roles.w2],
      fit_method: "leastsq",
      thres: threshold,
      x_radius_ppm: radiusPpm.x,
      y_radius_ppm: radiusPpm.y,
    });
    if (args.fuda) {
      const parameters = fudaParameters(peaks, {
        spectrum: args.spectrum[0],
        noise: threshold,
        radiusPpm,
      });
      files.write(kept.beside(out, "peaks.fuda"), (write) => write(fudaPeaks(peaks)));
      files.write(kept.beside(out, "params.fuda"), (write) => write(parameters));
    }
    if (args.show)
      showFigure(
        session,
        clusterMapFigure(session, { series, plane: 0, peaks, threshold, isLabelled: false }),
      );
    report.note(`wrote ${out}${args.fuda ? ", peaks.fuda and params.fuda" : ""}`);
    return out;
  },
});

export const fit = command({
  name: "peakipy fit",
  summary: "Fit a clustered list, and write the fits and log.txt",
  params: {
    list: required(is.path, "the list from peakipy read"),
    spectrum,
    output: required(is.path, "the .csv, .tab, .tsv or .json file to write"),
    ...FIT_PARAMS,
    ...PEAKIPY_PLANE_PARAMS,
    errors: withDefault(errorsType, "empirical", ERRORS_ABOUT),
    ...INPUT_PARAMS,
    mp: withDefault(is.boolean, true, "use several threads where that is faster; --no-mp uses one"),
    verbose: withDefault(is.boolean, false, "print each cluster's report", "verb"),
    plot: optional(
      { ...is.path, placeholder: "DIR" },
      "draw each cluster's first plane to DIR/CLUSTID.png",
    ),
    show,
  },
  example: "nmrsh peakipy fit peaks.csv series.ft2 fits.csv --vclist vclist",
  run(args, session) {
    const { files, report } = session;
    const { output } = args;
    fitsWriterFor(output);
    if (files.realPath(output) === files.realPath(args.list))
      throw new UserError(
        `the fits would replace the list ${args.list}`,
        "choose another name for them",
      );
    // Check that the output may be written before the fit, which may be long.
    files.resultPath(output);
    const config = kept.readConfig(session, args.list);
    const series = kept.configuredSeries(session, spectraIn(session, args.spectrum), args, config);
    const fitting = {
      ...fittingOf(
        {
          ...args,
          noise: args.noise ?? config?.noise,
        },
        {
          numbering: "peakipy",
          wanted: args.plane,
          excluded: args.excludePlane,
          referenceIndices: args.referencePlaneIndex,
        },
      ),
      jobs: args.mp ? undefined : 1,
    };
    if (args.noise === undefined && config?.noise)
      report.note(`the noise level is that in ${config.path}`);
    const list = loadList(session, args.list, { decimal: args.decimal, numbering: "peakipy" });
    const fitted = fitList(session, list, series, fitting);
    const { fits, table } = fitted;
    const log = kept.beside(output, "log.txt");
    writeRounded(session, output, table);
    kept.writeFitLog(session, log, fitted, summaryOf(fitted, fitting, Infinity));
    if (args.verbose) {
      const labels = fitted.peaks.map((peak) => peak.label.trim());
      for (const cluster of fits.clusters) report.print(clusterReport(fits, cluster, labels));
    }
    if (args.plot !== undefined || args.show) {
      const style = {
        isFirstPlaneOnly: true,
        isLabelled: true,
        showsEachPeak: false,
        mostLines: { x: 50, y: 50 },
      };
      const figure = fitsFigure(table, output, series, style);
      if (args.plot !== undefined) files.makeFolder(args.plot);
      for (const [index, { id }] of args.plot === undefined ? [] : fits.clusters.entries())
        writeFigure(session, figure, `${args.plot}/${id}.png`, { page: index + 1 });
      if (args.show) showPages(session, figure);
    }
    showSummary(session, summaryOf(fitted, fitting));
    report.note(`wrote ${output} and ${log}`);
    return output;
  },
});

/** peakipy's switches for its interactive viewers, all of which draw in the terminal here. */
const browserView = withDefault(is.boolean, false, "the same as --show");

export const check = command({
  name: "peakipy check",
  summary: "Draw data, model and residual of each cluster and plane to a PDF",
  params: {
    fits: required(is.path, "the result of peakipy fit"),
    spectrum,
    ...PLOT_PARAMS,
    plane: PEAKIPY_PLANE_PARAMS.plane,
    outname: withDefault(is.path, "plots.pdf", "the file to write"),
    show,
    panel: browserView,
    plotly: browserView,
    ccpn: browserView,
    ...INPUT_PARAMS,
  },
  example: "nmrsh peakipy check fits.csv series.ft2 --clusters 7 --first --show",
  run(args, session) {
    const { outname } = args;
    const config = kept.readConfig(session, args.fits, args.spectrum[0]);
    const series = kept.configuredSeries(session, spectraIn(session, args.spectrum), args, config);
    const plots = fitPlots({ ...args, colors: args.colors ?? config?.colours?.slice() }, session);
    const figure = fitsFigure(readFits(session, args.fits, args.decimal), args.fits, series, {
      ...plots,
      numbering: "peakipy",
    });
    writeFigure(session, figure, outname);
    if (args.show || args.panel || args.plotly || args.ccpn) showPages(session, figure);
    const isWhole = /\.pdf$/i.test(outname);
    session.report.note(
      `wrote ${isWhole ? `${count(figure.pageCount, "page")} to ` : ""}${outname}`,
    );
    return outname;
  },
});

export const edit = command({
  name: "peakipy edit",
  summary: "Edit a clustered list beside its spectrum, and try out fits",
  params: {
    list: required(is.path, "the list from peakipy read; any other is clustered first"),
    spectrum: required(is.many(is.path), "a 2D or pseudo-3D spectrum, or several"),
    ...INPUT_PARAMS,
  },
  example: "nmrsh peakipy edit peaks.csv series.ft2",
  run() {
    throw new UserError("peakipy edit needs a terminal", "editClusters makes the same changes");
  },
});

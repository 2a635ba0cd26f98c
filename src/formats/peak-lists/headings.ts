// The programs whose peak lists are only read, or are written as plain tables.
import type { PeakHeadings } from "./format.js";

const perAxis = (heading: (axis: number) => string): string[] => [1, 2, 3, 4].map(heading);

/** peakipy's fits.csv. It also has the columns of the list that was fitted, which are NMRDraw's. */
export const PEAKIPY_FITS: PeakHeadings = {
  shifts: ["center_x_ppm", "center_y_ppm"],
  widths: ["fwhm_x_hz", "fwhm_y_hz"],
  columns: {
    Assignment: "assignment",
    Height: "height",
    Height_err: "height_err",
    Volume: "amp",
    Volume_err: "amp_err",
  },
  planeFromZero: "plane",
};

/** Its volumes and widths are those of the decay, not of the line in the spectrum, so they keep their names. */
export const FITNMR: PeakHeadings = {
  shifts: ["omega0_ppm_1", "omega0_ppm_2"],
  columns: { Index: "peak", Assignment: "assignment" },
};

/** As in peakipy, F1 is taken for the direct axis. */
export const CCPN_2: PeakHeadings = {
  shifts: perAxis((axis) => `Position F${axis}`),
  widths: perAxis((axis) => `Line Width F${axis} (Hz)`),
  columns: { Index: "#" },
  axisLabels: perAxis((axis) => `Assign F${axis}`),
};

export const CCPN_3: PeakHeadings = {
  ...CCPN_2,
  shifts: perAxis((axis) => `Pos F${axis}`),
  widths: perAxis((axis) => `LW F${axis} (Hz)`),
  columns: { ...CCPN_2.columns, Height_err: "HeightError", Volume_err: "VolumeError" },
};

const TOPSPIN_COLUMNS = { Index: "Peak", Assignment: "Annotation", Height: "Intensity [abs]" };

/** TopSpin's table of peaks, saved as CSV. The direct axis has the highest number. */
export const TOPSPIN: readonly PeakHeadings[] = [3, 2, 1].map((axes) => ({
  shifts: Array.from({ length: axes }, (_, at) => `ν(F${axes - at}) [ppm]`),
  columns: TOPSPIN_COLUMNS,
}));

/** The result of `deconv`, in NMRPy's words. */
export const NMRPY: PeakHeadings = {
  shifts: ["ppm"],
  widths: ["width"],
  columns: { Height: "height", Volume: "integral", Volume_err: "integral_err" },
  planeFromZero: "fid",
};

/** What pickers and fitters report beside the peak table's columns, by program. */
const MEASURED = new RegExp(
  `^(${[
    String.raw`[XYZA](_AXISf?|_HZ|W|[13])|D[XYZA]|PCHI2|TYPE|CLUSTID|MEMCNT`,
    String.raw`(init_)?(center|sigma|gamma|fraction|fwhm)(_\w+)?|(amp|height)_\w+|prefix|lineshape`,
    String.raw`chisqr|redchi|residual_sum|[ab]ic|nfev|ndata|jack_knife_sample_index|clustid|memcnt`,
    String.raw`spectrum|volume(_err)?|fit|f_pvalue|(sc|r2)_hz_\d|flags?`,
    String.raw`t|peak|(ppm|width)_err|fracGauss|rss`,
    String.raw`File|vclist|delay_s|time_min|scale`,
  ].join("|")})$`,
);

/** Whether a column is the result of an earlier measurement, which must not pass for one of the next. */
export const isMeasured = (heading: string): boolean => MEASURED.test(heading);

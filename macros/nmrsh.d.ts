// Generated from the declarations in src/commands by `npm run docs`.

type Cell = number | string | null;
type Row = Record<string, Cell>;
type Options<Name extends keyof CommandParameters> = Partial<CommandParameters[Name]>;

interface Table extends Iterable<Record<string, any>> {
  readonly length: number;
  readonly columns: string[];
  /** An empty cell is null. */
  column(name: string): any[];
  rows(): Record<string, any>[];
}

interface SpectrumInfo {
  name: string; format: string; shape: number[]; noise: number; zeroOffset: number; min: number; max: number;
  title: string | null; solvent: string | null; pulseProgram: string | null; scans: number | null; receiverGain: number | null; date: string | null;
  parameters?: Record<string, any>;
  axes: {
    label: string; size: number; obsMHz: number; swHz: number; firstPpm: number; lastPpm: number;
    domain: "frequency" | "time" | "pseudo"; complex: boolean; role: string; acquired?: number;
  }[];
  arrayed?: Record<string, (number | string)[]>;
}

interface ViewData { shape: number[]; data: Float32Array; w1: number[] | null; w2: number[] | null }

interface ContourSettings { clevel: number; nlevels: number; spacing: string; factor: number; signs: string; type: string; levels: number[] }

interface ViewInfo { name: string; w1: number[] | null; w2: number[]; plane: number; planes: number; bottom?: number; top?: number }

interface PeakLabel { chain: string | null; residue: number | null; type: string | null; atoms: string[]; isSideChain: boolean; site: string }

interface RoiData extends SpectrumData { name: string }

interface RegionData {
  name: string; shape: number[]; labels: string[]; ppm: (number[] | null)[]; data: Float32Array; key: Record<string, string>;
}

interface RegionArray { shape: number[]; data: ArrayLike<number | boolean> }
type RegionProfile = (length: number, parameters: number[]) => ArrayLike<number>;
type RegionLineshape = string | RegionProfile | { sim: RegionProfile; nparam?(length: number): number };
type RegionLimits = (number | null)[] | null;
interface RegionFit {
  params: number[][][];
  amps: number[];
  param_err?: (number | null)[][][];
  amp_err?: (number | null)[];
  ier: number;
  rss: number;
  on_bound: string[];
}

/** A gdb object: its number, a table, or "." for the root. */
type Handle = number | Table | ".";

interface FileFolderEntry { "file.par": Record<string, any>; "graphics.par": Record<string, any>; "peak.list": Table | null }

interface SpectrumData extends ViewData { "file.par": Record<string, any> }

interface CommandParameters {
  fo: {
    /** files, folders, globs, or templates such as ft/%03d.ft3 (also fileName) */
    paths: string | (string)[];
    /** the lowest contour (σ) */
    clevel: number;
    /** the axis to show vertically, by label or by number from 1 */
    w1: string;
    /** the axis to show horizontally, in place of the direct one */
    w2: string;
    /** open the FIDs of a folder, also where they have been processed (default false) */
    raw: boolean;
    /** of interleaved experiments, only this position in the cycle */
    arrayset: number;
    /** the indirect nucleus of Varian data, if procpar implies the wrong one */
    nucleus: string;
    /** open the FIDs of a folder one by one, under their own names, and not as a series (default false) */
    separate: boolean;
    /** open only the data whose direct axis has this nucleus, such as 1H */
    only: string;
    /** time the FIDs of a series by their stamps; false takes them to follow each other without a pause (default true) */
    timeStamps: boolean;
    /** of files with one name: each is called by its path, or the first keeps the short name (default alike) */
    names: "alike" | "short";
  };
  fc: {
    /** the spectra to close, if not the current one; * in a name stands for any text (also names, fileName) */
    spectra: string | number | (string | number)[];
    /** close every spectrum (default false) */
    all: boolean;
  };
  ss: {
    /** its name, or its number in fs (also spectrum, fileName) */
    name: string | number;
  };
  fs: {
    /** reorder the list by this */
    sort: "name" | "path" | "size" | "date";
    /** turn the order round (default false) */
    reverse: boolean;
  };
  specInfo: {
    /** an open spectrum or a file, if not the current spectrum (also spectrum) */
    name: string | number;
    /** also these acquisition parameters, by the vendor's names, such as TE D1; * stands for any text */
    parameters: string | (string)[];
  };
  seriesInfo: {
    /** open spectra, files, folders or patterns, whose planes are taken in turn, if not the current spectrum */
    spectra: string | (string)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** a file or list with a value for each plane, such as its delay; with a unit (50m, or a heading such as t/ms) they become seconds (also vdlist, delays) */
    vclist: string | ArrayLike<number | string>;
    /** what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹ */
    delayUnit: string;
  };
  specNoise: {
    /** an empty region's limits on the vertical axis, if not all of it (ppm) */
    w1: number[];
    /** its limits on the horizontal axis, if not all of it (ppm) */
    w2: number[];
    /** in place of a region: find the empty parts, or take rNMR's estimate */
    method: "measured" | "rnmr";
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
  };
  specWrite: {
    /** the file to write, or a template such as ft/%03d.ft3 for NMRPipe planes (also out) */
    file: string;
    /** overwrite a file that exists (default false) */
    ov: boolean;
  };
  cf: {
    /** folders to search, files, globs or templates */
    paths: string | (string)[];
    /** the folder for the new files; it is made if need be (default .) */
    out: string;
    /** of the new files (default ucsf) */
    format: "pipe" | "ucsf";
    /** subtract its median from each 1D spectrum (default false) */
    drift: boolean;
    /** put the folders above each data set into its name (default false) */
    appendPaths: boolean;
    /** overwrite files that exist (default false) */
    ov: boolean;
    /** return the table even if some data sets failed (default false) */
    allowFailures: boolean;
    /** only show what would be written (default false) */
    list: boolean;
    /** a table of Input and Output, as -list gives it: only these are converted, under these names */
    names: Table | Row[] | number | string;
    /** the indirect nucleus of Varian data, if procpar implies the wrong one */
    nucleus: string;
    /** convert the spectrometers' FIDs in place of spectra; needs -format pipe (default false) */
    raw: boolean;
  };
  ca: {
    /** text files or globs */
    paths: string | (string)[];
    /** the direct nucleus, such as 1H (also nucleus, direct) */
    w2: string;
    /** the indirect nucleus, for 2D data (also indirect) */
    w1: string;
    /** the 1H frequency; 600 is assumed (MHz) */
    field: number;
    /** each axis's own frequency, in place of -field */
    obsMHz: number | number[];
    /** the folder for the new files or, for one input, the .ucsf or .ft2 file (default .) */
    out: string;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** of the new files (default ucsf) */
    format: "pipe" | "ucsf";
    /** subtract its median from each 1D spectrum (default false) */
    drift: boolean;
    /** put the folders above each data set into its name (default false) */
    appendPaths: boolean;
    /** overwrite files that exist (default false) */
    ov: boolean;
    /** return the table even if some data sets failed (default false) */
    allowFailures: boolean;
    /** only show what would be written (default false) */
    list: boolean;
    /** a table of Input and Output, as -list gives it: only these are converted, under these names */
    names: Table | Row[] | number | string;
  };
  simulate: {
    /** points on each frequency axis, slowest first (default 256 512) */
    shape: number | number[];
    /** how many peaks to place at random (default 60) */
    peaks: number;
    /** more than 1 makes a decaying series (default 1) */
    planes: number;
    /** standard deviation of the noise; random heights are 3e5 to 1e6 (default 20000) */
    noise: number;
    /** seed of the peaks and the noise (default 1) */
    seed: number;
    /** the new spectrum's name (default simulated) */
    name: string;
    /** peaks to use instead, with the columns of the result; widths and Decay are optional */
    table: Table | Row[] | number;
  };
  zz: {
    /** limits on the vertical axis (ppm; also w1Range) */
    w1: number[];
    /** limits on the horizontal axis (ppm; also w2Range) */
    w2: number[];
    /** 1D: the intensity at the top of the scale */
    top: number;
  };
  zi: {
    /** the change in width, about the centre (%; default 25) */
    p: number;
  };
  zo: {
    /** the change in width, about the centre (%; default 25) */
    p: number;
  };
  pz: {
    /** half the height of the view (ppm) */
    w1Delta: number;
    /** half the width of the view (ppm) */
    w2Delta: number;
    /** the point's vertical shift; needed in 2D (ppm) */
    w1: number;
    /** the point's horizontal shift; needed (ppm) */
    w2: number;
  };
  zc: {
    /** 1D: smooth the view heavily first, to centre a multiplet; as in rNMR, this is no centre of mass and 2D ignores it (default true) */
    massCenter: boolean;
  };
  pl: {
    /** the step, as a share of the view (%; default 5) */
    p: number;
  };
  pr: {
    /** the step, as a share of the view (%; default 5) */
    p: number;
  };
  pu: {
    /** the step, as a share of the view (%; default 5) */
    p: number;
  };
  pd: {
    /** the step, as a share of the view (%; default 5) */
    p: number;
  };
  vp: {
    /** the baseline's position (%) */
    position: number;
  };
  vpu: {
    /** the step (%; default 5) */
    p: number;
  };
  vpd: {
    /** the step (%; default 5) */
    p: number;
  };
  plane: {
    /** the plane's number, or its shift with the unit: 175.2ppm */
    number: number | string;
    /** or its shift on the third axis (ppm) */
    z: number;
    /** and on the fourth (ppm) */
    a: number;
  };
  nextPlane: {
    /** how many planes to step (default 1) */
    n: number;
  };
  previousPlane: {
    /** how many planes to step (default 1) */
    n: number;
  };
  plot: {
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  dr: {
    /** contours of each sign (default 20) */
    nlevels: number;
  };
  ct: {
    /** the lowest contour (σ) */
    clevel: number;
    /** contours of each sign; 20 at first */
    nlevels: number;
    /** geometric: each level is factor times the last; linear: multiples of the lowest; geometric at first */
    spacing: "geometric" | "linear";
    /** the ratio of geometric levels; 1.4 at first */
    factor: number;
    /** which contours to show; both at first */
    signs: "both" | "positive" | "negative";
    /** rNMR's way to give the signs of 2D data: positive, negative */
    conDisp: boolean[];
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** how 2D data is drawn; auto at first */
    type: "auto" | "contour" | "filled" | "image" | "persp";
    /** the axes whose ticks get grid lines; none at first */
    grid: "none" | "w1" | "w2" | "both";
    /** the magnification of all text in pictures; 1 at first (also cex) */
    textSize: number;
  };
  ctu: {
    /** the step in clevel (σ; default 1) */
    n: number;
  };
  ctd: {
    /** the step in clevel (σ; default 1) */
    n: number;
  };
  co: {
    /** positive contours (also pos.color) */
    positive: string;
    /** negative contours (also neg.color) */
    negative: string;
    /** 1D spectra, slices and projections (also proj.color) */
    trace: string;
    /** peak markers and labels (also peak.color) */
    peaks: string;
    /** axes and titles (also fg) */
    axes: string;
    /** the background (also bg) */
    background: string;
    /** first forget the colours that were set (default false) */
    defaults: boolean;
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** first make all black on white; active ROIs stay red (default false) */
    highContrast: boolean;
  };
  ol: {
    /** the spectra to add; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** add every open spectrum (default false) */
    all: boolean;
    /** a colour for each that is added, or one for all */
    colours: string | (string)[];
    /** spectra to take off the list */
    remove: string | number | (string | number)[];
    /** first empty the list (default false) */
    clear: boolean;
    /** the lift of each overlaid 1D trace, as a share of the height; 0 at first (%) */
    offset: number;
    /** whether overlays are named in the picture; true at first (also overlay.text) */
    legend: boolean;
  };
  pj: {
    /** the axis that it runs along; w2 at first (also proj.direct) */
    along: "w2" | "w1" | 1 | 2;
    /** what a projection keeps; absMax is the largest magnitude with its sign; absMax at first */
    type: "absMax" | "max" | "min" | "magnitude";
    /** whether it is drawn (default true) */
    show: boolean;
  };
  pjv: {
    /** on or off, rather than the opposite of now */
    show: boolean;
  };
  vs: {
    /** the axis that it runs along, if both shifts are given (also proj.direct) */
    along: "w2" | "w1" | 1 | 2;
    /** where a slice along w2 lies (ppm) */
    w1: number;
    /** where a slice along w1 lies (ppm) */
    w2: number;
    /** remove the slice (default false) */
    off: boolean;
  };
  per: {
    /** the turn of a perspective plot; 10 at first (°) */
    theta: number;
    /** its tilt; 10 at first (°) */
    phi: number;
    /** its vertical stretch; 4 at first */
    asp: number;
  };
  rotc: {
    /** the step (°; default 10; also deg) */
    degrees: number;
  };
  rotcc: {
    /** the step (°; default 10; also deg) */
    degrees: number;
  };
  rotu: {
    /** the step (°; default 10; also deg) */
    degrees: number;
  };
  rotd: {
    /** the step (°; default 10; also deg) */
    degrees: number;
  };
  spin: {
    /** how many views; 6 in a file */
    views: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  pdisp: {
    /** their colour */
    col: string | number;
    /** the magnification of peak markers and labels; 1 at first (also peak.cex) */
    cex: number;
    /** the peak marker; x at first (also peak.pch) */
    pch: string | number;
    /** the side of its marker that a label is on; top at first (also peak.labelPos) */
    pos: "top" | "bottom" | "left" | "right" | "center" | number;
    /** the gap between a marker and its label, in character widths */
    offset: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  view: {
    /** what to start with (default spectrum) */
    show: "spectrum" | "rvs" | "rvm" | "stack";
  };
  window: {
    /** its width at first (px; default 1000) */
    width: number;
    /** its height at first (px; default 750) */
    height: number;
    /** close it (default false) */
    close: boolean;
  };
  askPoint: {
    /** what the user is asked */
    prompt: string;
    /** the point's vertical shift; needed in 2D (ppm) */
    w1: number;
    /** the point's horizontal shift; needed (ppm) */
    w2: number;
  };
  askBox: {
    /** what the user is asked */
    prompt: string;
    /** the box's limits on the vertical axis; needed in 2D (ppm; also w1Range) */
    w1: number[];
    /** its limits on the horizontal axis; needed (ppm; also w2Range) */
    w2: number[];
  };
  re: {
    /** edit a copy of this table instead, and return it */
    table: Handle;
  };
  se: {
    /** edit a copy of this table instead, and return it */
    summary: Handle;
  };
  editTable: {
    /** the table */
    table: Handle;
  };
  pa: {
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  paAll: {
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  pw: {
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  pwAll: {
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  pReg: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the box's limits on the vertical axis; needed in 2D (ppm; also w1Range) */
    w1: number[];
    /** its limits on the horizontal axis; needed (ppm; also w2Range) */
    w2: number[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  pm: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the box's limits on the vertical axis; needed in 2D (ppm; also w1Range) */
    w1: number[];
    /** its limits on the horizontal axis; needed (ppm; also w2Range) */
    w2: number[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  ph: {
    /** also move it to that point's shifts (default false) */
    forcePoint: boolean;
    /** the point's vertical shift; needed in 2D (ppm) */
    w1: number;
    /** the point's horizontal shift; needed (ppm) */
    w2: number;
    /** its Assignment (also assignment) */
    label: string;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  peakList: {
    /** the spectrum, if not the current one (also spectrum) */
    name: string | number;
  };
  deletePeaks: {
    /** the Index of each */
    index: number | (number)[];
  };
  pv: {
    /** on or off, rather than the opposite of now */
    show: boolean;
  };
  nf: {
    /** 0, as at first, is no filter (also noiseFilt, filt) */
    filter: 0 | 1 | 2;
  };
  pp: {
    /** the 1D picking threshold above the zero offset; 6 at first (σ) */
    thresh1D: number;
    /** the noise filter of picking, as in nf; 0 at first (also peak.noiseFilt) */
    noiseFilt: 0 | 1 | 2;
    /** the peak marker; x at first (also peak.pch) */
    symbol: string | number;
    /** the side of its marker that a label is on; top at first (also peak.labelPos) */
    labelPosition: "top" | "bottom" | "left" | "right" | "center" | number;
    /** the magnification of peak markers and labels; 1 at first (also peak.cex) */
    size: number;
    /** the gap between a marker and its label, in character widths */
    labelOffset: number;
    /** how far 1D data must fall between a peak and a higher one; half of it in 2D; 0 takes every maximum; 6 at first (σ) */
    prominence: number;
  };
  importPeaks: {
    /** the list to read */
    file: Table | Row[] | number | string;
    /** add to the peak list rather than replace it (default false) */
    append: boolean;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** keep the list's own heights, headings and P<Index> labels, as rNMR does (default false) */
    original: boolean;
  };
  exportPeaks: {
    /** the file to write (also out) */
    file: string;
    /** the format, whatever the name; mmcd and bmrb are bare shifts, as the command mmcd writes them */
    format: "rnmr" | "sparky" | "nmrdraw" | "mmcd" | "bmrb";
  };
  measurePeaks: {
    /** any peak list, if not the current spectrum's */
    peaks: Table | Row[] | number | string;
    /** open spectra, files, folders or patterns, whose planes are taken in turn, if not the current spectrum */
    spectra: string | (string)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** only these, counted from 1 over all the spectra (also plane) */
    planes: number | (number)[];
    /** in each plane, move each peak to the top of the nearest maximum (default false; also recenter) */
    recentre: boolean;
    /** re-centre by at most this along each axis, in place of 15 (Hz) */
    within: number;
    /** a file or list with a value for each plane, such as its delay; with a unit (50m, or a heading such as t/ms) they become seconds (also vdlist, delays) */
    vclist: string | ArrayLike<number | string>;
    /** what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹ */
    delayUnit: string;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
  };
  readPeaks: {
    /** the list to read (also in) */
    file: Table | Row[] | number | string;
    /** another list, whose order of axes this one is given */
    like: Table | Row[] | number | string;
    /** of a series, keep each peak's row for every plane (default false) */
    planes: boolean;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
  };
  writePeaks: {
    /** the peaks */
    peaks: Table | Row[] | number | string;
    /** the file to write (also out) */
    file: string;
    /** the format, whatever the name; mmcd and bmrb are bare shifts, as the command mmcd writes them */
    format: "rnmr" | "sparky" | "nmrdraw" | "mmcd" | "bmrb";
  };
  parseLabel: {
    /** the label */
    label: string;
  };
  mmcd: {
    /** the file to write, in place of printing the shifts (also out) */
    file: string;
    /** whose address to print (default mmcd) */
    database: "mmcd" | "bmrb";
  };
  rn: {
    /** its name (default ROI) */
    name: string;
    /** limits on the vertical axis (ppm; also w1Range) */
    w1: number[];
    /** limits on the horizontal axis; needed (ppm; also w2Range) */
    w2: number[];
    /** 1D: the intensity at the top of its picture, which otherwise fits the active spectra */
    top: number;
  };
  ra: {
    /** the height of each ROI; 0 follows the peak (ppm) */
    w1Delta: number;
    /** the width; 0 follows the peak or multiplet (ppm) */
    w2Delta: number;
    /** 2D: the padding on each side, as a share of the peak's width (%; also pad) */
    p: number;
    /** the noise filter, as in nf */
    noiseFilt: 0 | 1 | 2;
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** of a series or 3D spectrum, only these planes */
    planes: number | (number)[];
    /** name each by its shift, such as 1.32ppm (default false) */
    byShift: boolean;
    /** 2D: a multiplet's reach along w1, if not 0.05 (1H) or 0.5 ppm (points) */
    w1Gran: number;
    /** the same on w2; in 1D, the least distance between signals, if not the widest coupling (points) */
    w2Gran: number;
    /** keep each multiplet whole; if not, ROIs are rNMR's, and in 1D all 0.05 (1H) or 0.5 ppm wide (default true) */
    multiplets: boolean;
  };
  shiftToROI: {
    /** any peak list, if not the current spectrum's peaks */
    shiftList: Table | Row[] | number | string;
    /** the full height of each ROI (ppm; default 1) */
    w1Delta: number;
    /** the full width (ppm; default 0.05) */
    w2Delta: number;
    /** also add them to the ROI table, and return that (default false) */
    add: boolean;
  };
  setRois: {
    /** the ROIs, with the columns of roiTable */
    table: Table | Row[] | number;
    /** add to the ROI table rather than replace it (default false) */
    append: boolean;
  };
  rr: {
    /** the new name or names (also name) */
    names: string | (string)[];
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rDel: {
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
    /** delete every ROI (default false) */
    all: boolean;
  };
  rs: {
    /** the ROIs; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
    /** or those at this vertical shift or range… (ppm) */
    w1: number | number[];
    /** …and this horizontal one (ppm) */
    w2: number | number[];
    /** what becomes of the selection so far (default only) */
    mode: "only" | "add" | "remove" | "toggle";
    /** at a terminal, without names or a place: choose in the table (1), the spectrum (2), rvs (3) or rvm (4) */
    preSel: 1 | 2 | 3 | 4;
    /** rNMR's Tk window; it has no effect */
    parent: string;
  };
  rsf: {
    /** the spectra; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
  };
  rc: {
    /** 1D: smooth the data heavily first, to centre a multiplet; as in rNMR, this is no centre of mass and 2D ignores it (default true) */
    massCenter: boolean;
    /** centre the active ROIs of this table and return it; the session's stay */
    inTable: Table | Row[] | number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  placeRoi: {
    /** the ROI */
    roi: string | number;
    /** its limits on the vertical axis, if they change (ppm) */
    w1: number[];
    /** its limits on the horizontal axis, if they change (ppm) */
    w2: number[];
  };
  rml: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rmr: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rmu: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rmd: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  red: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rcd: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rei: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rci: {
    /** how far each edge moves, as a share of the ROI's size; 1 unless given (%) */
    p: number;
    /** or as a shift (ppm) */
    ppm: number;
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
  };
  rv: {
    /** on or off, rather than the opposite of now */
    show: boolean;
  };
  rvs: {
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the ROIs, if not all of them */
    rois: string | number | (string | number)[];
    /** print each ROI's value of largest magnitude; roi -maxima sets the default */
    maxima: boolean;
    /** the height of an ROI's 1D pictures: one that fits all its spectra, one that fits each, or the ROI's own limits; shared at first */
    scale: "shared" | "each" | "roi";
    /** panels down a page */
    rows: number;
    /** panels across a page */
    columns: number;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  rvm: {
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the spectra, if not the active ones */
    spectra: string | number | (string | number)[];
    /** the ROIs, if not the active ones; * in a name stands for any text (also roiNames) */
    rois: string | number | (string | number)[];
    /** of a series or 3D spectrum, only these planes */
    planes: number | (number)[];
    /** print each ROI's value of largest magnitude; roi -maxima sets the default */
    maxima: boolean;
    /** the height of an ROI's 1D pictures: one that fits all its spectra, one that fits each, or the ROI's own limits; shared at first */
    scale: "shared" | "each" | "roi";
    /** panels down a page */
    rows: number;
    /** panels across a page */
    columns: number;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  roi: {
    /** whether ROI boxes are drawn; true at first (also roiMain) */
    show: boolean;
    /** whether rvs and rvm print each ROI's maximum; false at first (also roiMax) */
    maxima: boolean;
    /** the height of automatic ROIs; 0 follows the peak; 0 at first (ppm; also roi.w1) */
    w1Delta: number;
    /** the width of automatic ROIs; 0 follows the peak; 0 at first (ppm; also roi.w2) */
    w2Delta: number;
    /** the padding of automatic 2D ROIs; 15 at first (%; also roi.pad) */
    pad: number;
    /** the noise filter of automatic ROIs; 0 at first (also roi.noiseFilt) */
    noiseFilt: 0 | 1 | 2;
    /** the colours of ROI boxes (also roi.bcolor) */
    colours: string[];
    /** the colours of ROI names (also roi.tcolor) */
    labelColours: string[];
    /** the lines of ROI boxes; {solid dashed} at first (also roi.lty) */
    lines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[];
    /** their widths; {2 1} at first (also roi.lwd) */
    lineWidths: number[];
    /** the magnification of ROI names; {1 1} at first (also roi.cex) */
    labelSizes: number[];
    /** the side of its box that a name is on; top at first (also roi.labelPos) */
    labelPosition: "top" | "bottom" | "left" | "right" | "center" | number;
    /** the height of an ROI's 1D pictures: one that fits all its spectra, one that fits each, or the ROI's own limits; shared at first */
    scale: "shared" | "each" | "roi";
  };
  rp: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the peaks strictly inside an ROI, the strongest of each ROI, or those outside all (default inside) */
    keep: "inside" | "max" | "outside";
    /** the ROIs, if not all of them */
    rois: string | number | (string | number)[];
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
  };
  rpAll: {
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the peaks strictly inside an ROI, the strongest of each ROI, or those outside all (default inside) */
    keep: "inside" | "max" | "outside";
    /** the ROIs, if not all of them */
    rois: string | number | (string | number)[];
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
  };
  rSum: {
    /** rNMR's switch for its dialogs; it has no effect (default false) */
    ask: boolean;
    /** open spectra, files, folders or patterns, if not the active spectra (also spectra) */
    sumFiles: string | number | (string | number)[];
    /** the ROIs, if not the active ones (also rois) */
    sumRois: string | number | (string | number)[];
    /** maximum (unless given), minimum, absMax, area, absArea, w1, w2, or a function */
    sumType: "maximum" | "minimum" | "absMax" | "area" | "absArea" | "w1" | "w2" | "custom" | ((roi: RoiData, graphics: Record<string, any>) => number | null);
    /** what to divide by: none, internal, crossSpec, signal/noise, sum or pqn (default none) */
    normType: "none" | "internal" | "crossSpec" | "signal/noise" | "sum" | "pqn";
    /** the ROIs for internal; the spectra, or NAME:PLANE, for crossSpec and as pqn's reference */
    normList: string | number | (string | number)[];
    /** for custom: gets an ROI's data as ed gives it, and returns a number */
    fun: string | ((roi: RoiData, graphics: Record<string, any>) => number | null);
    /** of a series or 3D spectrum, only these planes */
    planes: number | (number)[];
    /** also write the summary to this file, as exportSummary does */
    out: string;
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
  };
  importRois: {
    /** the table to read */
    file: string;
    /** add to the ROI table rather than replace it (default false) */
    append: boolean;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
  };
  exportRois: {
    /** the file to write (also out) */
    file: string;
  };
  exportSummary: {
    /** the file to write (also out) */
    file: string;
  };
  importSummary: {
    /** the table to read */
    file: string;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
  };
  sr: {
    /** the standard's true vertical shift (ppm) */
    w1: number;
    /** its true horizontal shift (ppm) */
    w2: number;
    /** by point: where the standard lies now in the current spectrum (ppm) */
    w1From: number;
    /** the same on w2 (ppm) */
    w2From: number;
    /** by region: a box about the standard in the current spectrum (ppm) */
    w1Range: number[];
    /** the same on w2 (ppm) */
    w2Range: number[];
    /** by step: what to add to the vertical shifts (ppm) */
    w1Step: number;
    /** the same on w2 (ppm) */
    w2Step: number;
    /** 1D: find the standard's line; w2 is 0 unless given (default false) */
    auto: boolean;
    /** auto: check it against satellites, impurities and the solvent; if not, it is the most upfield line, as in rNMR (default true) */
    check: boolean;
    /** go back to the shifts of the file (default false; also default) */
    original: boolean;
    /** by region or auto: find the top between the points (default false) */
    interpolate: boolean;
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
  };
  loc: {
    /** the point's vertical shift; needed in 2D (ppm) */
    w1: number;
    /** the point's horizontal shift; needed (ppm) */
    w2: number;
  };
  delta: {
    /** their vertical shifts (ppm) */
    w1: number[];
    /** their horizontal shifts (ppm) */
    w2: number[];
  };
  readROI: {
    /** a file, a folder, a template such as ft/%03d.ft3, or an open spectrum; else the current spectrum, or the source of the current region */
    in: string;
    /** also write it: NMRPipe unless the name ends in .ucsf or .txt; a template; - for a pipe */
    out: string;
    /** the region's number or name, if not that of the current one */
    roi: string | number;
    /** the axes that the region keeps: 2 unless the data is 1D */
    ndim: number;
    /** the source of the region's X axis, and its limits */
    x: string | (string | number)[];
    /** the same for Y */
    y: string | (string | number)[];
    /** the same for Z */
    z: string | (string | number)[];
    /** the same for A */
    a: string | (string | number)[];
    /** the source of X, its centre and its ± width */
    dx: string | (string | number)[];
    /** the same for Y */
    dy: string | (string | number)[];
    /** the same for Z */
    dz: string | (string | number)[];
    /** the same for A */
    da: string | (string | number)[];
    /** interpolate these axes so that the centre is exact (also centre) */
    center: string | string[];
    /** the same for the left edge */
    left: string | string[];
    /** the same for the right edge */
    right: string | string[];
    /** the same for both edges */
    edge: string | string[];
    /** axes whose sign changes with each fold, where the file does not record a phase */
    alternate: string | string[];
    /** take numbers without a unit as points, even those that look like shifts (default false) */
    points: boolean;
    /** sum every dropped axis (default false) */
    sum: boolean;
    /** average every dropped axis (default false) */
    mean: boolean;
    /** labels and values to keep with the region */
    key: Record<string, string | number> | (string | number)[];
    /** overwrite a file that exists (default false) */
    ov: boolean;
    /** write to standard output even if it is a terminal (default false) */
    tty: boolean;
    /** report what was done (default false) */
    verb: boolean;
    /** do not, which is the default (default false) */
    noverb: boolean;
  };
  writeROI: {
    /** NMRPipe unless the name ends in .ucsf or .txt; a template; - for a pipe (default -) */
    out: string;
    /** the region, if not the current one */
    roi: string | number;
    /** delete the file, before strips are appended (default false) */
    init: boolean;
    /** add a 2D region to the file as one more strip (default false) */
    append: boolean;
    /** the middle of the first strip on the new scale (default 0) */
    offset: number;
    /** the width of a strip on the new scale; 0 keeps that of the first strip (default 0) */
    step: number;
    /** the axis along which strips follow each other */
    along: "X" | "Y";
    /** overwrite a file that exists (default false) */
    ov: boolean;
    /** write to standard output even if it is a terminal (default false) */
    tty: boolean;
    /** report what was done (default false) */
    verb: boolean;
    /** do not, which is the default (default false) */
    noverb: boolean;
  };
  getROI: {
    /** the region, if not the current one */
    roi: string | number;
    /** a Tcl array to set, in place of returning a result */
    array: string;
  };
  pkFindROI: {
    /** the region, if not the current one */
    roi: string | number;
    /** the NMRDraw table to write */
    out: string;
    /** positive peaks lie above this */
    plus: number;
    /** negative peaks lie below this */
    minus: number;
    /** the noise, if not the estimate */
    sigma: number;
    /** a peak that noise gives with a higher chance gets TYPE 2 (default 0.0001) */
    pChi: number;
    /** ± points for detection; 1 unless given */
    dx: number | number[];
    /** ± points for interpolation; as dx unless given */
    idx: number | number[];
    /** count points on the spectrum that the region was cut from; its regions then share one -out (default false) */
    parent: boolean;
    /** give TYPE 3 to the truncation wiggles of stronger peaks (default false) */
    sinc: boolean;
    /** ± points by which a wiggle may miss its predicted place (default 2) */
    tol: number | number[];
    /** a wiggle may have this many times its predicted height (default 1.2) */
    hiAdj: number | number[];
    /** the narrowest natural line, in Hz, for that prediction (default 0) */
    lw: number | number[];
    /** accepted for NMRDraw's scripts; it has no effect (default false) */
    mask: boolean;
    /** overwrite even a table with assignments (default false) */
    ov: boolean;
    /** report what was done (default false) */
    verb: boolean;
    /** do not, which is the default (default false) */
    noverb: boolean;
    /** return NMRDraw's columns without those of the peak table (default false) */
    original: boolean;
  };
  strips: {
    /** the peaks: a table, or its file */
    table: Table | Row[] | number | string;
    /** open spectra, files or templates, if not the current spectrum */
    spectra: string | (string)[];
    /** the axis across the strips */
    x: string;
    /** the axis along them */
    y: string;
    /** the axis through them */
    z: string;
    /** the ± width on x, in points, hz, ppm or % (default 0.1ppm) */
    dx: string | number;
    /** the ± depth on z that is summed (default 0) */
    dz: string | number;
    /** take numbers without a unit as points, even those that look like shifts (default false) */
    points: boolean;
    /** the part of y to show (ppm) */
    range: number[];
    /** the column with the shifts on x */
    xColumn: string;
    /** the column with the shifts on z */
    zColumn: string;
    /** the column that names the strips */
    label: string;
    /** the lowest contour of all spectra (σ) */
    clevel: number;
    /** strips on a page: 12, or what a text picture has room for */
    perPage: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  getParm: {
    /** a file, an open spectrum, or a region's number */
    in: string;
    /** the parameter */
    parm: string;
    /** the axis: CUR_XDIM to CUR_ADIM, X_AXIS to A_AXIS, 1 to 4, or its label (default CUR_XDIM) */
    dim: string;
    /** return text, printed with this code */
    fmt: string;
  };
  pnt2spec: {
    /** a file, an open spectrum, or a region's number */
    in: string;
    /** the axis: CUR_XDIM to CUR_ADIM, X_AXIS to A_AXIS, 1 to 4, or its label */
    dim: string;
    /** the point; it may be fractional, or lie off the axis */
    point: number;
    /** of the result (default ppm) */
    unit: "pts" | "hz" | "ppm" | "%";
    /** return text, printed with this code */
    fmt: string;
  };
  spec2pnt: {
    /** a file, an open spectrum, or a region's number */
    in: string;
    /** the axis: CUR_XDIM to CUR_ADIM, X_AXIS to A_AXIS, 1 to 4, or its label */
    dim: string;
    /** such as 8.2ppm, 4900hz or 50% */
    place: string | number;
    /** of a place that names none (default ppm) */
    unit: "pts" | "hz" | "ppm" | "%";
    /** return text, printed with this code */
    fmt: string;
  };
  simulateFids: {
    /** how many FIDs (default 24) */
    fids: number;
    /** complex points in each (default 4096) */
    points: number;
    /** the time that each takes (min; default 2) */
    minutes: number;
    /** standard deviation of a point; 1 mM starts at 1 (default 0.5) */
    noise: number;
    /** the zero-order phase that the spectra will need (°; default 40) */
    p0: number;
    /** the first-order phase that they will need (°; default 0) */
    p1: number;
    /** of all lines but the standard (ppm/min; default 0) */
    drift: number;
    /** seed of the noise (default 1) */
    seed: number;
    /** the new spectrum's name (default simulated FIDs) */
    name: string;
    /** other lines: columns ppm and start, and if wanted width (Hz), end, rate (1/min) and drift */
    table: Table | Row[] | number;
  };
  fidTimes: {
    /** the time of each FID, in place of those recorded (min) */
    minutes: number | (number)[];
    /** the time that each FID took, the first starting at 0 (min) */
    every: number;
  };
  delFid: {
    /** numbers from 0, or ids such as fid04 */
    fid: number | string | (number | string)[];
  };
  copyFid: {
    /** counted from 0; all if not given */
    fid: number | string | (number | string)[];
    /** the copy's name */
    name: string;
  };
  emhz: {
    /** how much broader each line becomes (Hz; default 5) */
    lb: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  gaussWindow: {
    /** the Gaussian broadening, as a full width at half height (Hz; default 5) */
    gb: number;
    /** exponential broadening; negative sharpens (Hz; default 0) */
    lb: number;
    /** the top of the Gaussian, as a share of the FID (default 0) */
    center: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  sineBell: {
    /** 0 is a sine, 0.5 a cosine (default 0.5) */
    off: number;
    /** 1 brings the last point to zero (default 1) */
    end: number;
    /** 2 squares the bell (default 1; also power) */
    pow: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  zeroFill: {
    /** how often to double the length; once if not given */
    times: number;
    /** the new length instead, which may be any; a shorter one cuts the FIDs */
    size: number;
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
  };
  removeFilter: {
    /** by the whole delay, or as NMRPy approximates it (default exact) */
    method: "exact" | "nmrpy";
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
  };
  ft: {
    /** zero fill or cut to this length first */
    size: number;
    /** factor for the first point; 0.5 avoids a raised baseline (default 1) */
    firstPoint: number;
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
  };
  autoProcess: {
    /** exponential broadening, in place of the stored window (Hz) */
    lb: number;
    /** points of the spectrum, in place of the stored size */
    size: number;
    /** find the phase even if one is stored (default false) */
    autoPhase: boolean;
    /** keep the imaginary part, to phase further (default false) */
    complex: boolean;
    /** with no stored reference, the line that becomes 0 ppm: as in sr -auto, the tallest near 0, or none (default checked) */
    standard: "checked" | "tallest" | "none";
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** stored settings to leave out: shift, offset, solvent, prediction, window, phase, reverse, reference, strip, magnitude, baseline, or unsupported for any that cannot be followed */
    skip: "shift" | "offset" | "solvent" | "prediction" | "window" | "phase" | "reverse" | "reference" | "strip" | "magnitude" | "baseline" | "unsupported" | "shift" | "offset" | "solvent" | "prediction" | "window" | "phase" | "reverse" | "reference" | "strip" | "magnitude" | "baseline" | "unsupported"[];
  };
  phase: {
    /** the zero-order angle (°) */
    p0: number | (number)[];
    /** the first-order angle, across the whole spectrum (°) */
    p1: number | (number)[];
    /** where p1 turns nothing; the left edge if not given (ppm) */
    pivot: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  phaser: {
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  autoPhase: {
    /** find one phase for all the spectra (default false) */
    common: boolean;
    /** how to judge a phase (default auto) */
    method: "auto" | "area" | "peaks";
    /** 0 leaves the first-order phase alone (default 1) */
    order: 0 | 1;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  real: {
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
  };
  normalize: {
    /** divide each by its own, after which they no longer compare (default false) */
    each: boolean;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  calibrate: {
    /** where the peak is now; the tallest peak of the FID in view if not given (ppm) */
    from: number;
    /** where it belongs (ppm) */
    to: number;
    /** take the top of the tallest peak this near to -from (ppm) */
    within: number;
    /** find the peak in every FID, and align them all (default false) */
    each: boolean;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  baseline: {
    /** stretches without peaks to fit it to; found in each spectrum if not given (ppm) */
    ranges: number[] | number[][];
    /** the polynomial's degree (default 2; also degree) */
    deg: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
    /** without -ranges, fit the stretches that scatter least, or all points within 2.5 σ of the last fit (default quiet) */
    method: "quiet" | "clip";
  };
  lpModel: {
    /** the points; the current FID if not given */
    trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table;
    /** the points to fit, as in Python: from 0, without STOP, negative from the end */
    slice: number | (number | null)[];
    /** the number of coefficients, and so of lines (default 8) */
    order: number;
    /** forward or backward (default f) */
    mode: "f" | "b";
    /** prepend the conjugate mirror image: 0 without delay, 180 for half a point */
    mirror: 0 | 180;
    /** how the equations are solved (default svd) */
    method: "svd" | "qr" | "cholesky" | "tls" | "hsvd";
    /** also fit amplitudes and phases (default false) */
    full: boolean;
    /** which FID of the current array, from 0; the one in view if not given */
    fid: number | string;
  };
  lp: {
    /** the points; the current FIDs if not given */
    data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table;
    /** points to add; if not given, 1 to data, and as many again to FIDs */
    pred: number;
    /** the points to fit, as in Python: from 0, without STOP, negative from the end */
    slice: number | (number | null)[];
    /** the number of coefficients, and so of lines (default 8) */
    order: number;
    /** forward, backward, or the mean of both; f if not given, b for -repair */
    mode: "f" | "b" | "fb" | "bf";
    /** the end to extend (default after) */
    append: "after" | "before";
    /** the roots to mend; auto takes those of growing lines (default auto) */
    badRoots: "auto" | "incr" | "decr" | "none";
    /** put them on the unit circle, or reflect them in it (default on) */
    fixMode: "on" | "reflect";
    /** prepend the conjugate mirror image: 0 without delay, 180 for half a point */
    mirror: 0 | 180;
    /** how the equations are solved (default svd) */
    method: "svd" | "qr" | "cholesky" | "tls" | "hsvd";
    /** replace this many first points, in place of adding any */
    repair: number;
    /** only these FIDs, counted from 0, which become a spectrum of their own */
    fid: number | string | (number | string)[];
  };
  clusterPeaks: {
    /** a table, or an NMRDraw, Sparky, CCPN, CSV or peakipy list, if not the current spectrum's peaks */
    peaks: Table | Row[] | number | string;
    /** open spectra or files, whose planes are taken in order, if not the current spectrum (also spectra) */
    spectrum: string | (string)[];
    /** the magnitude above which points join peaks, in place of Otsu's (also threshold) */
    thres: number;
    /** the shape that closes gaps between those points; mask_method joins peaks whose masks touch (default disk) */
    strucEl: "disk" | "square" | "rectangle" | "mask_method";
    /** in points: a disk's radius or a square's side (3), or a rectangle's rows and columns; for mask_method a factor on the radii (1) */
    strucSize: number | number[];
    /** the mask's radius on the direct axis; 0.04 unless the list has one (ppm; also f2radius) */
    xRadiusPpm: number;
    /** that on the indirect axis; 0.4 unless the list has one (ppm; also f1radius) */
    yRadiusPpm: number;
    /** the list's column of direct shifts, if it is not the usual one (also posF2) */
    xPpmColumnName: string;
    /** that of indirect shifts (also posF1) */
    yPpmColumnName: string;
    /** draw in the terminal (default false) */
    show: boolean;
    /** the plane that is looked at, counted from 1 (default 1) */
    plane: number;
    /** if the list has clusters, keep them, and only place it on this spectrum (default false) */
    keep: boolean;
    /** the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell */
    dims: number[];
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** return peakipy's columns without those of the peak table (default false) */
    original: boolean;
  };
  editClusters: {
    /** the table */
    table: Handle;
    /** open spectra or files, whose planes are taken in order, if not the current spectrum (also spectra) */
    spectrum: string | (string)[];
    /** the rows to change or delete, counted from 1; 5-9 is a stretch */
    rows: number | string | (number | string)[];
    /** such as CLUSTID, include or X_RADIUS_PPM */
    column: string;
    /** its value in those rows */
    value: string;
    /** delete those rows (default false) */
    delete: boolean;
    /** add a peak here, in a cluster of its own (ppm) */
    add: number[];
    /** the magnitude above which points join peaks, in place of Otsu's (also threshold) */
    thres: number;
    /** the shape that closes gaps between those points; mask_method joins peaks whose masks touch */
    strucEl: "disk" | "square" | "rectangle" | "mask_method";
    /** in points: a disk's radius or a square's side (3), or a rectangle's rows and columns; for mask_method a factor on the radii (1) */
    strucSize: number | number[];
    /** the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell */
    dims: number[];
    /** write the list for peakipy fit; an older file is kept as FILE.bak */
    out: string;
  };
  fitClusters: {
    /** from clusterPeaks; any other peak list, or the current spectrum's, is clustered first (also peaks) */
    clusters: Table | Row[] | number | string;
    /** open spectra or files, whose planes are taken in order, if not the current spectrum (also spectra) */
    spectrum: string | (string)[];
    /** PV (pseudo-Voigt), G, L or V (Voigt); for X and Y apart PV_PV, G_L, PV_G or PV_L (default PV) */
    lineshape: "PV" | "G" | "L" | "V" | "PV_PV" | "G_L" | "PV_G" | "PV_L";
    /** a file or list with a value for each plane, such as its delay; with a unit (50m, or a heading such as t/ms) they become seconds (also vdlist, delays) */
    vclist: string | ArrayLike<number | string>;
    /** what the planes keep from the fit to their sum; also center_x and the like, or None (default fraction sigma center) */
    fix: string | string[];
    /** how far a centre may move; 0 leaves an axis free (ppm) */
    xyBounds: number[];
    /** a plane is in a cluster's sum only if it exceeds this there */
    initialFitThreshold: number;
    /** leave out clusters of more peaks */
    maxClusterSize: number;
    /** add the rows of fits that each omit one of every ten points (default false) */
    jackKnifeSampleErrors: boolean;
    /** the standard deviation of the noise, in place of the measured one */
    noise: number;
    /** only these planes, counted from 1 (also planes) */
    plane: number | number[];
    /** not these planes */
    excludePlane: number | number[];
    /** the planes whose sum gives the shapes, counted from 0 among those fitted, or back from −1 */
    referencePlaneIndex: number | number[];
    /** empirical: from the noise and its correlation in the spectrum's empty regions; fit: from each plane's residual, as in peakipy (default empirical) */
    errors: "empirical" | "fit";
    /** the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell */
    dims: number[];
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹ */
    delayUnit: string;
    /** the planes whose sum gives the shapes, counted from 1, if not all */
    referencePlane: number | number[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** return peakipy's columns without those of the peak table (default false) */
    original: boolean;
  };
  plotClusters: {
    /** from fitClusters or clusterPeaks (also fits) */
    table: Table | Row[] | number | string;
    /** open spectra or files, whose planes are taken in order, if not the current spectrum (also spectra) */
    spectrum: string | (string)[];
    /** only these clusters */
    clusters: number | number[];
    /** only these planes, counted from 1 (also planes) */
    plane: number | number[];
    /** only each cluster's first plane (default false) */
    first: boolean;
    /** only the fits whose status is not ok (default false) */
    flagged: boolean;
    /** draw each peak's wireframe in place of their sum (default false) */
    individual: boolean;
    /** write each peak's assignment (default false) */
    label: boolean;
    /** the colours of the data and the model (also colours) */
    colors: string[];
    /** the most rows of a wireframe (default 50) */
    rcount: number;
    /** the most columns of a wireframe (default 50) */
    ccount: number;
    /** which panels a fit gets (default both) */
    style: "both" | "wireframe" | "contours";
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
    /** the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell */
    dims: number[];
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** only the clusters of these peaks; 12 will do for A12N-H */
    peaks: string | (string)[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
  };
  fitRegion: {
    /** {shape, data}, as ed returns it, or arrays within arrays */
    region: RegionArray | ArrayLike<any>;
    /** for each axis, slowest first: g, l, v, pv, s, or a function (length, parameters) that returns the values */
    lineshapes: RegionLineshape[];
    /** by peak, then by axis: [centre, width] for g and l, [centre, Gaussian width, Lorentzian width] for v, [centre, width, Lorentzian share] for pv, and for s the factors of all points but the first */
    params: number[][][];
    /** the height of each peak */
    amps: ArrayLike<number>;
    /** [min, max] for each of params; null at any level is no limit, and min = max fixes a value */
    bounds: ((RegionLimits[] | null)[] | null)[] | null;
    /** the same for amps */
    ampbounds: RegionLimits[] | null;
    /** a factor on each point's residual; 0 leaves the point out */
    wmask: RegionArray | ArrayLike<any>;
    /** also return param_err and amp_err (default false) */
    errorFlag: boolean;
    /** the most evaluations of the model */
    maxfev: number;
    /** stop when a step gains less than this share of rss */
    ftol: number;
  };
  simRegion: {
    /** points on each axis, slowest first */
    shape: number[];
    /** for each axis, slowest first: g, l, v, pv, s, or a function (length, parameters) that returns the values */
    lineshapes: RegionLineshape[];
    /** by peak, then by axis: [centre, width] for g and l, [centre, Gaussian width, Lorentzian width] for v, [centre, width, Lorentzian share] for pv, and for s the factors of all points but the first */
    params: number[][][];
    /** the height of each peak */
    amps: ArrayLike<number>;
  };
  fitPeaks2D: {
    /** files or open spectra; else the .ft2 files under -dir or, without that, the open spectra if there are any */
    spectra: string | (string)[];
    /** the folder of the files that are read and written, if not the working folder */
    dir: string;
    /** only these planes of a series, from 1 (also plane) */
    planes: number | number[];
    /** the height from which a new group is started (σ; default 15) */
    noise_cutoff: number;
    /** the p-value below which a peak is accepted (default 0.001) */
    f_alpha: number;
    /** the most groups to try (default 100) */
    iter_max: number;
    /** the half width that a group starts with (Hz; default 5) */
    r2_start: number;
    /** the coupling that a group starts with; NA for a singlet (Hz; default 6 NA) */
    sc_start: (number | "NA" | null)[];
    /** the peaks to look for (default positive) */
    signs: "positive" | "negative" | "both";
    /** the least height of any peak; 0 leaves all to the F-test (σ; default 4) */
    height_cutoff: number;
    /** the data within this distance of a line is fitted (ppm; default 0.075 0.75) */
    omega0_plus: number[];
    /** the limits of the natural half width (Hz; default 0.5 20) */
    r2_bounds: number[];
    /** the limits of a coupling (Hz; default 2 12) */
    sc_bounds: number[];
    /** empirical adds errors of volumes, heights, shifts and widths, from the noise and its correlation (default none) */
    errors: "none" | "empirical";
    /** the window of the first dimension, in place of the header's: {sp OFF END POWER}, {em LB} or none */
    window_1: string | (string | number)[];
    /** the same for the second dimension */
    window_2: string | (string | number)[];
    /** the acquisition times, in place of the header's; NA keeps one (s) */
    aq: (number | "NA" | null)[];
    /** make the spectra NAME_model and NAME_residual, in the session or as .ft2 files */
    models: "open" | "write";
    /** do not print each step (default false) */
    quiet: boolean;
    /** return a row for each peak and spectrum, as fitSeries takes it (default false) */
    long: boolean;
    /** draw this picture in the terminal, or to -out */
    show: "spectra" | "iterations" | "noise";
    /** the noise level, in place of the spectrum's own; histogram is FitNMR's estimate */
    noise: number | "histogram";
    /** the lowest contour (σ; default 4) */
    plot_noise_cutoff: number;
    /** the size of labels; else 0.2 for a whole spectrum, up to 0.6 for a small region */
    cex: number;
    /** write the tables and PDFs (default true) */
    write: boolean;
    /** false writes the tables alone (default true) */
    pdf: boolean;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** return FitNMR's columns without those of the peak table (default false) */
    original: boolean;
    /** flag the peaks that are not needed once their neighbours have widths of their own (default true) */
    check: boolean;
  };
  refitPeaks2D: {
    /** files or open spectra; else the .ft2 files under -dir or, without that, the open spectra if there are any */
    spectra: string | (string)[];
    /** the folder of the files that are read and written, if not the working folder */
    dir: string;
    /** only these planes of a series, from 1 (also plane) */
    planes: number | number[];
    /** any peak list, if not start_volume.csv (also start_volume) */
    start: Table | Row[] | number | string;
    /** the most half widths that a peak may move (default 1.5) */
    omega0_r2_factor: number;
    /** fit the positions (default true) */
    fit_omega0: boolean;
    /** fit the widths (default true) */
    fit_r2: boolean;
    /** fit the couplings (default true) */
    fit_sc: boolean;
    /** keep each volume on the side of zero where it starts (default false) */
    preserve_m0_sign: boolean;
    /** the data within this distance of a line is fitted (ppm; default 0.075 0.75) */
    omega0_plus: number[];
    /** the limits of the natural half width (Hz; default 0.5 20) */
    r2_bounds: number[];
    /** the limits of a coupling (Hz; default 2 12) */
    sc_bounds: number[];
    /** empirical adds errors of volumes, heights, shifts and widths, from the noise and its correlation (default none) */
    errors: "none" | "empirical";
    /** the window of the first dimension, in place of the header's: {sp OFF END POWER}, {em LB} or none */
    window_1: string | (string | number)[];
    /** the same for the second dimension */
    window_2: string | (string | number)[];
    /** the acquisition times, in place of the header's; NA keeps one (s) */
    aq: (number | "NA" | null)[];
    /** make the spectra NAME_model and NAME_residual, in the session or as .ft2 files */
    models: "open" | "write";
    /** do not print each step (default false) */
    quiet: boolean;
    /** the most spectra to fit at once, in place of --jobs (also jobs) */
    mc_cores: number;
    /** draw the limits of each position (default true) */
    plot_omega0_bounds: boolean;
    /** draw this picture in the terminal, or to -out */
    show: "spectra";
    /** the noise level, in place of the spectrum's own; histogram is FitNMR's estimate */
    noise: number | "histogram";
    /** the lowest contour (σ; default 4) */
    plot_noise_cutoff: number;
    /** the size of labels; else 0.2 for a whole spectrum, up to 0.6 for a small region */
    cex: number;
    /** write the tables and PDFs (default true) */
    write: boolean;
    /** false writes the tables alone (default true) */
    pdf: boolean;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
    /** give each peak widths of its own, and drop those that one spectrum then does not need (default false) */
    prune: boolean;
    /** with -prune, the p-value below which a peak stays (default 0.001) */
    f_alpha: number;
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** return FitNMR's columns without those of the peak table (default false) */
    original: boolean;
  };
  assignPeaks2D: {
    /** files or open spectra; else the .ft2 files under -dir or, without that, the open spectra if there are any */
    spectra: string | (string)[];
    /** the folder of the files that are read and written, if not the working folder */
    dir: string;
    /** only these planes of a series, from 1 (also plane) */
    planes: number | number[];
    /** an assigned peak list, or a label and two shifts in each row, if not assignments.csv */
    assignments: Table | Row[] | number | string;
    /** any peak list, in place of each spectrum's NAME_volume.csv */
    peaks: Table | Row[] | number | string;
    /** the spectrum with volumes nearest to these is matched; else start_volume.csv, or the first spectrum (also start_volume) */
    start: Table | Row[] | number | string;
    /** added to the assignments before stage 1 (ppm; default 0 0) */
    cs_adj_1: number[];
    /** the largest distance in stage 1, as a share of the range of shifts (default 0.1) */
    thresh_1: number;
    /** added before stage 2, besides the median offset (ppm; default 0 0) */
    cs_adj_2: number[];
    /** the largest distance in stage 2 (default 0.025) */
    thresh_2: number;
    /** return a row for each peak and spectrum, as fitSeries takes it (default false) */
    long: boolean;
    /** draw the thresholds as ovals (default true) */
    plot_thresh: boolean;
    /** the colour of what is not matched (default #a020f0) */
    unmatched_col: string;
    /** draw this picture in the terminal, or to -out */
    show: "stages" | "omegas";
    /** the noise level, in place of the spectrum's own; histogram is FitNMR's estimate */
    noise: number | "histogram";
    /** the lowest contour (σ; default 4) */
    plot_noise_cutoff: number;
    /** the size of labels; else 0.2 for a whole spectrum, up to 0.6 for a small region */
    cex: number;
    /** write the tables and PDFs (default true) */
    write: boolean;
    /** false writes the tables alone (default true) */
    pdf: boolean;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** return FitNMR's columns without those of the peak table (default false) */
    original: boolean;
  };
  simPeaks2D: {
    /** how many doublets to place at random (default 12) */
    peaks: number;
    /** points along ¹⁵N and ¹H (default 96 128) */
    shape: number[];
    /** more than 1 makes a decaying series (default 1) */
    planes: number;
    /** its standard deviation; random peaks are about 2e5 high (default 1000) */
    noise: number;
    /** seed of the peaks and the noise (default 1) */
    seed: number;
    /** the new spectrum's name (default decays) */
    name: string;
    /** peaks to use instead, with the columns of the result; each column of volumes gives a plane */
    table: Table | Row[] | number | string;
    /** the window of ¹H, if not {sp 0.5 1 1} */
    window_1: string | (string | number)[];
    /** the same for ¹⁵N */
    window_2: string | (string | number)[];
  };
  fidPeaks: {
    /** in place of those marked; an empty list clears them (ppm) */
    peaks: number | (number)[];
    /** more peaks (ppm) */
    add: number | (number)[];
    /** take out the peak or trace nearest to this (ppm) */
    remove: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  fidRanges: {
    /** in place of those marked; an empty list clears them (ppm) */
    ranges: number[] | number[][];
    /** more ranges (ppm) */
    add: number[] | number[][];
    /** take out the ranges that hold this shift (ppm) */
    remove: number;
    /** put ranges around the marked peaks, ten widths to either side (default false) */
    auto: boolean;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  findFidPeaks: {
    /** the threshold, as a share of the tallest point (default 0.1) */
    thresh: number;
    /** look at these FIDs, rather than at all that are to be marked */
    from: number | string | (number | string)[];
    /** also part peaks between which the spectrum dips by more than its noise (default false) */
    split: boolean;
    /** decimals of the shifts (default 2) */
    digits: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
  };
  fidTrace: {
    /** where the peak is */
    points: number[] | number[][];
    /** move each crossing to the top of the peak beside it (default false) */
    snap: boolean;
    /** how far a top is sought; two line widths if not given (ppm) */
    within: number;
  };
  deconv: {
    /** shifts or a peak list, in place of those marked (ppm) */
    peaks: number | (number)[] | Table | Row[] | number | string;
    /** in place of those marked; with neither, they are put around the peaks (ppm) */
    ranges: number[] | number[][];
    /** the Gaussian share of each line's height; 0 is Lorentzian (default 0) */
    fracGauss: number | "fit";
    /** how far a peak may move; anywhere in its range if not given (ppm) */
    maxShift: number;
    /** half a point if not given (Hz) */
    minWidth: number;
    /** half the range if not given (Hz) */
    maxWidth: number;
    /** the heights allowed (default positive) */
    signs: "positive" | "negative" | "both";
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
    /** use several threads where that is faster (default true) */
    mp: boolean;
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
    /** return NMRPy's columns without those of the peak table (default false) */
    original: boolean;
    /** what is fitted under the lines of each range; none is NMRPy's way (default linear) */
    baseline: "linear" | "constant" | "none";
  };
  timeCourse: {
    /** compounds and their peaks; each peak by itself if not given */
    species: string | string[] | Record<string, number | number[]>;
    /** the internal standard */
    standard: string | number;
    /** that of the standard; 1 if not given */
    concentration: number;
    /** scale each FID by its own standard, not by the mean over the array (default false) */
    perFid: boolean;
    /** bring intensities to the first spectrum's scans and receiver gain, where those are recorded (default true) */
    scale: boolean;
  };
  plotFid: {
    /** counted from 0, a page for each; the one in view if not given */
    fid: number | string | (number | string)[];
    /** the shifts to draw; those in view if not given (ppm) */
    w2: number[];
    /** the left limit alone (ppm) */
    upperPpm: number;
    /** the right limit alone (ppm) */
    lowerPpm: number;
    /** draw the imaginary part too (default false) */
    imaginary: boolean;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  plotArray: {
    /** the shifts to draw; those in view if not given (ppm) */
    w2: number[];
    /** the left limit alone (ppm) */
    upperPpm: number;
    /** the right limit alone (ppm) */
    lowerPpm: number;
    /** shade each trace, hiding those behind it (default false) */
    filled: boolean;
    /** as in matplotlib: −90 looks from the front (°; default -90; also azimuth) */
    azim: number;
    /** 0 looks from the side, 90 from above (°; default 40; also elevation) */
    elev: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  plotDeconv: {
    /** counted from 0, a page for each; the one in view if not given */
    fid: number | string | (number | string)[];
    /** the shifts to draw; those in view if not given (ppm) */
    w2: number[];
    /** the left limit alone (ppm) */
    upperPpm: number;
    /** the right limit alone (ppm) */
    lowerPpm: number;
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  plotDeconvArray: {
    /** the shifts to draw; those in view if not given (ppm) */
    w2: number[];
    /** the left limit alone (ppm) */
    upperPpm: number;
    /** the right limit alone (ppm) */
    lowerPpm: number;
    /** shade each trace, hiding those behind it (default false) */
    filled: boolean;
    /** as in matplotlib: −90 looks from the front (°; default -90; also azimuth) */
    azim: number;
    /** 0 looks from the side, 90 from above (°; default 40; also elevation) */
    elev: number;
    /** only these FIDs, counted from 0 */
    fid: number | string | (number | string)[];
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  fitSeries: {
    /** the points */
    table: Table | Row[] | number | string;
    /** exp, expOffset, inversionRecovery, saturationRecovery, firstOrder, diffusion or binding, or a function (x, a, b, …) => y */
    model: "exp" | "expOffset" | "inversionRecovery" | "saturationRecovery" | "firstOrder" | "diffusion" | "binding" | ((x: number, ...parameters: number[]) => number);
    /** the delay, concentration or gradient, if not the column vclist */
    x: string;
    /** the measured value; several give a curve each; amp for lineshape fits */
    y: string | (string)[];
    /** a curve for each value of this column; assignment for lineshape fits, or else one in all */
    by: string;
    /** a file or list of x values, in place of -x: one for each plane, or else for each row of a group (also vdlist) */
    vclist: string | ArrayLike<number | string>;
    /** the error of y, if it is not called Y_err */
    err: string;
    /** use the errors of y, where there are any (default true) */
    weighted: boolean;
    /** starting values; those not given are found from the data */
    start: Record<string, number>;
    /** parameters to hold, with their values */
    fix: Record<string, number>;
    /** the names of a function's parameters, in order, if start does not give them all */
    parameters: string | (string)[];
    /** binding: the protein's concentration, in the unit of x */
    protein: number;
    /** diffusion: δ, the length of a gradient pulse (s) */
    pulseSeconds: number;
    /** diffusion: Δ, from one pulse's start to the next (s) */
    diffusionSeconds: number;
    /** diffusion: the unit of x */
    gradientUnit: "T/m" | "G/cm";
    /** diffusion: the gyromagnetic ratio; that of 1H if not given (rad/s/T; default 267522187.44) */
    gamma: number;
    /** what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹ */
    delayUnit: string;
    /** of a weighted fit. auto: widened where the points scatter beyond their errors; given: from those alone; scatter: multiplied by each curve's √redchi (default auto) */
    errors: "auto" | "given" | "scatter";
    /** name sorts the spectra by the numbers in their names, as a pattern is sorted anyway */
    order: "given" | "name";
    /** turn x into seconds if its heading names a unit of time, so that rates are in s⁻¹ (default true) */
    headingUnit: boolean;
  };
  plotSeries: {
    /** all is the parameter, then the curves (default all) */
    show: "all" | "parameter" | "curves" | "residuals";
    /** the one to show, if not the rate, D or Kd */
    parameter: string;
    /** only these values of -by; 12 will do for A12N-H */
    groups: string | (string)[];
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
    /** only the curves whose status is not ok (default false) */
    flagged: boolean;
    /** the text below the picture */
    xLabel: string;
    /** the text at its left */
    yLabel: string;
    /** the values at the left and the right */
    xRange: number[];
    /** the values at the bottom and the top */
    yRange: number[];
  };
  readDelays: {
    /** one value a line, or the columns plane and delay */
    file: string;
    /** what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹ */
    delayUnit: string;
  };
  gdbRead: {
    /** what to read */
    kind: "table" | "dBase";
    /** the file, or the folder of a dBase */
    in: string;
    /** the new object's name */
    name: string;
    /** a table's dBase; the newest if not given */
    parent: Handle;
    /** a variable to set to the result; a table or dBase that it held is destroyed. Or the handle of an object to destroy */
    result: string | Handle;
    /** the file is in PDB format, as any that ends in .pdb is (default false) */
    pdb: boolean;
    /** say what is done (default false) */
    verb: boolean;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** columns to read as text, whatever they look like */
    text: string | number | (string | number)[];
  };
  gdbWrite: {
    /** the table, an array of rows, or a dBase */
    table: Table | Row[] | number;
    /** the file or folder to write; standard error if not given (also out) */
    file: string;
    /** say what is done (default false) */
    verb: boolean;
  };
  gdbSelect: {
    /** the table or tables */
    from: Handle | Row[] | (Handle | Row[])[];
    /** a Tcl expr such as {$Height > 0}, an M condition, or a function of the row, or of each table's row; all rows if not given */
    cond: string | ((...rows: Record<string, any>[]) => unknown);
    /** the condition is in M: C's operators, bare names, and near(a, b, tolerance) (default false) */
    M: boolean;
    /** the condition is in Tcl, as it is anyway without -M (default false) */
    tcl: boolean;
    /** return the handles of the tables' own entries instead (default false) */
    inPlace: boolean;
    /** the variables of the result; all if not given */
    vars: string | number | (string | number)[];
    /** further variables to load for a Tcl condition, or the only ones for a function */
    using: string | number | (string | number)[];
    /** one for each table, in the condition and the result */
    suffix: string | number | (string | number)[];
    /** in the condition only */
    querySuffix: string | number | (string | number)[];
    /** in the result only */
    destSuffix: string | number | (string | number)[];
    /** the new object's name */
    name: string;
    /** a variable to set to the result; a table or dBase that it held is destroyed. Or the handle of an object to destroy */
    result: string | Handle;
    /** the result's dBase, if not that of the first table */
    parent: Handle;
  };
  gdbSort: {
    /** the table, then variables by name or handle, each rising (<) or falling (>) */
    keys: Handle | string | (Handle | string)[];
    /** a proc or function that gets the keys' values of two entries, and returns -1, 0 or 1 */
    proc: string | ((a: any[], b: any[]) => number);
  };
  gdbAppend: {
    /** the tables to add */
    src: Handle | Row[] | (Handle | Row[])[];
    /** the table to change, or the dBase of a new one; a new one if not given */
    dest: Handle;
    /** the new object's name */
    name: string;
  };
  gdbJoin: {
    /** the tables to add */
    src: Handle | Row[] | (Handle | Row[])[];
    /** the table to change, or the dBase of a new one; a new one if not given */
    dest: Handle;
    /** the new object's name */
    name: string;
  };
  gdbGet: {
    /** the row */
    entry: Handle;
    /** variables, by name or handle */
    vars: string | number | (string | number)[];
    /** give text, padded to the format's width (default false) */
    notrim: boolean;
  };
  gdbGetVal: {
    /** the cells */
    cells: Handle | Handle[];
    /** give text, padded to the format's width (default false) */
    notrim: boolean;
  };
  gdbTest: {
    /** the row */
    entry: Handle;
    /** variables, by name or handle */
    vars: string | number | (string | number)[];
  };
  gdbTestVal: {
    /** the cells */
    cells: Handle | Handle[];
  };
  gdbSet: {
    /** the row */
    entry: Handle;
    /** variables, by name or handle */
    vars: string | number | (string | number)[];
    /** one for each; null or (Null) empties a cell */
    values: Cell | boolean | (Cell | boolean)[];
  };
  gdbSetVal: {
    /** the cells */
    cells: Handle | Handle[];
    /** one for each; null or (Null) empties a cell */
    values: Cell | boolean | (Cell | boolean)[];
  };
  setCells: {
    /** the table */
    table: Handle;
    /** the column */
    column: string;
    /** the value; "" empties the cells */
    value: string;
    /** the rows, counted from 1; 5-9 is a stretch */
    rows: number | string | (number | string)[];
  };
  deleteRows: {
    /** the table */
    table: Handle;
    /** the rows, counted from 1; 5-9 is a stretch */
    rows: number | string | (number | string)[];
  };
  gdbFind: {
    /** where to look; . is the root */
    parent: Handle;
    /** the name, in its exact letter case */
    name: string;
    /** return a list of all that have the name (default false) */
    all: boolean;
  };
  gdbFirst: {
    /** the object, or . for the root */
    object: Handle;
  };
  gdbLast: {
    /** the object, or . for the root */
    object: Handle;
  };
  gdbNext: {
    /** where to start */
    objects: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbPrev: {
    /** where to start */
    objects: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbEast: {
    /** where to start */
    cells: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbWest: {
    /** where to start */
    cells: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbNorth: {
    /** where to start */
    cells: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbSouth: {
    /** where to start */
    cells: Handle | Handle[];
    /** how many places; last goes to the end (default 1) */
    n: number | "last";
  };
  gdbSwap: {
    /** an object */
    one: Handle;
    /** another of its kind */
    other: Handle;
  };
  gdbReverse: {
    /** the list's holder, or one of its members */
    object: Handle;
  };
  gdbGetInfo: {
    /** the object, or . for the root */
    object: Handle;
    /** the parameters, such as name, entryCount or varNames */
    parms: string | number | (string | number)[] | (string | number | (string | number)[])[];
    /** an array to put them in, by name */
    array: string;
  };
  gdbSetInfo: {
    /** the object */
    object: Handle;
    /** for a dBase, table or variable */
    name: string;
    /** for a variable: a printf code such as %8.3f */
    varFmt: string;
    /** for a cell or text */
    value: Cell | boolean | (Cell | boolean)[];
  };
  gdbCheck: {
    /** the handles to test */
    handles: Handle | (Handle)[];
    /** say what is done (default false) */
    verb: boolean;
  };
  gdbCreate: {
    /** what to create */
    kind: "dBase" | "table" | "variable" | "entry";
    /** the new object's name */
    name: string;
    /** the dBase of a table, or the table of a variable or entry; the newest if not given */
    parent: Handle;
    /** a variable's type: int, float or string */
    varType: "int" | "integer" | "float" | "double" | "real" | "string" | "text" | "char";
    /** a variable's printf code, such as %8.3f */
    varFmt: string;
    /** a variable to set to the result; a table or dBase that it held is destroyed. Or the handle of an object to destroy */
    result: string | Handle;
  };
  gdbDestroy: {
    /** the objects */
    handles: Handle | Handle[] | (Handle | Handle[])[];
    /** say what is done (default false) */
    verb: boolean;
  };
  gdbAddAnnotation: {
    /** the table or dBase */
    object: Handle;
    /** the line */
    text: string;
  };
  gdbDeleteAnnotation: {
    /** the table or dBase */
    object: Handle;
  };
  pdbCoords: {
    /** the atom */
    entry: Handle;
  };
  pdbDist: {
    /** an atom */
    first: Handle;
    /** the second */
    second: Handle;
  };
  pdbAngle: {
    /** an atom */
    first: Handle;
    /** the second */
    second: Handle;
    /** the third */
    third: Handle;
    /** the fourth, for a dihedral */
    fourth: Handle;
  };
  pdbDihedral: {
    /** an atom */
    first: Handle;
    /** the second */
    second: Handle;
    /** the third */
    third: Handle;
    /** the fourth */
    fourth: Handle;
  };
  plotColumns: {
    /** the table */
    table: Table | Row[] | number | string;
    /** along the bottom, numbers or names; the row number if not given */
    x: string;
    /** the columns to draw */
    y: string | (string)[];
    /** the error of each of them */
    err: string | (string)[];
    /** draw a series for each value of this column */
    by: string;
    /** points if not given, or bars if x holds names */
    style: "line" | "points" | "bars" | "filled";
    /** the text below the picture */
    xLabel: string;
    /** the text at its left */
    yLabel: string;
    /** the values at the left and the right */
    xRange: number[];
    /** the values at the bottom and the top */
    yRange: number[];
    /** the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width: pixels, or with mm, cm or in */
    width: number | string;
    /** its height */
    height: number | string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
    /** a file's pixels per inch; 300 for a size on paper */
    dpi: number;
    /** a file's lettering: an installed font's name, or a .ttf or .otf file */
    font: string;
    /** its size; 8 for a size on paper (pt) */
    fontSize: number;
    /** the width of contours and curves; 0.5 for a size on paper (pt) */
    lineWidth: number;
    /** the page to draw; without it a PDF gets all, anything else the first */
    page: number;
    /** in place of the heading; "" for none */
    title: string;
    /** in place of the settings beside the heading; "" for none */
    caption: string;
  };
  peakPick: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** data to pick in place of the spectrum, as ed gives it */
    inFile: ViewData | number[][] | number[];
    /** limits on w1, if not all of it (ppm; also w1) */
    w1Range: number[];
    /** limits on w2, if not all of it (ppm; also w2) */
    w2Range: number[];
    /** add to the peak list rather than replace it (default false) */
    append: boolean;
    /** only return the list, and leave the spectrum's own as it is (default false) */
    internal: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
    /** label new peaks P<Index>, as rNMR does (default false) */
    original: boolean;
    /** keep only the strongest peak (default false) */
    maxOnly: boolean;
  };
  peakPick1D: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** data to pick in place of the spectrum, as ed gives it */
    inFile: ViewData | number[][] | number[];
    /** limits on w2, if not all of it (ppm; also w2) */
    w2Range: number[];
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** keep only the strongest peak (default false) */
    maxOnly: boolean;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
  };
  peakPick2D: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** data to pick in place of the spectrum, as ed gives it */
    inFile: ViewData | number[][] | number[];
    /** limits on w1, if not all of it (ppm; also w1) */
    w1Range: number[];
    /** limits on w2, if not all of it (ppm; also w2) */
    w2Range: number[];
    /** 2D: group multiplets, and measure widths and volumes (default false) */
    fancy: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** keep only the strongest peak (default false) */
    maxOnly: boolean;
    /** fancy: a multiplet's reach along w1 (1) (points) */
    w1Gran: number;
    /** 1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3) (points) */
    w2Gran: number;
    /** place each peak between the points, by parabolas (default false) */
    interpolate: boolean;
  };
  appendPeak: {
    /** the peaks to add */
    newList: Table | Row[] | number;
    /** the list to add them to */
    oldList: Table | Row[] | number;
  };
  isNoise: {
    /** the signal's height */
    x: number;
    /** the values about it */
    data: number[] | Float32Array | Float64Array;
    /** 0 filters nothing, −1 nearly everything (default -0.15) */
    thresh: number;
  };
  localMax: {
    /** the values */
    x: ViewData | number[][] | number[];
    /** the level that they must exceed (default 0) */
    thresh: number;
    /** the neighbours that must reach thresh too: none, those along w2, or all (default 0) */
    noiseFilt: 0 | 1 | 2;
  };
  matchShift: {
    /** the spectrum, or its entry in fileFolder, if not the current one (also spectrum) */
    inFolder: string | number | object;
    /** vertical shifts (ppm) */
    w1: number | number[];
    /** horizontal shifts (ppm) */
    w2: number | number[];
    /** more points on each side in w1 (points; default 0) */
    w1Pad: number;
    /** more points on each side in w2 (points; default 0) */
    w2Pad: number;
    /** mirror point i to N + 1 − i (default false) */
    invert: boolean;
    /** give points, not shifts (default false) */
    returnInc: boolean;
    /** give every point of the range, not its ends (default false) */
    returnSeq: boolean;
    /** give null for a range wholly outside, not the edge (default false) */
    overRange: boolean;
  };
  maxShift: {
    /** the data, if not that in view */
    inFile: ViewData | number[][] | number[];
    /** mirror the shifts about the middle of the data (default false) */
    invert: boolean;
    /** rNMR's way to give the signs of 2D data: positive, negative */
    conDisp: boolean[];
    /** 1D: smooth the data heavily first; as in rNMR, this is no centre of mass and 2D ignores it (default false) */
    massCenter: boolean;
  };
  peakVolume: {
    /** the data, if not that in view */
    inFile: ViewData | number[][] | number[];
    /** the number of levels for cVol (default 200) */
    gran: number;
    /** 2D: rNMR's stacked ellipsoids, in place of the sum (default false) */
    cVol: boolean;
    /** 1D: first subtract the data's lower quartile (default false) */
    baselineCorr: boolean;
  };
  regionMax: {
    /** the spectra, if not the current one; * in a name stands for any text (also fileName) */
    spectra: string | number | (string | number)[];
    /** rNMR's switch; it has no effect (default true) */
    redraw: boolean;
    /** require the picking threshold (default true) */
    noiseCheck: boolean;
    /** the box's limits on the vertical axis; needed in 2D (ppm; also w1Range) */
    w1: number[];
    /** its limits on the horizontal axis; needed (ppm; also w2Range) */
    w2: number[];
    /** every open spectrum that the command can work on (default false) */
    all: boolean;
  };
  fileFolder: {
    /** Tcl: the spectrum (also spectrum) */
    name: string | number;
  };
  ucsfHead: {
    /** an open spectrum or a file of any format, if not the current spectrum (also spectrum) */
    fileName: string | number;
    /** rNMR's switch; it has no effect (default false) */
    printInfo: boolean;
  };
  ucsf1D: {
    /** an open spectrum or a file of any format, if not the current spectrum (also spectrum) */
    fileName: string | number;
    /** limits on w2, if not all of it (ppm; also w2) */
    w2Range: number[];
  };
  ucsf2D: {
    /** an open spectrum or a file of any format, if not the current spectrum (also spectrum) */
    fileName: string | number;
    /** limits on w1, if not all of it (ppm; also w1) */
    w1Range: number[];
    /** limits on w2, if not all of it (ppm; also w2) */
    w2Range: number[];
  };
  peakipy: {
    /** the step */
    action: "read" | "edit" | "fit" | "check";
    /** peakipy's arguments */
    words: string | (string)[];
    /** read: the list's format, which its headings tell anyway; peakipy keeps its clusters */
    format: "pipe" | "sparky" | "a2" | "a3" | "csv" | "peakipy";
    /** read: the magnitude above which points join peaks, in place of Otsu's (also threshold) */
    thres: number;
    /** read: the shape that closes gaps between those points; mask_method joins peaks whose masks touch */
    strucEl: "disk" | "square" | "rectangle" | "mask_method";
    /** read: in points: a disk's radius or a square's side (3), or a rectangle's rows and columns; for mask_method a factor on the radii (1) */
    strucSize: number | number[];
    /** read: the mask's radius on the direct axis; 0.04 unless the list has one (ppm; also f2radius) */
    xRadiusPpm: number;
    /** read: that on the indirect axis; 0.4 unless the list has one (ppm; also f1radius) */
    yRadiusPpm: number;
    /** read: the list's column of direct shifts, if it is not the usual one (also posF2) */
    xPpmColumnName: string;
    /** read: that of indirect shifts (also posF1) */
    yPpmColumnName: string;
    /** read, fit, check: draw in the terminal */
    show: boolean;
    /** read, edit, fit, check: the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell */
    dims: number[];
    /** read, edit, fit, check: the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
    /** read: only csv is written */
    outfmt: "csv" | "pkl";
    /** read: also write FuDA's peaks.fuda and params.fuda */
    fuda: boolean;
    /** fit: PV (pseudo-Voigt), G, L or V (Voigt); for X and Y apart PV_PV, G_L, PV_G or PV_L */
    lineshape: "PV" | "G" | "L" | "V" | "PV_PV" | "G_L" | "PV_G" | "PV_L";
    /** fit: a file or list with a value for each plane, such as its delay; with a unit (50m, or a heading such as t/ms) they become seconds (also vdlist, delays) */
    vclist: string | ArrayLike<number | string>;
    /** fit: what the planes keep from the fit to their sum; also center_x and the like, or None */
    fix: string | string[];
    /** fit: how far a centre may move; 0 leaves an axis free (ppm) */
    xyBounds: number[];
    /** fit: a plane is in a cluster's sum only if it exceeds this there */
    initialFitThreshold: number;
    /** fit: leave out clusters of more peaks */
    maxClusterSize: number;
    /** fit: add the rows of fits that each omit one of every ten points */
    jackKnifeSampleErrors: boolean;
    /** fit: the standard deviation of the noise, in place of the measured one */
    noise: number;
    /** fit, check: only these planes, counted from 0 as in peakipy (also planes) */
    plane: number | number[];
    /** fit: not these planes, counted from 0 */
    excludePlane: number | number[];
    /** fit: the planes whose sum gives the shapes, counted from 0 among those fitted, or back from −1 */
    referencePlaneIndex: number | number[];
    /** fit: empirical: from the noise and its correlation in the spectrum's empty regions; fit: from each plane's residual, as in peakipy */
    errors: "empirical" | "fit";
    /** fit: use several threads where that is faster; --no-mp uses one */
    mp: boolean;
    /** fit: print each cluster's report (also verb) */
    verbose: boolean;
    /** fit: draw each cluster's first plane to DIR/CLUSTID.png */
    plot: string;
    /** check: only these clusters */
    clusters: number | number[];
    /** check: only each cluster's first plane */
    first: boolean;
    /** check: only the fits whose status is not ok */
    flagged: boolean;
    /** check: draw each peak's wireframe in place of their sum */
    individual: boolean;
    /** check: write each peak's assignment */
    label: boolean;
    /** check: the colours of the data and the model (also colours) */
    colors: string[];
    /** check: the most rows of a wireframe */
    rcount: number;
    /** check: the most columns of a wireframe */
    ccount: number;
    /** check: the file to write */
    outname: string;
    /** check: the same as --show */
    panel: boolean;
    /** check: the same as --show */
    plotly: boolean;
    /** check: the same as --show */
    ccpn: boolean;
  };
  ep: {
    /** the lowest contour; auto at first (σ) */
    clevel: number | "auto";
    /** σ: measured in the empty parts of a spectrum, or estimated from quartiles as in rNMR; measured at first */
    noise: "measured" | "rnmr";
    /** contours of each sign; 20 at first */
    nlevels: number;
    /** geometric: each level is factor times the last; linear: multiples of the lowest; geometric at first */
    spacing: "geometric" | "linear";
    /** the ratio of geometric levels; 1.4 at first */
    factor: number;
    /** which contours to show; both at first */
    signs: "both" | "positive" | "negative";
    /** how 2D data is drawn; auto at first */
    type: "auto" | "contour" | "filled" | "image" | "persp";
    /** the turn of a perspective plot; 10 at first (°) */
    theta: number;
    /** its tilt; 10 at first (°) */
    phi: number;
    /** its vertical stretch; 4 at first */
    asp: number;
    /** positive contours (also pos.color) */
    positive: string;
    /** negative contours (also neg.color) */
    negative: string;
    /** 1D spectra, slices and projections (also proj.color) */
    trace: string;
    /** peak markers and labels (also peak.color) */
    peaks: string;
    /** axes and titles (also fg) */
    axes: string;
    /** the background (also bg) */
    background: string;
    /** the 1D picking threshold above the zero offset; 6 at first (σ) */
    thresh1D: number;
    /** how far 1D data must fall between a peak and a higher one; half of it in 2D; 0 takes every maximum; 6 at first (σ) */
    prominence: number;
    /** the noise filter of picking, as in nf; 0 at first (also peak.noiseFilt) */
    noiseFilter: 0 | 1 | 2;
    /** whether peak markers are drawn; false at first (also peak.disp) */
    showPeaks: boolean;
    /** the peak marker; x at first (also peak.pch) */
    peakSymbol: string | number;
    /** the side of its marker that a label is on; top at first (also peak.labelPos) */
    peakLabelPosition: "top" | "bottom" | "left" | "right" | "center" | number;
    /** the gap between a marker and its label, in character widths */
    peakLabelOffset: number;
    /** the magnification of peak markers and labels; 1 at first (also peak.cex) */
    peakSize: number;
    /** the room below a 1D baseline, over the room above it; 0.1 at first (also position.1D) */
    roomBelow: number;
    /** the lift of each overlaid 1D trace, as a share of the height; 0 at first (%) */
    offset: number;
    /** whether overlays are named in the picture; true at first (also overlay.text) */
    legend: boolean;
    /** whether a projection is drawn over 2D data; false at first (also proj.mode) */
    showProjection: boolean;
    /** the axis that the projection runs along; w2 at first */
    projectionAxis: "w2" | "w1";
    /** what a projection keeps; absMax is the largest magnitude with its sign; absMax at first */
    projectionType: "absMax" | "max" | "min" | "magnitude";
    /** the axes whose ticks get grid lines; none at first */
    gridLines: "none" | "w1" | "w2" | "both";
    /** the magnification of all text in pictures; 1 at first (also cex) */
    textSize: number;
    /** the size of plot's files; {1200 800} at first (px; also size.main) */
    plotSize: number[];
    /** the size of rvs's files; {1200 800} at first (px; also size.sub) */
    rvsSize: number[];
    /** the size of rvm's files; {1200 800} at first (px; also size.multi) */
    rvmSize: number[];
    /** whether ROI boxes are drawn; true at first (also roiMain) */
    showRois: boolean;
    /** whether rvs and rvm print each ROI's maximum; false at first (also roiMax) */
    roiMaxima: boolean;
    /** the height of an ROI's 1D pictures: one that fits all its spectra, one that fits each, or the ROI's own limits; shared at first */
    roiScale: "shared" | "each" | "roi";
    /** the height of automatic ROIs; 0 follows the peak; 0 at first (ppm) */
    roiW1: number;
    /** the width of automatic ROIs; 0 follows the peak; 0 at first (ppm) */
    roiW2: number;
    /** the padding of automatic 2D ROIs; 15 at first (%) */
    roiPad: number;
    /** the noise filter of automatic ROIs; 0 at first (also roi.noiseFilt) */
    roiNoiseFilter: 0 | 1 | 2;
    /** the colours of ROI boxes (also roi.bcolor) */
    roiColours: string[];
    /** the colours of ROI names (also roi.tcolor) */
    roiLabelColours: string[];
    /** the lines of ROI boxes; {solid dashed} at first (also roi.lty) */
    roiLines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[];
    /** their widths; {2 1} at first (also roi.lwd) */
    roiLineWidths: number[];
    /** the magnification of ROI names; {1 1} at first (also roi.cex) */
    roiLabelSizes: number[];
    /** the side of its box that a name is on; top at first (also roi.labelPos) */
    roiLabelPosition: "top" | "bottom" | "left" | "right" | "center" | number;
    /** folders that macros and logs may read, from the next start */
    dataFolders: string | (string)[];
    /** first make all colours black on white; active ROIs stay red (default false) */
    highContrast: boolean;
    /** first put these back to their defaults */
    reset: string | (string)[];
    /** first put all back to their defaults (default false) */
    defaults: boolean;
    /** also give levels, colours and type to the spectra that are open (default false) */
    applyAll: boolean;
    /** false keeps the change to this session (default true) */
    save: boolean;
  };
  readText: {
    /** the file to read */
    file: string;
  };
  writeText: {
    /** the file to write (also out) */
    file: string;
    /** its content */
    text: string;
    /** keep what the file holds, and add to it (default false) */
    append: boolean;
  };
  glob: {
    /** a path with *, **, ?, [a-z] or {a,b} */
    pattern: string;
  };
  fileExists: {
    /** the path to look for */
    path: string;
  };
  ws: {
    /** the file to write, such as work.nmrw (also out, fileName) */
    file: string;
  };
  wl: {
    /** a file that ws wrote (also fileName) */
    file: string;
  };
  rb: {
    /** which backup, as -list counts them */
    number: number;
    /** only list the backups (default false) */
    list: boolean;
  };
  batch: {
    /** a JavaScript or Tcl macro, or the name of a shipped one */
    macro: string;
    /** files, folders or globs */
    files: string | (string)[];
    /** the table to write: .csv, .tsv, .json or .tab */
    out: string;
    /** what the macro gets after the file */
    args: string | string[];
    /** the limit on each file (s) */
    timeout: number;
    /** with a file's name, it decides the random numbers (default 0) */
    seed: number;
    /** run all files, changed or not (default false) */
    redo: boolean;
    /** run only every Nth file, from the Ith; the last shard to end writes the table */
    shard: string;
    /** run as a Slurm job array (default false) */
    slurm: boolean;
    /** options for sbatch; implies -slurm */
    sbatch: string | string[];
    /** the most tasks in the array, if not 100; implies -slurm */
    tasks: number;
    /** do not wait; the last task to end writes the table; implies -slurm (default false) */
    detach: boolean;
  };
  source: {
    /** the macro, or the name of one that help macros lists */
    file: string;
    /** what the macro gets as args, or in Tcl as argv */
    args: string | (string)[];
    /** its language, whatever its name; give it before the file */
    language: "tcl" | "javascript";
  };
  help: {
    /** a command, a group, or a word to search for */
    topic: string;
  };
  exit: {
    /** the exit status (default 0) */
    status: number;
  };
}

/** The words after the macro's name. */
declare const args: string[];
declare function print(...values: unknown[]): void;
declare const console: Record<"log" | "info" | "table" | "warn" | "error", (...values: unknown[]) => void>;

// For calls as rNMR's pages print them.
declare function c<T>(...values: (T | T[])[]): T[];
declare const TRUE: true, FALSE: false, NULL: null, NA: null;

/** Open spectra; the last becomes current. */
declare function fo(options: Options<"fo">): void;
/** Open spectra; the last becomes current. */
declare function fo(..._paths: [string | (string)[], ...(string | (string)[] | Options<"fo">)[]]): void;

/** Close spectra. */
declare function fc(options?: Options<"fc">): void;
/** Close spectra. */
declare function fc(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"fc">)[]]): void;

/** Switch to another open spectrum. */
declare function ss(options: Options<"ss">): void;
/** Switch to another open spectrum. */
declare function ss(_name: string | number): void;

/** List the open spectra, or sort them. */
declare function fs(options?: Options<"fs">): Table;
/** List the open spectra, or sort them. */
declare function fs(_sort: "name" | "path" | "size" | "date", options?: Options<"fs">): Table;
/** List the open spectra, or sort them. */
declare function fs(_sort: "name" | "path" | "size" | "date", _reverse: boolean): Table;

/** Describe a spectrum: format, shape, noise, extremes, axes, and how it was recorded. */
declare function specInfo(options?: Options<"specInfo">): SpectrumInfo;
/** Describe a spectrum: format, shape, noise, extremes, axes, and how it was recorded. */
declare function specInfo(_name: string | number, options?: Options<"specInfo">): SpectrumInfo;
/** Describe a spectrum: format, shape, noise, extremes, axes, and how it was recorded. */
declare function specInfo(_name: string | number, ..._parameters: [string | (string)[], ...(string | (string)[] | Options<"specInfo">)[]]): SpectrumInfo;

/** List the planes of a series, with their files, delays, times, scans and gain. */
declare function seriesInfo(options?: Options<"seriesInfo">): Table;
/** List the planes of a series, with their files, delays, times, scans and gain. */
declare function seriesInfo(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"seriesInfo">)[]]): Table;

/** Return the noise σ, or say where or how it is to be measured. */
declare function specNoise(options?: Options<"specNoise">): number;
/** Return the noise σ, or say where or how it is to be measured. */
declare function specNoise(_w1: number[], options?: Options<"specNoise">): number;
/** Return the noise σ, or say where or how it is to be measured. */
declare function specNoise(_w1: number[], _w2: number[], options?: Options<"specNoise">): number;
/** Return the noise σ, or say where or how it is to be measured. */
declare function specNoise(_w1: number[], _w2: number[], _method: "measured" | "rnmr", options?: Options<"specNoise">): number;
/** Return the noise σ, or say where or how it is to be measured. */
declare function specNoise(_w1: number[], _w2: number[], _method: "measured" | "rnmr", ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"specNoise">)[]]): number;

/** Extract the data in view. */
declare function ed(): ViewData;

/** Write the whole of the current spectrum to a file. */
declare function specWrite(options: Options<"specWrite">): void;
/** Write the whole of the current spectrum to a file. */
declare function specWrite(_file: string, options?: Options<"specWrite">): void;
/** Write the whole of the current spectrum to a file. */
declare function specWrite(_file: string, _ov: boolean): void;

/** Convert all spectra in a tree of folders to UCSF or NMRPipe files. */
declare function cf(options: Options<"cf">): Table;
/** Convert all spectra in a tree of folders to UCSF or NMRPipe files. */
declare function cf(..._paths: [string | (string)[], ...(string | (string)[] | Options<"cf">)[]]): Table;

/** Convert 1D and 2D spectra from plain text to UCSF or NMRPipe files. */
declare function ca(options: Options<"ca">): Table;
/** Convert 1D and 2D spectra from plain text to UCSF or NMRPipe files. */
declare function ca(..._paths: [string | (string)[], ...(string | (string)[] | Options<"ca">)[]]): Table;

/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, _planes: number, options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, _planes: number, _noise: number, options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, _planes: number, _noise: number, _seed: number, options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, _planes: number, _noise: number, _seed: number, _name: string, options?: Options<"simulate">): Table;
/** Open a simulated spectrum, and return its true peaks. */
declare function simulate(_shape: number | number[], _peaks: number, _planes: number, _noise: number, _seed: number, _name: string, _table: Table | Row[] | number): Table;

/** Zoom to a box. */
declare function zz(options?: Options<"zz">): void;
/** Zoom to a box. */
declare function zz(_w1: number[], options?: Options<"zz">): void;
/** Zoom to a box. */
declare function zz(_w1: number[], _w2: number[], options?: Options<"zz">): void;
/** Zoom to a box. */
declare function zz(_w1: number[], _w2: number[], _top: number): void;

/** Zoom in. */
declare function zi(options?: Options<"zi">): void;
/** Zoom in. */
declare function zi(_p: number): void;

/** Zoom out. */
declare function zo(options?: Options<"zo">): void;
/** Zoom out. */
declare function zo(_p: number): void;

/** Show the full spectrum. */
declare function zf(): void;
/** Show the full spectrum. */
declare function ff(): void;

/** Go back to the previous view. */
declare function zp(): void;

/** Zoom to a point. */
declare function pz(options?: Options<"pz">): void;
/** Zoom to a point. */
declare function pz(_w1Delta: number, options?: Options<"pz">): void;
/** Zoom to a point. */
declare function pz(_w1Delta: number, _w2Delta: number, options?: Options<"pz">): void;
/** Zoom to a point. */
declare function pz(_w1Delta: number, _w2Delta: number, _w1: number, options?: Options<"pz">): void;
/** Zoom to a point. */
declare function pz(_w1Delta: number, _w2Delta: number, _w1: number, _w2: number): void;

/** Centre the view on its strongest point. */
declare function zc(options?: Options<"zc">): void;
/** Centre the view on its strongest point. */
declare function zc(_massCenter: boolean): void;

/** Pan left, to higher w2. */
declare function pl(options?: Options<"pl">): void;
/** Pan left, to higher w2. */
declare function pl(_p: number): void;

/** Pan right, to lower w2. */
declare function pr(options?: Options<"pr">): void;
/** Pan right, to lower w2. */
declare function pr(_p: number): void;

/** Pan up, to lower w1; in 1D, raise the top of the scale. */
declare function pu(options?: Options<"pu">): void;
/** Pan up, to lower w1; in 1D, raise the top of the scale. */
declare function pu(_p: number): void;

/** Pan down, to higher w1; in 1D, lower the top of the scale. */
declare function pd(options?: Options<"pd">): void;
/** Pan down, to higher w1; in 1D, lower the top of the scale. */
declare function pd(_p: number): void;

/** Set or show the height of the baseline of 1D spectra. */
declare function vp(options?: Options<"vp">): number | undefined;
/** Set or show the height of the baseline of 1D spectra. */
declare function vp(_position: number): number | undefined;

/** Raise the baseline of 1D spectra. */
declare function vpu(options?: Options<"vpu">): void;
/** Raise the baseline of 1D spectra. */
declare function vpu(_p: number): void;

/** Lower the baseline of 1D spectra. */
declare function vpd(options?: Options<"vpd">): void;
/** Lower the baseline of 1D spectra. */
declare function vpd(_p: number): void;

/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(options?: Options<"plane">): number | undefined;
/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(_number: number | string, options?: Options<"plane">): number | undefined;
/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(_number: number | string, _z: number, options?: Options<"plane">): number | undefined;
/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(_number: number | string, _z: number, _a: number): number | undefined;

/** Show the next plane. */
declare function nextPlane(options?: Options<"nextPlane">): void;
/** Show the next plane. */
declare function nextPlane(_n: number): void;
/** Show the next plane. */
declare function np(options?: Options<"nextPlane">): void;
/** Show the next plane. */
declare function np(_n: number): void;

/** Step back a plane. */
declare function previousPlane(options?: Options<"previousPlane">): void;
/** Step back a plane. */
declare function previousPlane(_n: number): void;
/** Step back a plane. */
declare function bp(options?: Options<"previousPlane">): void;
/** Step back a plane. */
declare function bp(_n: number): void;

/** Draw the view, in the terminal or into a file. */
declare function plot(options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, _title: string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, _title: string, _caption: string): void;

/** Draw the view again in the terminal. */
declare function dd(): void;
/** Draw the view again in the terminal. */
declare function refresh(): void;

/** Draw the view in the usual way: 2D data as contours. */
declare function da(): void;

/** Draw the view with this many contours. */
declare function dr(options?: Options<"dr">): void;
/** Draw the view with this many contours. */
declare function dr(_nlevels: number): void;

/** Set or show the contour and plot settings. */
declare function ct(options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _conDisp: boolean[], options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour and plot settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _conDisp: boolean[], ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"ct">)[]]): ContourSettings | undefined;

/** Raise the lowest contour. */
declare function ctu(options?: Options<"ctu">): void;
/** Raise the lowest contour. */
declare function ctu(_n: number): void;

/** Lower the lowest contour, not below 0. */
declare function ctd(options?: Options<"ctd">): void;
/** Lower the lowest contour, not below 0. */
declare function ctd(_n: number): void;

/** Set or show the colours. */
declare function co(options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, _peaks: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, _peaks: string, _axes: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, _peaks: string, _axes: string, _background: string, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, _peaks: string, _axes: string, _background: string, _defaults: boolean, options?: Options<"co">): Record<string, string> | undefined;
/** Set or show the colours. */
declare function co(_positive: string, _negative: string, _trace: string, _peaks: string, _axes: string, _background: string, _defaults: boolean, ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"co">)[]]): Record<string, string> | undefined;

/** Tell what is in view: limits, plane and 1D scale. */
declare function viewInfo(): ViewInfo;

/** Overlay spectra on the current one. */
declare function ol(options?: Options<"ol">): string[];
/** Overlay spectra on the current one. */
declare function ol(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"ol">)[]]): string[];

/** Draw a projection of the view over 2D data, and return it. */
declare function pj(options?: Options<"pj">): Table;
/** Draw a projection of the view over 2D data, and return it. */
declare function pj(_along: "w2" | "w1" | 1 | 2, options?: Options<"pj">): Table;
/** Draw a projection of the view over 2D data, and return it. */
declare function pj(_along: "w2" | "w1" | 1 | 2, _type: "absMax" | "max" | "min" | "magnitude", options?: Options<"pj">): Table;
/** Draw a projection of the view over 2D data, and return it. */
declare function pj(_along: "w2" | "w1" | 1 | 2, _type: "absMax" | "max" | "min" | "magnitude", _show: boolean): Table;

/** Turn the projection on or off. */
declare function pjv(options?: Options<"pjv">): void;
/** Turn the projection on or off. */
declare function pjv(_show: boolean): void;

/** Draw a slice over 2D data, and return it. */
declare function vs(options?: Options<"vs">): Table | undefined;
/** Draw a slice over 2D data, and return it. */
declare function vs(_along: "w2" | "w1" | 1 | 2, options?: Options<"vs">): Table | undefined;
/** Draw a slice over 2D data, and return it. */
declare function vs(_along: "w2" | "w1" | 1 | 2, _w1: number, options?: Options<"vs">): Table | undefined;
/** Draw a slice over 2D data, and return it. */
declare function vs(_along: "w2" | "w1" | 1 | 2, _w1: number, _w2: number, options?: Options<"vs">): Table | undefined;
/** Draw a slice over 2D data, and return it. */
declare function vs(_along: "w2" | "w1" | 1 | 2, _w1: number, _w2: number, _off: boolean): Table | undefined;

/** Draw 2D data as an image, a cell for each point. */
declare function di(): void;

/** Draw 2D data as filled contours. */
declare function drf(): void;

/** Draw 2D data in perspective. */
declare function dp(): void;

/** Draw 2D data in perspective, from these angles. */
declare function per(options?: Options<"per">): void;
/** Draw 2D data in perspective, from these angles. */
declare function per(_theta: number, options?: Options<"per">): void;
/** Draw 2D data in perspective, from these angles. */
declare function per(_theta: number, _phi: number, options?: Options<"per">): void;
/** Draw 2D data in perspective, from these angles. */
declare function per(_theta: number, _phi: number, _asp: number): void;

/** Turn the perspective plot clockwise. */
declare function rotc(options?: Options<"rotc">): void;
/** Turn the perspective plot clockwise. */
declare function rotc(_degrees: number): void;

/** Turn it counter-clockwise. */
declare function rotcc(options?: Options<"rotcc">): void;
/** Turn it counter-clockwise. */
declare function rotcc(_degrees: number): void;

/** Look at the perspective plot from higher up. */
declare function rotu(options?: Options<"rotu">): void;
/** Look at the perspective plot from higher up. */
declare function rotu(_degrees: number): void;

/** Look at it from lower down. */
declare function rotd(options?: Options<"rotd">): void;
/** Look at it from lower down. */
declare function rotd(_degrees: number): void;

/** Show a full turn of the perspective plot. */
declare function spin(options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, _title: string, options?: Options<"spin">): void;
/** Show a full turn of the perspective plot. */
declare function spin(_views: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, _page: number, _title: string, _caption: string): void;

/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, _height: number | string, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"pdisp">): void;
/** Draw the view once with its peaks, without turning the markers on. */
declare function pdisp(_col: string | number, _cex: number, _pch: string | number, _pos: "top" | "bottom" | "left" | "right" | "center" | number, _offset: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"pdisp">): void;

/** Look around on the terminal's full screen, with keys and the mouse. */
declare function view(options?: Options<"view">): void;
/** Look around on the terminal's full screen, with keys and the mouse. */
declare function view(_show: "spectrum" | "rvs" | "rvm" | "stack"): void;

/** Open an X11 window that follows the console. */
declare function window(options?: Options<"window">): void;
/** Open an X11 window that follows the console. */
declare function window(_width: number, options?: Options<"window">): void;
/** Open an X11 window that follows the console. */
declare function window(_width: number, _height: number, options?: Options<"window">): void;
/** Open an X11 window that follows the console. */
declare function window(_width: number, _height: number, _close: boolean): void;

/** Ask the user to point at a place, and return its shifts. */
declare function askPoint(options?: Options<"askPoint">): { w1: number | null; w2: number } | undefined;
/** Ask the user to point at a place, and return its shifts. */
declare function askPoint(_prompt: string, options?: Options<"askPoint">): { w1: number | null; w2: number } | undefined;
/** Ask the user to point at a place, and return its shifts. */
declare function askPoint(_prompt: string, _w1: number, options?: Options<"askPoint">): { w1: number | null; w2: number } | undefined;
/** Ask the user to point at a place, and return its shifts. */
declare function askPoint(_prompt: string, _w1: number, _w2: number): { w1: number | null; w2: number } | undefined;

/** Ask the user to draw a box, and return its limits. */
declare function askBox(options?: Options<"askBox">): { w1: number[] | null; w2: number[] } | undefined;
/** Ask the user to draw a box, and return its limits. */
declare function askBox(_prompt: string, options?: Options<"askBox">): { w1: number[] | null; w2: number[] } | undefined;
/** Ask the user to draw a box, and return its limits. */
declare function askBox(_prompt: string, _w1: number[], options?: Options<"askBox">): { w1: number[] | null; w2: number[] } | undefined;
/** Ask the user to draw a box, and return its limits. */
declare function askBox(_prompt: string, _w1: number[], _w2: number[]): { w1: number[] | null; w2: number[] } | undefined;

/** Open the panel for zooming and panning. */
declare function zm(): void;

/** Edit the current spectrum's peak list. */
declare function pe(): void;

/** Edit the ROI table. */
declare function re(options?: Options<"re">): void;
/** Edit the ROI table. */
declare function re(_table: Handle): void;

/** Edit the last result of rSum. */
declare function se(options?: Options<"se">): void;
/** Edit the last result of rSum. */
declare function se(_summary: Handle): void;

/** Page through the curves and residuals of the last fitSeries. */
declare function browseSeries(): void;

/** Edit any table. */
declare function editTable(options: Options<"editTable">): void;
/** Edit any table. */
declare function editTable(_table: Handle): void;
/** Edit any table. */
declare function tableEdit(options: Options<"editTable">): void;
/** Edit any table. */
declare function tableEdit(_table: Handle): void;

/** Open the menu of all panels. */
declare function gui(): void;

/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, _original: boolean): Table;

/** Pick the whole of every open spectrum. */
declare function paAll(options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, _original: boolean): Table;

/** Pick the peaks in view. */
declare function pw(options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, _original: boolean): Table;

/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, _original: boolean): Table;

/** Pick the peaks in a box. */
declare function pReg(options?: Options<"pReg">): Table;
/** Pick the peaks in a box. */
declare function pReg(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"pReg">)[]]): Table;

/** Pick the strongest peak in a box. */
declare function pm(options?: Options<"pm">): Table;
/** Pick the strongest peak in a box. */
declare function pm(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"pm">)[]]): Table;

/** Add a peak by hand, with the height of the nearest point. */
declare function ph(options?: Options<"ph">): Table;
/** Add a peak by hand, with the height of the nearest point. */
declare function ph(_forcePoint: boolean, options?: Options<"ph">): Table;
/** Add a peak by hand, with the height of the nearest point. */
declare function ph(_forcePoint: boolean, _w1: number, options?: Options<"ph">): Table;
/** Add a peak by hand, with the height of the nearest point. */
declare function ph(_forcePoint: boolean, _w1: number, _w2: number, options?: Options<"ph">): Table;
/** Add a peak by hand, with the height of the nearest point. */
declare function ph(_forcePoint: boolean, _w1: number, _w2: number, _label: string, options?: Options<"ph">): Table;
/** Add a peak by hand, with the height of the nearest point. */
declare function ph(_forcePoint: boolean, _w1: number, _w2: number, _label: string, _original: boolean): Table;

/** Return a spectrum's peak list. */
declare function peakList(options?: Options<"peakList">): Table;
/** Return a spectrum's peak list. */
declare function peakList(_name: string | number): Table;

/** Delete peaks from the current list. */
declare function deletePeaks(options: Options<"deletePeaks">): void;
/** Delete peaks from the current list. */
declare function deletePeaks(..._index: [number | (number)[], ...(number | (number)[] | Options<"deletePeaks">)[]]): void;

/** Clear the current spectrum's peak list. */
declare function pDel(): void;

/** Clear the peak lists of all spectra. */
declare function pDelAll(): void;

/** Turn peak markers on or off. */
declare function pv(options?: Options<"pv">): void;
/** Turn peak markers on or off. */
declare function pv(_show: boolean): void;

/** Set or show the noise filter of peak picking. */
declare function nf(options?: Options<"nf">): number | undefined;
/** Set or show the noise filter of peak picking. */
declare function nf(_filter: 0 | 1 | 2): number | undefined;

/** Set or show the settings of peak picking and of peak markers. */
declare function pp(options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, _symbol: string | number, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, _symbol: string | number, _labelPosition: "top" | "bottom" | "left" | "right" | "center" | number, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, _symbol: string | number, _labelPosition: "top" | "bottom" | "left" | "right" | "center" | number, _size: number, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, _symbol: string | number, _labelPosition: "top" | "bottom" | "left" | "right" | "center" | number, _size: number, _labelOffset: number, options?: Options<"pp">): Record<string, any> | undefined;
/** Set or show the settings of peak picking and of peak markers. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2, _symbol: string | number, _labelPosition: "top" | "bottom" | "left" | "right" | "center" | number, _size: number, _labelOffset: number, _prominence: number): Record<string, any> | undefined;

/** Make a file or a table the current spectrum's peak list. */
declare function importPeaks(options: Options<"importPeaks">): Table;
/** Make a file or a table the current spectrum's peak list. */
declare function importPeaks(_file: Table | Row[] | number | string, options?: Options<"importPeaks">): Table;
/** Make a file or a table the current spectrum's peak list. */
declare function importPeaks(_file: Table | Row[] | number | string, _append: boolean, options?: Options<"importPeaks">): Table;
/** Make a file or a table the current spectrum's peak list. */
declare function importPeaks(_file: Table | Row[] | number | string, _append: boolean, _decimal: "point" | "comma", options?: Options<"importPeaks">): Table;
/** Make a file or a table the current spectrum's peak list. */
declare function importPeaks(_file: Table | Row[] | number | string, _append: boolean, _decimal: "point" | "comma", _original: boolean): Table;

/** Write the current spectrum's peak list. */
declare function exportPeaks(options: Options<"exportPeaks">): void;
/** Write the current spectrum's peak list. */
declare function exportPeaks(_file: string, options?: Options<"exportPeaks">): void;
/** Write the current spectrum's peak list. */
declare function exportPeaks(_file: string, _format: "rnmr" | "sparky" | "nmrdraw" | "mmcd" | "bmrb"): void;

/** Measure the heights of listed peaks in any spectra or planes. */
declare function measurePeaks(options?: Options<"measurePeaks">): Table;
/** Measure the heights of listed peaks in any spectra or planes. */
declare function measurePeaks(_peaks: Table | Row[] | number | string, options?: Options<"measurePeaks">): Table;
/** Measure the heights of listed peaks in any spectra or planes. */
declare function measurePeaks(_peaks: Table | Row[] | number | string, ..._spectra: [string | (string)[], ...(string | (string)[] | Options<"measurePeaks">)[]]): Table;

/** Return any program's peak list as a peak table, without a spectrum. */
declare function readPeaks(options: Options<"readPeaks">): Table;
/** Return any program's peak list as a peak table, without a spectrum. */
declare function readPeaks(_file: Table | Row[] | number | string, options?: Options<"readPeaks">): Table;
/** Return any program's peak list as a peak table, without a spectrum. */
declare function readPeaks(_file: Table | Row[] | number | string, _like: Table | Row[] | number | string, options?: Options<"readPeaks">): Table;
/** Return any program's peak list as a peak table, without a spectrum. */
declare function readPeaks(_file: Table | Row[] | number | string, _like: Table | Row[] | number | string, _planes: boolean, options?: Options<"readPeaks">): Table;
/** Return any program's peak list as a peak table, without a spectrum. */
declare function readPeaks(_file: Table | Row[] | number | string, _like: Table | Row[] | number | string, _planes: boolean, _decimal: "point" | "comma"): Table;

/** Write a table of peaks in any program's format, without a spectrum. */
declare function writePeaks(options: Options<"writePeaks">): void;
/** Write a table of peaks in any program's format, without a spectrum. */
declare function writePeaks(_peaks: Table | Row[] | number | string, options: Options<"writePeaks">): void;
/** Write a table of peaks in any program's format, without a spectrum. */
declare function writePeaks(_peaks: Table | Row[] | number | string, _file: string, options?: Options<"writePeaks">): void;
/** Write a table of peaks in any program's format, without a spectrum. */
declare function writePeaks(_peaks: Table | Row[] | number | string, _file: string, _format: "rnmr" | "sparky" | "nmrdraw" | "mmcd" | "bmrb"): void;

/** Tell the chain, residue and atoms of a peak's label. */
declare function parseLabel(options: Options<"parseLabel">): PeakLabel | null;
/** Tell the chain, residue and atoms of a peak's label. */
declare function parseLabel(_label: string): PeakLabel | null;

/** Write the peaks' shifts for a query of MMCD or BMRB, and print its address. */
declare function mmcd(options?: Options<"mmcd">): void;
/** Write the peaks' shifts for a query of MMCD or BMRB, and print its address. */
declare function mmcd(_file: string, options?: Options<"mmcd">): void;
/** Write the peaks' shifts for a query of MMCD or BMRB, and print its address. */
declare function mmcd(_file: string, _database: "mmcd" | "bmrb"): void;

/** Make a new, active ROI. */
declare function rn(options?: Options<"rn">): Table;
/** Make a new, active ROI. */
declare function rn(_name: string, options?: Options<"rn">): Table;
/** Make a new, active ROI. */
declare function rn(_name: string, _w1: number[], options?: Options<"rn">): Table;
/** Make a new, active ROI. */
declare function rn(_name: string, _w1: number[], _w2: number[], options?: Options<"rn">): Table;
/** Make a new, active ROI. */
declare function rn(_name: string, _w1: number[], _w2: number[], _top: number): Table;

/** Make an ROI for each peak or multiplet in view. */
declare function ra(options?: Options<"ra">): Table;
/** Make an ROI for each peak or multiplet in view. */
declare function ra(_w1Delta: number, options?: Options<"ra">): Table;
/** Make an ROI for each peak or multiplet in view. */
declare function ra(_w1Delta: number, _w2Delta: number, options?: Options<"ra">): Table;
/** Make an ROI for each peak or multiplet in view. */
declare function ra(_w1Delta: number, _w2Delta: number, _p: number, options?: Options<"ra">): Table;
/** Make an ROI for each peak or multiplet in view. */
declare function ra(_w1Delta: number, _w2Delta: number, _p: number, _noiseFilt: 0 | 1 | 2, options?: Options<"ra">): Table;
/** Make an ROI for each peak or multiplet in view. */
declare function ra(_w1Delta: number, _w2Delta: number, _p: number, _noiseFilt: 0 | 1 | 2, ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"ra">)[]]): Table;

/** Turn a list of shifts into a table of ROIs. */
declare function shiftToROI(options?: Options<"shiftToROI">): Table;
/** Turn a list of shifts into a table of ROIs. */
declare function shiftToROI(_shiftList: Table | Row[] | number | string, options?: Options<"shiftToROI">): Table;
/** Turn a list of shifts into a table of ROIs. */
declare function shiftToROI(_shiftList: Table | Row[] | number | string, _w1Delta: number, options?: Options<"shiftToROI">): Table;
/** Turn a list of shifts into a table of ROIs. */
declare function shiftToROI(_shiftList: Table | Row[] | number | string, _w1Delta: number, _w2Delta: number, options?: Options<"shiftToROI">): Table;
/** Turn a list of shifts into a table of ROIs. */
declare function shiftToROI(_shiftList: Table | Row[] | number | string, _w1Delta: number, _w2Delta: number, _add: boolean): Table;

/** Make a table the ROI table. */
declare function setRois(options: Options<"setRois">): Table;
/** Make a table the ROI table. */
declare function setRois(_table: Table | Row[] | number, options?: Options<"setRois">): Table;
/** Make a table the ROI table. */
declare function setRois(_table: Table | Row[] | number, _append: boolean): Table;

/** Rename the active ROIs. */
declare function rr(options: Options<"rr">): void;
/** Rename the active ROIs. */
declare function rr(..._names: [string | (string)[], ...(string | (string)[] | Options<"rr">)[]]): void;

/** Delete ROIs. */
declare function rDel(options?: Options<"rDel">): void;
/** Delete ROIs. */
declare function rDel(..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rDel">)[]]): void;

/** Select ROIs: make them the active ones. */
declare function rs(options?: Options<"rs">): string[];
/** Select ROIs: make them the active ones. */
declare function rs(..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rs">)[]]): string[];

/** Select all ROIs. */
declare function rsAll(): void;

/** Deselect all ROIs. */
declare function rdAll(): void;

/** Choose the active spectra, which rvm and rSum work on. */
declare function rsf(options?: Options<"rsf">): string[];
/** Choose the active spectra, which rvm and rSum work on. */
declare function rsf(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rsf">)[]]): string[];

/** Centre the active ROIs on their strongest point in the current spectrum. */
declare function rc(options?: Options<"rc">): Table | undefined;
/** Centre the active ROIs on their strongest point in the current spectrum. */
declare function rc(_massCenter: boolean, options?: Options<"rc">): Table | undefined;
/** Centre the active ROIs on their strongest point in the current spectrum. */
declare function rc(_massCenter: boolean, _inTable: Table | Row[] | number, options?: Options<"rc">): Table | undefined;
/** Centre the active ROIs on their strongest point in the current spectrum. */
declare function rc(_massCenter: boolean, _inTable: Table | Row[] | number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rc">)[]]): Table | undefined;

/** Give an ROI new limits. */
declare function placeRoi(options: Options<"placeRoi">): void;
/** Give an ROI new limits. */
declare function placeRoi(_roi: string | number, options?: Options<"placeRoi">): void;
/** Give an ROI new limits. */
declare function placeRoi(_roi: string | number, _w1: number[], options?: Options<"placeRoi">): void;
/** Give an ROI new limits. */
declare function placeRoi(_roi: string | number, _w1: number[], _w2: number[]): void;

/** Move the active ROIs left, to higher w2. */
declare function rml(options?: Options<"rml">): void;
/** Move the active ROIs left, to higher w2. */
declare function rml(_p: number, options?: Options<"rml">): void;
/** Move the active ROIs left, to higher w2. */
declare function rml(_p: number, _ppm: number, options?: Options<"rml">): void;
/** Move the active ROIs left, to higher w2. */
declare function rml(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rml">)[]]): void;

/** Move the active ROIs right, to lower w2. */
declare function rmr(options?: Options<"rmr">): void;
/** Move the active ROIs right, to lower w2. */
declare function rmr(_p: number, options?: Options<"rmr">): void;
/** Move the active ROIs right, to lower w2. */
declare function rmr(_p: number, _ppm: number, options?: Options<"rmr">): void;
/** Move the active ROIs right, to lower w2. */
declare function rmr(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rmr">)[]]): void;

/** Move the active ROIs up, to lower w1. */
declare function rmu(options?: Options<"rmu">): void;
/** Move the active ROIs up, to lower w1. */
declare function rmu(_p: number, options?: Options<"rmu">): void;
/** Move the active ROIs up, to lower w1. */
declare function rmu(_p: number, _ppm: number, options?: Options<"rmu">): void;
/** Move the active ROIs up, to lower w1. */
declare function rmu(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rmu">)[]]): void;

/** Move the active ROIs down, to higher w1. */
declare function rmd(options?: Options<"rmd">): void;
/** Move the active ROIs down, to higher w1. */
declare function rmd(_p: number, options?: Options<"rmd">): void;
/** Move the active ROIs down, to higher w1. */
declare function rmd(_p: number, _ppm: number, options?: Options<"rmd">): void;
/** Move the active ROIs down, to higher w1. */
declare function rmd(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rmd">)[]]): void;

/** Expand the active ROIs along the direct axis. */
declare function red(options?: Options<"red">): void;
/** Expand the active ROIs along the direct axis. */
declare function red(_p: number, options?: Options<"red">): void;
/** Expand the active ROIs along the direct axis. */
declare function red(_p: number, _ppm: number, options?: Options<"red">): void;
/** Expand the active ROIs along the direct axis. */
declare function red(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"red">)[]]): void;

/** Contract the active ROIs along the direct axis. */
declare function rcd(options?: Options<"rcd">): void;
/** Contract the active ROIs along the direct axis. */
declare function rcd(_p: number, options?: Options<"rcd">): void;
/** Contract the active ROIs along the direct axis. */
declare function rcd(_p: number, _ppm: number, options?: Options<"rcd">): void;
/** Contract the active ROIs along the direct axis. */
declare function rcd(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rcd">)[]]): void;

/** Expand the active ROIs along the indirect axis. */
declare function rei(options?: Options<"rei">): void;
/** Expand the active ROIs along the indirect axis. */
declare function rei(_p: number, options?: Options<"rei">): void;
/** Expand the active ROIs along the indirect axis. */
declare function rei(_p: number, _ppm: number, options?: Options<"rei">): void;
/** Expand the active ROIs along the indirect axis. */
declare function rei(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rei">)[]]): void;

/** Contract the active ROIs along the indirect axis. */
declare function rci(options?: Options<"rci">): void;
/** Contract the active ROIs along the indirect axis. */
declare function rci(_p: number, options?: Options<"rci">): void;
/** Contract the active ROIs along the indirect axis. */
declare function rci(_p: number, _ppm: number, options?: Options<"rci">): void;
/** Contract the active ROIs along the indirect axis. */
declare function rci(_p: number, _ppm: number, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rci">)[]]): void;

/** Turn the ROI boxes on or off. */
declare function rv(options?: Options<"rv">): void;
/** Turn the ROI boxes on or off. */
declare function rv(_show: boolean): void;

/** Show all ROIs of the current spectrum side by side. */
declare function rvs(options?: Options<"rvs">): void;
/** Show all ROIs of the current spectrum side by side. */
declare function rvs(_page: number, options?: Options<"rvs">): void;
/** Show all ROIs of the current spectrum side by side. */
declare function rvs(_page: number, _out: string, options?: Options<"rvs">): void;
/** Show all ROIs of the current spectrum side by side. */
declare function rvs(_page: number, _out: string, ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rvs">)[]]): void;

/** Show every active ROI in every active spectrum, as a grid. */
declare function rvm(options?: Options<"rvm">): void;
/** Show every active ROI in every active spectrum, as a grid. */
declare function rvm(_page: number, options?: Options<"rvm">): void;
/** Show every active ROI in every active spectrum, as a grid. */
declare function rvm(_page: number, _out: string, options?: Options<"rvm">): void;
/** Show every active ROI in every active spectrum, as a grid. */
declare function rvm(_page: number, _out: string, ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rvm">)[]]): void;

/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], _labelColours: string[], options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], _labelColours: string[], _lines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[], options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], _labelColours: string[], _lines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[], _lineWidths: number[], options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], _labelColours: string[], _lines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[], _lineWidths: number[], _labelSizes: number[], options?: Options<"roi">): Record<string, any> | undefined;
/** Set or show how ROIs are drawn, and how ra makes them. */
declare function roi(_show: boolean, _maxima: boolean, _w1Delta: number, _w2Delta: number, _pad: number, _noiseFilt: 0 | 1 | 2, _colours: string[], _labelColours: string[], _lines: "blank" | "solid" | "dashed" | "dotted" | "dotdash" | "longdash" | "twodash" | number[], _lineWidths: number[], _labelSizes: number[], _labelPosition: "top" | "bottom" | "left" | "right" | "center" | number, options?: Options<"roi">): Record<string, any> | undefined;

/** Pick the peaks in the ROIs, or outside them. */
declare function rp(options?: Options<"rp">): Table;
/** Pick the peaks in the ROIs, or outside them. */
declare function rp(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rp">)[]]): Table;

/** Pick by the ROIs in every open spectrum. */
declare function rpAll(options?: Options<"rpAll">): Table;
/** Pick by the ROIs in every open spectrum. */
declare function rpAll(_append: boolean, options?: Options<"rpAll">): Table;
/** Pick by the ROIs in every open spectrum. */
declare function rpAll(_append: boolean, _keep: "inside" | "max" | "outside", options?: Options<"rpAll">): Table;
/** Pick by the ROIs in every open spectrum. */
declare function rpAll(_append: boolean, _keep: "inside" | "max" | "outside", ..._rois: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rpAll">)[]]): Table;

/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, _sumFiles: string | number | (string | number)[], options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, _sumFiles: string | number | (string | number)[], _sumRois: string | number | (string | number)[], options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, _sumFiles: string | number | (string | number)[], _sumRois: string | number | (string | number)[], _sumType: "maximum" | "minimum" | "absMax" | "area" | "absArea" | "w1" | "w2" | "custom" | ((roi: RoiData, graphics: Record<string, any>) => number | null), options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, _sumFiles: string | number | (string | number)[], _sumRois: string | number | (string | number)[], _sumType: "maximum" | "minimum" | "absMax" | "area" | "absArea" | "w1" | "w2" | "custom" | ((roi: RoiData, graphics: Record<string, any>) => number | null), _normType: "none" | "internal" | "crossSpec" | "signal/noise" | "sum" | "pqn", options?: Options<"rSum">): Table;
/** Summarise ROIs across spectra: a row for each spectrum, a column for each ROI. */
declare function rSum(_ask: boolean, _sumFiles: string | number | (string | number)[], _sumRois: string | number | (string | number)[], _sumType: "maximum" | "minimum" | "absMax" | "area" | "absArea" | "w1" | "w2" | "custom" | ((roi: RoiData, graphics: Record<string, any>) => number | null), _normType: "none" | "internal" | "crossSpec" | "signal/noise" | "sum" | "pqn", ..._normList: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"rSum">)[]]): Table;

/** Read an ROI table. */
declare function importRois(options: Options<"importRois">): Table;
/** Read an ROI table. */
declare function importRois(_file: string, options?: Options<"importRois">): Table;
/** Read an ROI table. */
declare function importRois(_file: string, _append: boolean, options?: Options<"importRois">): Table;
/** Read an ROI table. */
declare function importRois(_file: string, _append: boolean, _decimal: "point" | "comma"): Table;

/** Write the ROI table. */
declare function exportRois(options: Options<"exportRois">): void;
/** Write the ROI table. */
declare function exportRois(_file: string): void;

/** Write the last result of rSum. */
declare function exportSummary(options: Options<"exportSummary">): void;
/** Write the last result of rSum. */
declare function exportSummary(_file: string): void;

/** Read a summary, and keep it as roiSummary. */
declare function importSummary(options: Options<"importSummary">): Table;
/** Read a summary, and keep it as roiSummary. */
declare function importSummary(_file: string, options?: Options<"importSummary">): Table;
/** Read a summary, and keep it as roiSummary. */
declare function importSummary(_file: string, _decimal: "point" | "comma"): Table;

/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, _w2Step: number, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, _w2Step: number, _auto: boolean, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, _w2Step: number, _auto: boolean, _check: boolean, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, _w2Step: number, _auto: boolean, _check: boolean, _original: boolean, options?: Options<"sr">): Table;
/** Reference chemical shifts: by point, by region, by step or automatically. */
declare function sr(_w1: number, _w2: number, _w1From: number, _w2From: number, _w1Range: number[], _w2Range: number[], _w1Step: number, _w2Step: number, _auto: boolean, _check: boolean, _original: boolean, _interpolate: boolean, options?: Options<"sr">): Table;

/** Describe a place: its shifts in ppm, Hz and points, and the intensity there. */
declare function loc(options?: Options<"loc">): Record<string, number>;
/** Describe a place: its shifts in ppm, Hz and points, and the intensity there. */
declare function loc(_w1: number, options?: Options<"loc">): Record<string, number>;
/** Describe a place: its shifts in ppm, Hz and points, and the intensity there. */
declare function loc(_w1: number, _w2: number): Record<string, number>;

/** Measure the distance between two places, in ppm and Hz. */
declare function delta(options?: Options<"delta">): Record<string, number>;
/** Measure the distance between two places, in ppm and Hz. */
declare function delta(_w1: number[], options?: Options<"delta">): Record<string, number>;
/** Measure the distance between two places, in ppm and Hz. */
declare function delta(_w1: number[], _w2: number[]): Record<string, number>;

/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(options?: Options<"readROI">): void;
/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(_in: string, options?: Options<"readROI">): void;
/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(_in: string, _out: string, options?: Options<"readROI">): void;
/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(_in: string, _out: string, _roi: string | number, options?: Options<"readROI">): void;
/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(_in: string, _out: string, _roi: string | number, _ndim: number, options?: Options<"readROI">): void;
/** Cut a slice, plane, strip or projection from a spectrum. */
declare function readROI(_in: string, _out: string, _roi: string | number, _ndim: number, ..._x: [string | (string | number)[], ...(string | (string | number)[] | Options<"readROI">)[]]): void;

/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, _along: "X" | "Y", options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, _along: "X" | "Y", _ov: boolean, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, _along: "X" | "Y", _ov: boolean, _tty: boolean, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, _along: "X" | "Y", _ov: boolean, _tty: boolean, _verb: boolean, options?: Options<"writeROI">): void;
/** Write a region to a file or a pipe, or add it to a file of strips. */
declare function writeROI(_out: string, _roi: string | number, _init: boolean, _append: boolean, _offset: number, _step: number, _along: "X" | "Y", _ov: boolean, _tty: boolean, _verb: boolean, _noverb: boolean): void;

/** Give a script the values of a region. */
declare function getROI(options?: Options<"getROI">): RegionData;
/** Give a script the values of a region. */
declare function getROI(_roi: string | number, options?: Options<"getROI">): RegionData;
/** Give a script the values of a region. */
declare function getROI(_roi: string | number, _array: string): RegionData;

/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], _idx: number | number[], options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], _idx: number | number[], _parent: boolean, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], _idx: number | number[], _parent: boolean, _sinc: boolean, options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], _idx: number | number[], _parent: boolean, _sinc: boolean, _tol: number | number[], options?: Options<"pkFindROI">): Table;
/** Find the peaks of a 1D to 4D region as NMRDraw does, and return them. */
declare function pkFindROI(_roi: string | number, _out: string, _plus: number, _minus: number, _sigma: number, _pChi: number, _dx: number | number[], _idx: number | number[], _parent: boolean, _sinc: boolean, _tol: number | number[], _hiAdj: number | number[], options?: Options<"pkFindROI">): Table;

/** Draw a strip of one or more 3D spectra for each row of a peak table. */
declare function strips(options: Options<"strips">): void;
/** Draw a strip of one or more 3D spectra for each row of a peak table. */
declare function strips(_table: Table | Row[] | number | string, options?: Options<"strips">): void;
/** Draw a strip of one or more 3D spectra for each row of a peak table. */
declare function strips(_table: Table | Row[] | number | string, ..._spectra: [string | (string)[], ...(string | (string)[] | Options<"strips">)[]]): void;

/** Give a header or acquisition parameter of a spectrum. */
declare function getParm(options: Options<"getParm">): number | string | (number | string)[];
/** Give a header or acquisition parameter of a spectrum. */
declare function getParm(_in: string, options: Options<"getParm">): number | string | (number | string)[];
/** Give a header or acquisition parameter of a spectrum. */
declare function getParm(_in: string, _parm: string, options?: Options<"getParm">): number | string | (number | string)[];
/** Give a header or acquisition parameter of a spectrum. */
declare function getParm(_in: string, _parm: string, _dim: string, options?: Options<"getParm">): number | string | (number | string)[];
/** Give a header or acquisition parameter of a spectrum. */
declare function getParm(_in: string, _parm: string, _dim: string, _fmt: string): number | string | (number | string)[];

/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(options: Options<"pnt2spec">): number | string;
/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(_in: string, options: Options<"pnt2spec">): number | string;
/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(_in: string, _dim: string, options: Options<"pnt2spec">): number | string;
/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(_in: string, _dim: string, _point: number, options?: Options<"pnt2spec">): number | string;
/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(_in: string, _dim: string, _point: number, _unit: "pts" | "hz" | "ppm" | "%", options?: Options<"pnt2spec">): number | string;
/** Convert a point of an axis, counted from 1, to ppm, Hz or %. */
declare function pnt2spec(_in: string, _dim: string, _point: number, _unit: "pts" | "hz" | "ppm" | "%", _fmt: string): number | string;

/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(options: Options<"spec2pnt">): number | string;
/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(_in: string, options: Options<"spec2pnt">): number | string;
/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(_in: string, _dim: string, options: Options<"spec2pnt">): number | string;
/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(_in: string, _dim: string, _place: string | number, options?: Options<"spec2pnt">): number | string;
/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(_in: string, _dim: string, _place: string | number, _unit: "pts" | "hz" | "ppm" | "%", options?: Options<"spec2pnt">): number | string;
/** Convert a place in ppm, Hz or % to a fractional point, counted from 1. */
declare function spec2pnt(_in: string, _dim: string, _place: string | number, _unit: "pts" | "hz" | "ppm" | "%", _fmt: string): number | string;

/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, _p1: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, _p1: number, _drift: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, _p1: number, _drift: number, _seed: number, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, _p1: number, _drift: number, _seed: number, _name: string, options?: Options<"simulateFids">): Table;
/** Open a simulated array of raw FIDs, and return its true concentrations. */
declare function simulateFids(_fids: number, _points: number, _minutes: number, _noise: number, _p0: number, _p1: number, _drift: number, _seed: number, _name: string, _table: Table | Row[] | number): Table;

/** List the FIDs of the current array with their times, or set the times. */
declare function fidTimes(options?: Options<"fidTimes">): Table;
/** List the FIDs of the current array with their times, or set the times. */
declare function fidTimes(_minutes: number | (number)[], options?: Options<"fidTimes">): Table;
/** List the FIDs of the current array with their times, or set the times. */
declare function fidTimes(_minutes: number | (number)[], _every: number): Table;
/** List the FIDs of the current array with their times, or set the times. */
declare function get_fids(options?: Options<"fidTimes">): Table;
/** List the FIDs of the current array with their times, or set the times. */
declare function get_fids(_minutes: number | (number)[], options?: Options<"fidTimes">): Table;
/** List the FIDs of the current array with their times, or set the times. */
declare function get_fids(_minutes: number | (number)[], _every: number): Table;

/** Leave FIDs out of the current array. */
declare function delFid(options: Options<"delFid">): void;
/** Leave FIDs out of the current array. */
declare function delFid(..._fid: [number | string | (number | string)[], ...(number | string | (number | string)[] | Options<"delFid">)[]]): void;
/** Leave FIDs out of the current array. */
declare function del_fid(options: Options<"delFid">): void;
/** Leave FIDs out of the current array. */
declare function del_fid(..._fid: [number | string | (number | string)[], ...(number | string | (number | string)[] | Options<"delFid">)[]]): void;

/** Open some FIDs of the current array as a spectrum of their own. */
declare function copyFid(options?: Options<"copyFid">): void;
/** Open some FIDs of the current array as a spectrum of their own. */
declare function copyFid(_fid: number | string | (number | string)[], options?: Options<"copyFid">): void;
/** Open some FIDs of the current array as a spectrum of their own. */
declare function copyFid(_fid: number | string | (number | string)[], _name: string): void;

/** Multiply the FIDs by a decaying exponential. */
declare function emhz(options?: Options<"emhz">): void;
/** Multiply the FIDs by a decaying exponential. */
declare function emhz(_lb: number, options?: Options<"emhz">): void;
/** Multiply the FIDs by a decaying exponential. */
declare function emhz(_lb: number, _fid: number | string | (number | string)[]): void;
/** Multiply the FIDs by a decaying exponential. */
declare function emhz_fids(options?: Options<"emhz">): void;
/** Multiply the FIDs by a decaying exponential. */
declare function emhz_fids(_lb: number, options?: Options<"emhz">): void;
/** Multiply the FIDs by a decaying exponential. */
declare function emhz_fids(_lb: number, _fid: number | string | (number | string)[]): void;

/** Multiply the FIDs by a Gaussian. */
declare function gaussWindow(options?: Options<"gaussWindow">): void;
/** Multiply the FIDs by a Gaussian. */
declare function gaussWindow(_gb: number, options?: Options<"gaussWindow">): void;
/** Multiply the FIDs by a Gaussian. */
declare function gaussWindow(_gb: number, _lb: number, options?: Options<"gaussWindow">): void;
/** Multiply the FIDs by a Gaussian. */
declare function gaussWindow(_gb: number, _lb: number, _center: number, options?: Options<"gaussWindow">): void;
/** Multiply the FIDs by a Gaussian. */
declare function gaussWindow(_gb: number, _lb: number, _center: number, _fid: number | string | (number | string)[]): void;

/** Multiply the FIDs by a sine bell. */
declare function sineBell(options?: Options<"sineBell">): void;
/** Multiply the FIDs by a sine bell. */
declare function sineBell(_off: number, options?: Options<"sineBell">): void;
/** Multiply the FIDs by a sine bell. */
declare function sineBell(_off: number, _end: number, options?: Options<"sineBell">): void;
/** Multiply the FIDs by a sine bell. */
declare function sineBell(_off: number, _end: number, _pow: number, options?: Options<"sineBell">): void;
/** Multiply the FIDs by a sine bell. */
declare function sineBell(_off: number, _end: number, _pow: number, _fid: number | string | (number | string)[]): void;

/** Add zeros to the end of the FIDs. */
declare function zeroFill(options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zeroFill(_times: number, options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zeroFill(_times: number, _size: number, options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zeroFill(_times: number, _size: number, _fid: number | string | (number | string)[]): void;
/** Add zeros to the end of the FIDs. */
declare function zf_fids(options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zf_fids(_times: number, options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zf_fids(_times: number, _size: number, options?: Options<"zeroFill">): void;
/** Add zeros to the end of the FIDs. */
declare function zf_fids(_times: number, _size: number, _fid: number | string | (number | string)[]): void;

/** Take the delay of Bruker's digital filter out of the FIDs. */
declare function removeFilter(options?: Options<"removeFilter">): void;
/** Take the delay of Bruker's digital filter out of the FIDs. */
declare function removeFilter(_method: "exact" | "nmrpy", options?: Options<"removeFilter">): void;
/** Take the delay of Bruker's digital filter out of the FIDs. */
declare function removeFilter(_method: "exact" | "nmrpy", _fid: number | string | (number | string)[]): void;

/** Fourier transform the FIDs, at any length. */
declare function ft(options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft(_size: number, options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft(_size: number, _firstPoint: number, options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft(_size: number, _firstPoint: number, _fid: number | string | (number | string)[]): void;
/** Fourier transform the FIDs, at any length. */
declare function ft_fids(options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft_fids(_size: number, options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft_fids(_size: number, _firstPoint: number, options?: Options<"ft">): void;
/** Fourier transform the FIDs, at any length. */
declare function ft_fids(_size: number, _firstPoint: number, _fid: number | string | (number | string)[]): void;

/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, _autoPhase: boolean, options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, _autoPhase: boolean, _complex: boolean, options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, _autoPhase: boolean, _complex: boolean, _standard: "checked" | "tallest" | "none", options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, _autoPhase: boolean, _complex: boolean, _standard: "checked" | "tallest" | "none", _fid: number | string | (number | string)[], options?: Options<"autoProcess">): void;
/** Turn FIDs into spectra as the spectrometer did. */
declare function autoProcess(_lb: number, _size: number, _autoPhase: boolean, _complex: boolean, _standard: "checked" | "tallest" | "none", _fid: number | string | (number | string)[], ..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"autoProcess">)[]]): void;

/** Turn the phase of the spectra, or list the angles applied so far. */
declare function phase(options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function phase(_p0: number | (number)[], options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function phase(_p0: number | (number)[], _p1: number | (number)[], options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function phase(_p0: number | (number)[], _p1: number | (number)[], _pivot: number, options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function phase(_p0: number | (number)[], _p1: number | (number)[], _pivot: number, _fid: number | string | (number | string)[]): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function ps_fids(options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function ps_fids(_p0: number | (number)[], options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function ps_fids(_p0: number | (number)[], _p1: number | (number)[], options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function ps_fids(_p0: number | (number)[], _p1: number | (number)[], _pivot: number, options?: Options<"phase">): Table | undefined;
/** Turn the phase of the spectra, or list the angles applied so far. */
declare function ps_fids(_p0: number | (number)[], _p1: number | (number)[], _pivot: number, _fid: number | string | (number | string)[]): Table | undefined;

/** Phase complex spectra by dragging. */
declare function phaser(options?: Options<"phaser">): void;
/** Phase complex spectra by dragging. */
declare function phaser(_fid: number | string | (number | string)[]): void;

/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function autoPhase(options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function autoPhase(_common: boolean, options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function autoPhase(_common: boolean, _method: "auto" | "area" | "peaks", options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function autoPhase(_common: boolean, _method: "auto" | "area" | "peaks", _order: 0 | 1, options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function autoPhase(_common: boolean, _method: "auto" | "area" | "peaks", _order: 0 | 1, _fid: number | string | (number | string)[]): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function phase_correct_fids(options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function phase_correct_fids(_common: boolean, options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function phase_correct_fids(_common: boolean, _method: "auto" | "area" | "peaks", options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function phase_correct_fids(_common: boolean, _method: "auto" | "area" | "peaks", _order: 0 | 1, options?: Options<"autoPhase">): Table;
/** Phase the spectra automatically, and return the angles applied, with their errors. */
declare function phase_correct_fids(_common: boolean, _method: "auto" | "area" | "peaks", _order: 0 | 1, _fid: number | string | (number | string)[]): Table;

/** Drop the imaginary part of the spectra. */
declare function real(options?: Options<"real">): void;
/** Drop the imaginary part of the spectra. */
declare function real(_fid: number | string | (number | string)[]): void;
/** Drop the imaginary part of the spectra. */
declare function real_fids(options?: Options<"real">): void;
/** Drop the imaginary part of the spectra. */
declare function real_fids(_fid: number | string | (number | string)[]): void;

/** Divide the spectra by the one largest real value among them, and return it. */
declare function normalize(options?: Options<"normalize">): number | number[];
/** Divide the spectra by the one largest real value among them, and return it. */
declare function normalize(_each: boolean, options?: Options<"normalize">): number | number[];
/** Divide the spectra by the one largest real value among them, and return it. */
declare function normalize(_each: boolean, _fid: number | string | (number | string)[]): number | number[];
/** Divide the spectra by the one largest real value among them, and return it. */
declare function norm_fids(options?: Options<"normalize">): number | number[];
/** Divide the spectra by the one largest real value among them, and return it. */
declare function norm_fids(_each: boolean, options?: Options<"normalize">): number | number[];
/** Divide the spectra by the one largest real value among them, and return it. */
declare function norm_fids(_each: boolean, _fid: number | string | (number | string)[]): number | number[];

/** Give a reference peak its known shift, and return the change. */
declare function calibrate(options: Options<"calibrate">): number | number[];
/** Give a reference peak its known shift, and return the change. */
declare function calibrate(_from: number, options: Options<"calibrate">): number | number[];
/** Give a reference peak its known shift, and return the change. */
declare function calibrate(_from: number, _to: number, options?: Options<"calibrate">): number | number[];
/** Give a reference peak its known shift, and return the change. */
declare function calibrate(_from: number, _to: number, _within: number, options?: Options<"calibrate">): number | number[];
/** Give a reference peak its known shift, and return the change. */
declare function calibrate(_from: number, _to: number, _within: number, _each: boolean, options?: Options<"calibrate">): number | number[];
/** Give a reference peak its known shift, and return the change. */
declare function calibrate(_from: number, _to: number, _within: number, _each: boolean, _fid: number | string | (number | string)[]): number | number[];

/** Subtract a polynomial baseline from real spectra. */
declare function baseline(options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline(_ranges: number[] | number[][], options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline(_ranges: number[] | number[][], _deg: number, options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline(_ranges: number[] | number[][], _deg: number, _fid: number | string | (number | string)[], options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline(_ranges: number[] | number[][], _deg: number, _fid: number | string | (number | string)[], _method: "quiet" | "clip"): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline_correct_fids(options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline_correct_fids(_ranges: number[] | number[][], options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline_correct_fids(_ranges: number[] | number[][], _deg: number, options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline_correct_fids(_ranges: number[] | number[][], _deg: number, _fid: number | string | (number | string)[], options?: Options<"baseline">): void;
/** Subtract a polynomial baseline from real spectra. */
declare function baseline_correct_fids(_ranges: number[] | number[][], _deg: number, _fid: number | string | (number | string)[], _method: "quiet" | "clip"): void;

/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _full: boolean, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lpModel(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _full: boolean, _fid: number | string): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _full: boolean, options?: Options<"lpModel">): Table;
/** Model a FID as damped lines, by linear prediction. */
declare function lp_model(_trace: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _slice: number | (number | null)[], _order: number, _mode: "f" | "b", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _full: boolean, _fid: number | string): Table;

/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", _fixMode: "on" | "reflect", options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", _fixMode: "on" | "reflect", _mirror: 0 | 180, options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", _fixMode: "on" | "reflect", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", _fixMode: "on" | "reflect", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _repair: number, options?: Options<"lp">): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;
/** Extend FIDs, or repair their first points, by linear prediction. */
declare function lp(_data: ArrayLike<number> | { re: ArrayLike<number>; im?: ArrayLike<number>; shape?: number[] } | Table, _pred: number, _slice: number | (number | null)[], _order: number, _mode: "f" | "b" | "fb" | "bf", _append: "after" | "before", _badRoots: "auto" | "incr" | "decr" | "none", _fixMode: "on" | "reflect", _mirror: 0 | 180, _method: "svd" | "qr" | "cholesky" | "tls" | "hsvd", _repair: number, _fid: number | string | (number | string)[]): { re: Float64Array; im: Float64Array; shape?: number[] } | undefined;

/** Group overlapping peaks for lineshape fitting. */
declare function clusterPeaks(options?: Options<"clusterPeaks">): Table;
/** Group overlapping peaks for lineshape fitting. */
declare function clusterPeaks(_peaks: Table | Row[] | number | string, options?: Options<"clusterPeaks">): Table;
/** Group overlapping peaks for lineshape fitting. */
declare function clusterPeaks(_peaks: Table | Row[] | number | string, ..._spectrum: [string | (string)[], ...(string | (string)[] | Options<"clusterPeaks">)[]]): Table;

/** Change a table from clusterPeaks, and keep its columns in step. */
declare function editClusters(options: Options<"editClusters">): void;
/** Change a table from clusterPeaks, and keep its columns in step. */
declare function editClusters(_table: Handle, options?: Options<"editClusters">): void;
/** Change a table from clusterPeaks, and keep its columns in step. */
declare function editClusters(_table: Handle, ..._spectrum: [string | (string)[], ...(string | (string)[] | Options<"editClusters">)[]]): void;

/** Fit lineshapes to clusters of peaks in every plane. */
declare function fitClusters(options?: Options<"fitClusters">): Table;
/** Fit lineshapes to clusters of peaks in every plane. */
declare function fitClusters(_clusters: Table | Row[] | number | string, options?: Options<"fitClusters">): Table;
/** Fit lineshapes to clusters of peaks in every plane. */
declare function fitClusters(_clusters: Table | Row[] | number | string, ..._spectrum: [string | (string)[], ...(string | (string)[] | Options<"fitClusters">)[]]): Table;

/** Draw the data, model and residual of fits, or a map of clusters. */
declare function plotClusters(options: Options<"plotClusters">): void;
/** Draw the data, model and residual of fits, or a map of clusters. */
declare function plotClusters(_table: Table | Row[] | number | string, options?: Options<"plotClusters">): void;
/** Draw the data, model and residual of fits, or a map of clusters. */
declare function plotClusters(_table: Table | Row[] | number | string, ..._spectrum: [string | (string)[], ...(string | (string)[] | Options<"plotClusters">)[]]): void;

/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, _ftol: number): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionArray | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionArray | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, _ftol: number): RegionFit;

/** Compute the sum of peaks that fitRegion fits. */
declare function simRegion(options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function simRegion(_shape: number[], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function simRegion(_shape: number[], _lineshapes: RegionLineshape[], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function simRegion(_shape: number[], _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function simRegion(_shape: number[], _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function sim_NDregion(options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function sim_NDregion(_shape: number[], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function sim_NDregion(_shape: number[], _lineshapes: RegionLineshape[], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function sim_NDregion(_shape: number[], _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"simRegion">): { shape: number[]; data: Float64Array };
/** Compute the sum of peaks that fitRegion fits. */
declare function sim_NDregion(_shape: number[], _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>): { shape: number[]; data: Float64Array };

/** Find and fit the peaks of 2D spectra, overlapped ones included. */
declare function fitPeaks2D(options?: Options<"fitPeaks2D">): Table;
/** Find and fit the peaks of 2D spectra, overlapped ones included. */
declare function fitPeaks2D(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"fitPeaks2D">)[]]): Table;
/** Find and fit the peaks of 2D spectra, overlapped ones included. */
declare function fit_peaks_2d(options?: Options<"fitPeaks2D">): Table;
/** Find and fit the peaks of 2D spectra, overlapped ones included. */
declare function fit_peaks_2d(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"fitPeaks2D">)[]]): Table;

/** Fit a list of peaks to each spectrum of a series. */
declare function refitPeaks2D(options?: Options<"refitPeaks2D">): Table;
/** Fit a list of peaks to each spectrum of a series. */
declare function refitPeaks2D(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"refitPeaks2D">)[]]): Table;
/** Fit a list of peaks to each spectrum of a series. */
declare function refit_peaks_2d(options?: Options<"refitPeaks2D">): Table;
/** Fit a list of peaks to each spectrum of a series. */
declare function refit_peaks_2d(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"refitPeaks2D">)[]]): Table;

/** Transfer known assignments to refitted peaks. */
declare function assignPeaks2D(options?: Options<"assignPeaks2D">): Table;
/** Transfer known assignments to refitted peaks. */
declare function assignPeaks2D(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"assignPeaks2D">)[]]): Table;
/** Transfer known assignments to refitted peaks. */
declare function assign_peaks_2d(options?: Options<"assignPeaks2D">): Table;
/** Transfer known assignments to refitted peaks. */
declare function assign_peaks_2d(..._spectra: [string | (string)[], ...(string | (string)[] | Options<"assignPeaks2D">)[]]): Table;

/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, _noise: number, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, _noise: number, _seed: number, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, _noise: number, _seed: number, _name: string, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, _noise: number, _seed: number, _name: string, _table: Table | Row[] | number | string, options?: Options<"simPeaks2D">): Table;
/** Open an HSQC made from simulated decays, and return its true peaks. */
declare function simPeaks2D(_peaks: number, _shape: number[], _planes: number, _noise: number, _seed: number, _name: string, _table: Table | Row[] | number | string, ..._window_1: [string | (string | number)[], ...(string | (string | number)[] | Options<"simPeaks2D">)[]]): Table;

/** Mark the peaks to deconvolve, or list them. */
declare function fidPeaks(options?: Options<"fidPeaks">): Table | undefined;
/** Mark the peaks to deconvolve, or list them. */
declare function fidPeaks(_peaks: number | (number)[], options?: Options<"fidPeaks">): Table | undefined;
/** Mark the peaks to deconvolve, or list them. */
declare function fidPeaks(_peaks: number | (number)[], _add: number | (number)[], options?: Options<"fidPeaks">): Table | undefined;
/** Mark the peaks to deconvolve, or list them. */
declare function fidPeaks(_peaks: number | (number)[], _add: number | (number)[], _remove: number, options?: Options<"fidPeaks">): Table | undefined;
/** Mark the peaks to deconvolve, or list them. */
declare function fidPeaks(_peaks: number | (number)[], _add: number | (number)[], _remove: number, _fid: number | string | (number | string)[]): Table | undefined;

/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(options?: Options<"fidRanges">): Table | undefined;
/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(_ranges: number[] | number[][], options?: Options<"fidRanges">): Table | undefined;
/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(_ranges: number[] | number[][], _add: number[] | number[][], options?: Options<"fidRanges">): Table | undefined;
/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(_ranges: number[] | number[][], _add: number[] | number[][], _remove: number, options?: Options<"fidRanges">): Table | undefined;
/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(_ranges: number[] | number[][], _add: number[] | number[][], _remove: number, _auto: boolean, options?: Options<"fidRanges">): Table | undefined;
/** Mark the ranges that deconv fits one at a time, or list them. */
declare function fidRanges(_ranges: number[] | number[][], _add: number[] | number[][], _remove: number, _auto: boolean, _fid: number | string | (number | string)[]): Table | undefined;

/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(options?: Options<"findFidPeaks">): number[];
/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(_thresh: number, options?: Options<"findFidPeaks">): number[];
/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(_thresh: number, _from: number | string | (number | string)[], options?: Options<"findFidPeaks">): number[];
/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(_thresh: number, _from: number | string | (number | string)[], _split: boolean, options?: Options<"findFidPeaks">): number[];
/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(_thresh: number, _from: number | string | (number | string)[], _split: boolean, _digits: number, options?: Options<"findFidPeaks">): number[];
/** Mark the peaks to deconvolve automatically, and return their shifts. */
declare function findFidPeaks(_thresh: number, _from: number | string | (number | string)[], _split: boolean, _digits: number, _fid: number | string | (number | string)[]): number[];

/** Mark a peak that drifts through the array, and return its shift in each FID. */
declare function fidTrace(options: Options<"fidTrace">): Table;
/** Mark a peak that drifts through the array, and return its shift in each FID. */
declare function fidTrace(_points: number[] | number[][], options?: Options<"fidTrace">): Table;
/** Mark a peak that drifts through the array, and return its shift in each FID. */
declare function fidTrace(_points: number[] | number[][], _snap: boolean, options?: Options<"fidTrace">): Table;
/** Mark a peak that drifts through the array, and return its shift in each FID. */
declare function fidTrace(_points: number[] | number[][], _snap: boolean, _within: number): Table;

/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, _original: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, _original: boolean, _baseline: "linear" | "constant" | "none"): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, _original: boolean, options?: Options<"deconv">): Table;
/** Fit lines to the marked peaks of each spectrum, and return their integrals. */
declare function deconv_fids(_peaks: number | (number)[] | Table | Row[] | number | string, _ranges: number[] | number[][], _fracGauss: number | "fit", _maxShift: number, _minWidth: number, _maxWidth: number, _signs: "positive" | "negative" | "both", _fid: number | string | (number | string)[], _mp: boolean, _scale: boolean, _original: boolean, _baseline: "linear" | "constant" | "none"): Table;

/** Turn the last deconvolution into concentrations against time. */
declare function timeCourse(options?: Options<"timeCourse">): Table;
/** Turn the last deconvolution into concentrations against time. */
declare function timeCourse(..._species: [string | string[] | Record<string, number | number[]>, ...(string | string[] | Record<string, number | number[]> | Options<"timeCourse">)[]]): Table;

/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plotFid(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"plotFid">): void;
/** Draw one FID or its spectrum, with the peaks and ranges marked for deconv. */
declare function plot_ppm(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _imaginary: boolean, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"plotFid">): void;

/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plotArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotArray">): void;
/** Draw the spectra of an array one behind the other, with any traces. */
declare function plot_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotArray">): void;

/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plotDeconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, options?: Options<"plotDeconv">): void;
/** Draw the deconvolution of one spectrum. */
declare function plot_deconv(_fid: number | string | (number | string)[], _w2: number[], _upperPpm: number, _lowerPpm: number, _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, _font: string, _fontSize: number, _lineWidth: number, options?: Options<"plotDeconv">): void;

/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plotDeconvArray(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", options?: Options<"plotDeconvArray">): void;
/** Draw the array with its fitted peaks in red. */
declare function plot_deconv_array(_w2: number[], _upperPpm: number, _lowerPpm: number, _filled: boolean, _azim: number, _elev: number, _fid: number | string | (number | string)[], _out: string, _width: number | string, _height: number | string, _theme: "dark" | "light", _dpi: number, options?: Options<"plotDeconvArray">): void;

/** Fit a curve to each group of a table's rows. */
declare function fitSeries(options: Options<"fitSeries">): Table;
/** Fit a curve to each group of a table's rows. */
declare function fitSeries(_table: Table | Row[] | number | string, options: Options<"fitSeries">): Table;
/** Fit a curve to each group of a table's rows. */
declare function fitSeries(_table: Table | Row[] | number | string, _model: "exp" | "expOffset" | "inversionRecovery" | "saturationRecovery" | "firstOrder" | "diffusion" | "binding" | ((x: number, ...parameters: number[]) => number), options?: Options<"fitSeries">): Table;
/** Fit a curve to each group of a table's rows. */
declare function fitSeries(_table: Table | Row[] | number | string, _model: "exp" | "expOffset" | "inversionRecovery" | "saturationRecovery" | "firstOrder" | "diffusion" | "binding" | ((x: number, ...parameters: number[]) => number), _x: string, options?: Options<"fitSeries">): Table;
/** Fit a curve to each group of a table's rows. */
declare function fitSeries(_table: Table | Row[] | number | string, _model: "exp" | "expOffset" | "inversionRecovery" | "saturationRecovery" | "firstOrder" | "diffusion" | "binding" | ((x: number, ...parameters: number[]) => number), _x: string, ..._y: [string | (string)[], ...(string | (string)[] | Options<"fitSeries">)[]]): Table;

/** Draw the last fitSeries: a parameter against residue, then the curves. */
declare function plotSeries(options?: Options<"plotSeries">): void;
/** Draw the last fitSeries: a parameter against residue, then the curves. */
declare function plotSeries(_show: "all" | "parameter" | "curves" | "residuals", options?: Options<"plotSeries">): void;
/** Draw the last fitSeries: a parameter against residue, then the curves. */
declare function plotSeries(_show: "all" | "parameter" | "curves" | "residuals", _parameter: string, options?: Options<"plotSeries">): void;
/** Draw the last fitSeries: a parameter against residue, then the curves. */
declare function plotSeries(_show: "all" | "parameter" | "curves" | "residuals", _parameter: string, ..._groups: [string | (string)[], ...(string | (string)[] | Options<"plotSeries">)[]]): void;

/** Read a vclist or vdlist. */
declare function readDelays(options: Options<"readDelays">): number[];
/** Read a vclist or vdlist. */
declare function readDelays(_file: string, options?: Options<"readDelays">): number[];
/** Read a vclist or vdlist. */
declare function readDelays(_file: string, _delayUnit: string): number[];

/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(options: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", options: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, _result: string | Handle, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, _result: string | Handle, _pdb: boolean, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, _result: string | Handle, _pdb: boolean, _verb: boolean, options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, _result: string | Handle, _pdb: boolean, _verb: boolean, _decimal: "point" | "comma", options?: Options<"gdbRead">): any;
/** Read a table, or a folder of tables as a dBase. */
declare function gdbRead(_kind: "table" | "dBase", _in: string, _name: string, _parent: Handle, _result: string | Handle, _pdb: boolean, _verb: boolean, _decimal: "point" | "comma", _text: string | number | (string | number)[]): any;

/** Write any table, or a dBase as a folder of tables. */
declare function gdbWrite(options: Options<"gdbWrite">): boolean;
/** Write any table, or a dBase as a folder of tables. */
declare function gdbWrite(_table: Table | Row[] | number, options?: Options<"gdbWrite">): boolean;
/** Write any table, or a dBase as a folder of tables. */
declare function gdbWrite(_table: Table | Row[] | number, _file: string, options?: Options<"gdbWrite">): boolean;
/** Write any table, or a dBase as a folder of tables. */
declare function gdbWrite(_table: Table | Row[] | number, _file: string, _verb: boolean): boolean;

/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(options: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], _suffix: string | number | (string | number)[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], _suffix: string | number | (string | number)[], _querySuffix: string | number | (string | number)[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], _suffix: string | number | (string | number)[], _querySuffix: string | number | (string | number)[], _destSuffix: string | number | (string | number)[], options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], _suffix: string | number | (string | number)[], _querySuffix: string | number | (string | number)[], _destSuffix: string | number | (string | number)[], _name: string, options?: Options<"gdbSelect">): any;
/** Select the rows of a table, or the combinations of rows of several, that meet a condition. */
declare function gdbSelect(_from: Handle | Row[] | (Handle | Row[])[], _cond: string | ((...rows: Record<string, any>[]) => unknown), _M: boolean, _tcl: boolean, _inPlace: boolean, _vars: string | number | (string | number)[], _using: string | number | (string | number)[], _suffix: string | number | (string | number)[], _querySuffix: string | number | (string | number)[], _destSuffix: string | number | (string | number)[], _name: string, _result: string | Handle, options?: Options<"gdbSelect">): any;

/** Sort a table's entries. */
declare function gdbSort(options: Options<"gdbSort">): boolean;
/** Sort a table's entries. */
declare function gdbSort(..._keys: [Handle | string | (Handle | string)[], ...(Handle | string | (Handle | string)[] | Options<"gdbSort">)[]]): boolean;

/** Add the rows of tables to a table. */
declare function gdbAppend(options: Options<"gdbAppend">): Table;
/** Add the rows of tables to a table. */
declare function gdbAppend(_src: Handle | Row[] | (Handle | Row[])[], options?: Options<"gdbAppend">): Table;
/** Add the rows of tables to a table. */
declare function gdbAppend(_src: Handle | Row[] | (Handle | Row[])[], _dest: Handle, options?: Options<"gdbAppend">): Table;
/** Add the rows of tables to a table. */
declare function gdbAppend(_src: Handle | Row[] | (Handle | Row[])[], _dest: Handle, _name: string): Table;

/** Add the columns of tables to a table. */
declare function gdbJoin(options: Options<"gdbJoin">): Table;
/** Add the columns of tables to a table. */
declare function gdbJoin(_src: Handle | Row[] | (Handle | Row[])[], options?: Options<"gdbJoin">): Table;
/** Add the columns of tables to a table. */
declare function gdbJoin(_src: Handle | Row[] | (Handle | Row[])[], _dest: Handle, options?: Options<"gdbJoin">): Table;
/** Add the columns of tables to a table. */
declare function gdbJoin(_src: Handle | Row[] | (Handle | Row[])[], _dest: Handle, _name: string): Table;

/** Return values of an entry. */
declare function gdbGet(options: Options<"gdbGet">): any;
/** Return values of an entry. */
declare function gdbGet(_entry: Handle, options: Options<"gdbGet">): any;
/** Return values of an entry. */
declare function gdbGet(_entry: Handle, ..._vars: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"gdbGet">)[]]): any;

/** Return the values of cells. */
declare function gdbGetVal(options: Options<"gdbGetVal">): any;
/** Return the values of cells. */
declare function gdbGetVal(_cells: Handle | Handle[], options?: Options<"gdbGetVal">): any;
/** Return the values of cells. */
declare function gdbGetVal(_cells: Handle | Handle[], _notrim: boolean): any;

/** Tell which of an entry's cells have a value. */
declare function gdbTest(options: Options<"gdbTest">): any;
/** Tell which of an entry's cells have a value. */
declare function gdbTest(_entry: Handle, options: Options<"gdbTest">): any;
/** Tell which of an entry's cells have a value. */
declare function gdbTest(_entry: Handle, ..._vars: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"gdbTest">)[]]): any;

/** Tell which cells have a value. */
declare function gdbTestVal(options: Options<"gdbTestVal">): any;
/** Tell which cells have a value. */
declare function gdbTestVal(_cells: Handle | Handle[]): any;

/** Set values of an entry, and return how many. */
declare function gdbSet(options: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSet(_entry: Handle, options: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSet(_entry: Handle, _vars: string | number | (string | number)[], options?: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSet(_entry: Handle, _vars: string | number | (string | number)[], ..._values: [Cell | boolean | (Cell | boolean)[], ...(Cell | boolean | (Cell | boolean)[] | Options<"gdbSet">)[]]): number;
/** Set values of an entry, and return how many. */
declare function gdbSetValByVar(options: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSetValByVar(_entry: Handle, options: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSetValByVar(_entry: Handle, _vars: string | number | (string | number)[], options?: Options<"gdbSet">): number;
/** Set values of an entry, and return how many. */
declare function gdbSetValByVar(_entry: Handle, _vars: string | number | (string | number)[], ..._values: [Cell | boolean | (Cell | boolean)[], ...(Cell | boolean | (Cell | boolean)[] | Options<"gdbSet">)[]]): number;

/** Set the values of cells, and return how many. */
declare function gdbSetVal(options: Options<"gdbSetVal">): number;
/** Set the values of cells, and return how many. */
declare function gdbSetVal(_cells: Handle | Handle[], options?: Options<"gdbSetVal">): number;
/** Set the values of cells, and return how many. */
declare function gdbSetVal(_cells: Handle | Handle[], ..._values: [Cell | boolean | (Cell | boolean)[], ...(Cell | boolean | (Cell | boolean)[] | Options<"gdbSetVal">)[]]): number;

/** Give a column one value in some rows of a table. */
declare function setCells(options: Options<"setCells">): void;
/** Give a column one value in some rows of a table. */
declare function setCells(_table: Handle, options: Options<"setCells">): void;
/** Give a column one value in some rows of a table. */
declare function setCells(_table: Handle, _column: string, options: Options<"setCells">): void;
/** Give a column one value in some rows of a table. */
declare function setCells(_table: Handle, _column: string, _value: string, options: Options<"setCells">): void;
/** Give a column one value in some rows of a table. */
declare function setCells(_table: Handle, _column: string, _value: string, ..._rows: [number | string | (number | string)[], ...(number | string | (number | string)[] | Options<"setCells">)[]]): void;

/** Delete rows of a table. */
declare function deleteRows(options: Options<"deleteRows">): void;
/** Delete rows of a table. */
declare function deleteRows(_table: Handle, options: Options<"deleteRows">): void;
/** Delete rows of a table. */
declare function deleteRows(_table: Handle, ..._rows: [number | string | (number | string)[], ...(number | string | (number | string)[] | Options<"deleteRows">)[]]): void;

/** Find a dBase, table or variable by its name. */
declare function gdbFind(options: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFind(_parent: Handle, options: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFind(_parent: Handle, _name: string, options?: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFind(_parent: Handle, _name: string, _all: boolean): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFindByName(options: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFindByName(_parent: Handle, options: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFindByName(_parent: Handle, _name: string, options?: Options<"gdbFind">): any;
/** Find a dBase, table or variable by its name. */
declare function gdbFindByName(_parent: Handle, _name: string, _all: boolean): any;

/** Return the first dBase of the root, table of a dBase, or entry of a table. */
declare function gdbFirst(options: Options<"gdbFirst">): any;
/** Return the first dBase of the root, table of a dBase, or entry of a table. */
declare function gdbFirst(_object: Handle): any;

/** Return the last dBase of the root, table of a dBase, or entry of a table. */
declare function gdbLast(options: Options<"gdbLast">): any;
/** Return the last dBase of the root, table of a dBase, or entry of a table. */
declare function gdbLast(_object: Handle): any;

/** Return the next entry, variable, text, table or dBase. */
declare function gdbNext(options: Options<"gdbNext">): any;
/** Return the next entry, variable, text, table or dBase. */
declare function gdbNext(_objects: Handle | Handle[], options?: Options<"gdbNext">): any;
/** Return the next entry, variable, text, table or dBase. */
declare function gdbNext(_objects: Handle | Handle[], _n: number | "last"): any;

/** Return the previous entry, variable, text, table or dBase. */
declare function gdbPrev(options: Options<"gdbPrev">): any;
/** Return the previous entry, variable, text, table or dBase. */
declare function gdbPrev(_objects: Handle | Handle[], options?: Options<"gdbPrev">): any;
/** Return the previous entry, variable, text, table or dBase. */
declare function gdbPrev(_objects: Handle | Handle[], _n: number | "last"): any;

/** Return the cell of the next variable. */
declare function gdbEast(options: Options<"gdbEast">): any;
/** Return the cell of the next variable. */
declare function gdbEast(_cells: Handle | Handle[], options?: Options<"gdbEast">): any;
/** Return the cell of the next variable. */
declare function gdbEast(_cells: Handle | Handle[], _n: number | "last"): any;

/** Return the cell of the previous variable. */
declare function gdbWest(options: Options<"gdbWest">): any;
/** Return the cell of the previous variable. */
declare function gdbWest(_cells: Handle | Handle[], options?: Options<"gdbWest">): any;
/** Return the cell of the previous variable. */
declare function gdbWest(_cells: Handle | Handle[], _n: number | "last"): any;

/** Return the cell of the previous entry. */
declare function gdbNorth(options: Options<"gdbNorth">): any;
/** Return the cell of the previous entry. */
declare function gdbNorth(_cells: Handle | Handle[], options?: Options<"gdbNorth">): any;
/** Return the cell of the previous entry. */
declare function gdbNorth(_cells: Handle | Handle[], _n: number | "last"): any;

/** Return the cell of the next entry. */
declare function gdbSouth(options: Options<"gdbSouth">): any;
/** Return the cell of the next entry. */
declare function gdbSouth(_cells: Handle | Handle[], options?: Options<"gdbSouth">): any;
/** Return the cell of the next entry. */
declare function gdbSouth(_cells: Handle | Handle[], _n: number | "last"): any;

/** Let two entries, variables, texts, tables or dBases change places. */
declare function gdbSwap(options: Options<"gdbSwap">): boolean;
/** Let two entries, variables, texts, tables or dBases change places. */
declare function gdbSwap(_one: Handle, options: Options<"gdbSwap">): boolean;
/** Let two entries, variables, texts, tables or dBases change places. */
declare function gdbSwap(_one: Handle, _other: Handle): boolean;

/** Reverse a list, and return what is now first. */
declare function gdbReverse(options: Options<"gdbReverse">): any;
/** Reverse a list, and return what is now first. */
declare function gdbReverse(_object: Handle): any;

/** Return the parameters of an object. */
declare function gdbGetInfo(options: Options<"gdbGetInfo">): any;
/** Return the parameters of an object. */
declare function gdbGetInfo(_object: Handle, options?: Options<"gdbGetInfo">): any;
/** Return the parameters of an object. */
declare function gdbGetInfo(_object: Handle, ..._parms: [string | number | (string | number)[] | (string | number | (string | number)[])[], ...(string | number | (string | number)[] | (string | number | (string | number)[])[] | Options<"gdbGetInfo">)[]]): any;

/** Rename an object, or set a variable's format or the value of a cell or text. */
declare function gdbSetInfo(options: Options<"gdbSetInfo">): boolean;
/** Rename an object, or set a variable's format or the value of a cell or text. */
declare function gdbSetInfo(_object: Handle, options?: Options<"gdbSetInfo">): boolean;
/** Rename an object, or set a variable's format or the value of a cell or text. */
declare function gdbSetInfo(_object: Handle, _name: string, options?: Options<"gdbSetInfo">): boolean;
/** Rename an object, or set a variable's format or the value of a cell or text. */
declare function gdbSetInfo(_object: Handle, _name: string, _varFmt: string, options?: Options<"gdbSetInfo">): boolean;
/** Rename an object, or set a variable's format or the value of a cell or text. */
declare function gdbSetInfo(_object: Handle, _name: string, _varFmt: string, _value: Cell | boolean | (Cell | boolean)[]): boolean;

/** Start a script's work with tables, and return the root. */
declare function gdbInit(): number;

/** Test handles, or count the faults in the hierarchy. */
declare function gdbCheck(options?: Options<"gdbCheck">): any;
/** Test handles, or count the faults in the hierarchy. */
declare function gdbCheck(..._handles: [Handle | (Handle)[], ...(Handle | (Handle)[] | Options<"gdbCheck">)[]]): any;

/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(options: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", options?: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", _name: string, options?: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", _name: string, _parent: Handle, options?: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", _name: string, _parent: Handle, _varType: "int" | "integer" | "float" | "double" | "real" | "string" | "text" | "char", options?: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", _name: string, _parent: Handle, _varType: "int" | "integer" | "float" | "double" | "real" | "string" | "text" | "char", _varFmt: string, options?: Options<"gdbCreate">): any;
/** Create a dBase, a table, a variable or an entry. */
declare function gdbCreate(_kind: "dBase" | "table" | "variable" | "entry", _name: string, _parent: Handle, _varType: "int" | "integer" | "float" | "double" | "real" | "string" | "text" | "char", _varFmt: string, _result: string | Handle): any;

/** Destroy objects with all that they hold, and return how many were named. */
declare function gdbDestroy(options: Options<"gdbDestroy">): number;
/** Destroy objects with all that they hold, and return how many were named. */
declare function gdbDestroy(..._handles: [Handle | Handle[] | (Handle | Handle[])[], ...(Handle | Handle[] | (Handle | Handle[])[] | Options<"gdbDestroy">)[]]): number;

/** Add a line of text to a table or dBase. */
declare function gdbAddAnnotation(options: Options<"gdbAddAnnotation">): boolean;
/** Add a line of text to a table or dBase. */
declare function gdbAddAnnotation(_object: Handle, options: Options<"gdbAddAnnotation">): boolean;
/** Add a line of text to a table or dBase. */
declare function gdbAddAnnotation(_object: Handle, ..._text: [string, ...(string | Options<"gdbAddAnnotation">)[]]): boolean;

/** Delete all REMARK and DATA lines of a table or dBase. */
declare function gdbDeleteAnnotation(options: Options<"gdbDeleteAnnotation">): boolean;
/** Delete all REMARK and DATA lines of a table or dBase. */
declare function gdbDeleteAnnotation(_object: Handle): boolean;

/** Return an atom's X, Y and Z. */
declare function pdbCoords(options: Options<"pdbCoords">): [number, number, number];
/** Return an atom's X, Y and Z. */
declare function pdbCoords(_entry: Handle): [number, number, number];

/** Return the distance between two atoms, in Å. */
declare function pdbDist(options: Options<"pdbDist">): number;
/** Return the distance between two atoms, in Å. */
declare function pdbDist(_first: Handle, options: Options<"pdbDist">): number;
/** Return the distance between two atoms, in Å. */
declare function pdbDist(_first: Handle, _second: Handle): number;

/** Return the angle of three atoms, or the dihedral of four, in degrees. */
declare function pdbAngle(options: Options<"pdbAngle">): number;
/** Return the angle of three atoms, or the dihedral of four, in degrees. */
declare function pdbAngle(_first: Handle, options: Options<"pdbAngle">): number;
/** Return the angle of three atoms, or the dihedral of four, in degrees. */
declare function pdbAngle(_first: Handle, _second: Handle, options: Options<"pdbAngle">): number;
/** Return the angle of three atoms, or the dihedral of four, in degrees. */
declare function pdbAngle(_first: Handle, _second: Handle, _third: Handle, options?: Options<"pdbAngle">): number;
/** Return the angle of three atoms, or the dihedral of four, in degrees. */
declare function pdbAngle(_first: Handle, _second: Handle, _third: Handle, _fourth: Handle): number;

/** Return the dihedral of four atoms, from -180 to 180 degrees. */
declare function pdbDihedral(options: Options<"pdbDihedral">): number;
/** Return the dihedral of four atoms, from -180 to 180 degrees. */
declare function pdbDihedral(_first: Handle, options: Options<"pdbDihedral">): number;
/** Return the dihedral of four atoms, from -180 to 180 degrees. */
declare function pdbDihedral(_first: Handle, _second: Handle, options: Options<"pdbDihedral">): number;
/** Return the dihedral of four atoms, from -180 to 180 degrees. */
declare function pdbDihedral(_first: Handle, _second: Handle, _third: Handle, options: Options<"pdbDihedral">): number;
/** Return the dihedral of four atoms, from -180 to 180 degrees. */
declare function pdbDihedral(_first: Handle, _second: Handle, _third: Handle, _fourth: Handle): number;

/** Draw a table's columns against another. */
declare function plotColumns(options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number | string, options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number | string, _x: string, options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number | string, _x: string, ..._y: [string | (string)[], ...(string | (string)[] | Options<"plotColumns">)[]]): void;

/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, options?: Options<"peakPick">): Table;
/** Pick 1D or 2D spectra within given limits, whatever is in view. */
declare function peakPick(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _append: boolean, _internal: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number, _fancy: boolean, _w1Gran: number, _interpolate: boolean, _original: boolean, options?: Options<"peakPick">): Table;

/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w2Range: number[], options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w2Range: number[], _w2Gran: number, options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w2Range: number[], _w2Gran: number, _noiseFilt: 0 | 1 | 2, options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w2Range: number[], _w2Gran: number, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, options?: Options<"peakPick1D">): Table;
/** Return the peaks of a 1D spectrum, without storing them. */
declare function peakPick1D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w2Range: number[], _w2Gran: number, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, _interpolate: boolean): Table;

/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, _w1Gran: number, options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, _w1Gran: number, _w2Gran: number, options?: Options<"peakPick2D">): Table;
/** Return the peaks of a 2D spectrum, without storing them. */
declare function peakPick2D(_spectra: string | number | (string | number)[], _inFile: ViewData | number[][] | number[], _w1Range: number[], _w2Range: number[], _fancy: boolean, _noiseFilt: 0 | 1 | 2, _maxOnly: boolean, _w1Gran: number, _w2Gran: number, _interpolate: boolean): Table;

/** Join two peak lists. */
declare function appendPeak(options?: Options<"appendPeak">): Table;
/** Join two peak lists. */
declare function appendPeak(_newList: Table | Row[] | number, options?: Options<"appendPeak">): Table;
/** Join two peak lists. */
declare function appendPeak(_newList: Table | Row[] | number, _oldList: Table | Row[] | number): Table;

/** Tell whether a 1D signal fails to stand out from the data about it. */
declare function isNoise(options: Options<"isNoise">): boolean;
/** Tell whether a 1D signal fails to stand out from the data about it. */
declare function isNoise(_x: number, options: Options<"isNoise">): boolean;
/** Tell whether a 1D signal fails to stand out from the data about it. */
declare function isNoise(_x: number, _data: number[] | Float32Array | Float64Array, options?: Options<"isNoise">): boolean;
/** Tell whether a 1D signal fails to stand out from the data about it. */
declare function isNoise(_x: number, _data: number[] | Float32Array | Float64Array, _thresh: number): boolean;

/** Find the points that exceed all their neighbours. */
declare function localMax(options: Options<"localMax">): number[];
/** Find the points that exceed all their neighbours. */
declare function localMax(_x: ViewData | number[][] | number[], options?: Options<"localMax">): number[];
/** Find the points that exceed all their neighbours. */
declare function localMax(_x: ViewData | number[][] | number[], _thresh: number, options?: Options<"localMax">): number[];
/** Find the points that exceed all their neighbours. */
declare function localMax(_x: ViewData | number[][] | number[], _thresh: number, _noiseFilt: 0 | 1 | 2): number[];

/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, _w2Pad: number, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, _w2Pad: number, _invert: boolean, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, _w2Pad: number, _invert: boolean, _returnInc: boolean, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, _w2Pad: number, _invert: boolean, _returnInc: boolean, _returnSeq: boolean, options?: Options<"matchShift">): { w1: number[] | null; w2: number[] | null };
/** Find the points of a spectrum that are nearest to given shifts. */
declare function matchShift(_inFolder: string | number | object, _w1: number | number[], _w2: number | number[], _w1Pad: number, _w2Pad: number, _invert: boolean, _returnInc: boolean, _returnSeq: boolean, _overRange: boolean): { w1: number[] | null; w2: number[] | null };

/** Find the shifts and the height of the strongest point. */
declare function maxShift(options?: Options<"maxShift">): { w1: number | null; w2: number; Height: number };
/** Find the shifts and the height of the strongest point. */
declare function maxShift(_inFile: ViewData | number[][] | number[], options?: Options<"maxShift">): { w1: number | null; w2: number; Height: number };
/** Find the shifts and the height of the strongest point. */
declare function maxShift(_inFile: ViewData | number[][] | number[], _invert: boolean, options?: Options<"maxShift">): { w1: number | null; w2: number; Height: number };
/** Find the shifts and the height of the strongest point. */
declare function maxShift(_inFile: ViewData | number[][] | number[], _invert: boolean, _conDisp: boolean[], options?: Options<"maxShift">): { w1: number | null; w2: number; Height: number };
/** Find the shifts and the height of the strongest point. */
declare function maxShift(_inFile: ViewData | number[][] | number[], _invert: boolean, _conDisp: boolean[], _massCenter: boolean): { w1: number | null; w2: number; Height: number };

/** Sum the points of 1D data, or the visible points of 2D data. */
declare function peakVolume(options?: Options<"peakVolume">): number;
/** Sum the points of 1D data, or the visible points of 2D data. */
declare function peakVolume(_inFile: ViewData | number[][] | number[], options?: Options<"peakVolume">): number;
/** Sum the points of 1D data, or the visible points of 2D data. */
declare function peakVolume(_inFile: ViewData | number[][] | number[], _gran: number, options?: Options<"peakVolume">): number;
/** Sum the points of 1D data, or the visible points of 2D data. */
declare function peakVolume(_inFile: ViewData | number[][] | number[], _gran: number, _cVol: boolean, options?: Options<"peakVolume">): number;
/** Sum the points of 1D data, or the visible points of 2D data. */
declare function peakVolume(_inFile: ViewData | number[][] | number[], _gran: number, _cVol: boolean, _baselineCorr: boolean): number;

/** Find the strongest point of a box in each of several spectra. */
declare function regionMax(options?: Options<"regionMax">): Table;
/** Find the strongest point of a box in each of several spectra. */
declare function regionMax(..._spectra: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"regionMax">)[]]): Table;

/** The name of the current spectrum. */
declare const currentSpectrum: string | null;

/** The open spectra by name, each with its file.par, graphics.par and peak.list. */
declare const fileFolder: Record<string, FileFolderEntry>;

/** Return the current spectrum's key in fileFolder, which is its name. */
declare function wc(): string;

/** The ROI table. */
declare const roiTable: Table;

/** The last result of rSum. */
declare const roiSummary: Table | null;

/** The names of the overlaid spectra, in order. */
declare const overlayList: string[];

/** The settings that all spectra share, under rNMR's names. */
declare const globalSettings: Record<string, any>;

/** The preferences, under rNMR's names. */
declare const defaultSettings: Record<string, any>;

/** Read a spectrum's header, noise and extremes, under rNMR's names. */
declare function ucsfHead(options?: Options<"ucsfHead">): { "file.par": Record<string, any> };
/** Read a spectrum's header, noise and extremes, under rNMR's names. */
declare function ucsfHead(_fileName: string | number, options?: Options<"ucsfHead">): { "file.par": Record<string, any> };
/** Read a spectrum's header, noise and extremes, under rNMR's names. */
declare function ucsfHead(_fileName: string | number, _printInfo: boolean): { "file.par": Record<string, any> };

/** Read the points of a 1D spectrum. */
declare function ucsf1D(options?: Options<"ucsf1D">): SpectrumData;
/** Read the points of a 1D spectrum. */
declare function ucsf1D(_fileName: string | number, options?: Options<"ucsf1D">): SpectrumData;
/** Read the points of a 1D spectrum. */
declare function ucsf1D(_fileName: string | number, _w2Range: number[]): SpectrumData;

/** Read the points of a 2D spectrum, or of a 1D one. */
declare function ucsf2D(options?: Options<"ucsf2D">): SpectrumData;
/** Read the points of a 2D spectrum, or of a 1D one. */
declare function ucsf2D(_fileName: string | number, options?: Options<"ucsf2D">): SpectrumData;
/** Read the points of a 2D spectrum, or of a 1D one. */
declare function ucsf2D(_fileName: string | number, _w1Range: number[], options?: Options<"ucsf2D">): SpectrumData;
/** Read the points of a 2D spectrum, or of a 1D one. */
declare function ucsf2D(_fileName: string | number, _w1Range: number[], _w2Range: number[]): SpectrumData;

/** Cluster, edit, fit and check peaks with peakipy's arguments and files. */
declare function peakipy(options: Options<"peakipy">): void;
/** Cluster, edit, fit and check peaks with peakipy's arguments and files. */
declare function peakipy(_action: "read" | "edit" | "fit" | "check", options?: Options<"peakipy">): void;
/** Cluster, edit, fit and check peaks with peakipy's arguments and files. */
declare function peakipy(_action: "read" | "edit" | "fit" | "check", ..._words: [string | (string)[], ...(string | (string)[] | Options<"peakipy">)[]]): void;

/** Set or show the preferences. */
declare function ep(options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", _theta: number, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", _theta: number, _phi: number, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", _theta: number, _phi: number, _asp: number, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", _theta: number, _phi: number, _asp: number, _positive: string, options?: Options<"ep">): Record<string, any> | undefined;
/** Set or show the preferences. */
declare function ep(_clevel: number | "auto", _noise: "measured" | "rnmr", _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _type: "auto" | "contour" | "filled" | "image" | "persp", _theta: number, _phi: number, _asp: number, _positive: string, _negative: string, options?: Options<"ep">): Record<string, any> | undefined;

/** Return a text file's content. */
declare function readText(options: Options<"readText">): string;
/** Return a text file's content. */
declare function readText(_file: string): string;

/** Write text to a file, as UTF-8. */
declare function writeText(options: Options<"writeText">): void;
/** Write text to a file, as UTF-8. */
declare function writeText(_file: string, options: Options<"writeText">): void;
/** Write text to a file, as UTF-8. */
declare function writeText(_file: string, _text: string, options?: Options<"writeText">): void;
/** Write text to a file, as UTF-8. */
declare function writeText(_file: string, _text: string, _append: boolean): void;

/** List the paths that match a pattern, with run2 before run10. */
declare function glob(options: Options<"glob">): string[];
/** List the paths that match a pattern, with run2 before run10. */
declare function glob(_pattern: string): string[];

/** Tell whether a file or folder exists. */
declare function fileExists(options: Options<"fileExists">): boolean;
/** Tell whether a file or folder exists. */
declare function fileExists(_path: string): boolean;

/** Save the workspace. */
declare function ws(options: Options<"ws">): void;
/** Save the workspace. */
declare function ws(_file: string): void;
/** Save the workspace. */
declare function saveWorkspace(options: Options<"ws">): void;
/** Save the workspace. */
declare function saveWorkspace(_file: string): void;

/** Load a workspace in place of the present one. */
declare function wl(options: Options<"wl">): void;
/** Load a workspace in place of the present one. */
declare function wl(_file: string): void;
/** Load a workspace in place of the present one. */
declare function loadWorkspace(options: Options<"wl">): void;
/** Load a workspace in place of the present one. */
declare function loadWorkspace(_file: string): void;

/** Restore the backup of an earlier console. */
declare function rb(options?: Options<"rb">): void;
/** Restore the backup of an earlier console. */
declare function rb(_number: number, options?: Options<"rb">): void;
/** Restore the backup of an earlier console. */
declare function rb(_number: number, _list: boolean): void;
/** Restore the backup of an earlier console. */
declare function restoreBackup(options?: Options<"rb">): void;
/** Restore the backup of an earlier console. */
declare function restoreBackup(_number: number, options?: Options<"rb">): void;
/** Restore the backup of an earlier console. */
declare function restoreBackup(_number: number, _list: boolean): void;

/** Run a macro once for each file, and join the tables that it returns. */
declare function batch(options: Options<"batch">): Table | undefined;
/** Run a macro once for each file, and join the tables that it returns. */
declare function batch(_macro: string, options: Options<"batch">): Table | undefined;
/** Run a macro once for each file, and join the tables that it returns. */
declare function batch(_macro: string, ..._files: [string | (string)[], ...(string | (string)[] | Options<"batch">)[]]): Table | undefined;

/** Undo the last change. */
declare function ud(): void;
/** Undo the last change. */
declare function undo(): void;

/** Redo what was undone. */
declare function rd(): void;
/** Redo what was undone. */
declare function redo(): void;

/** Run a macro here, so that its variables and functions remain. */
declare function source(options: Options<"source">): unknown;
/** Run a macro here, so that its variables and functions remain. */
declare function source(_file: string, options?: Options<"source">): unknown;
/** Run a macro here, so that its variables and functions remain. */
declare function source(_file: string, ..._args: [string | (string)[], ...(string | (string)[] | Options<"source">)[]]): unknown;

/** List the commands, or explain one. */
declare function help(options?: Options<"help">): void;
/** List the commands, or explain one. */
declare function help(_topic: string): void;

/** Say what the terminal can show, how that was found, and how to override it. */
declare function doctor(): void;

/** Leave nmrsh. */
declare function exit(options?: Options<"exit">): void;
/** Leave nmrsh. */
declare function exit(_status: number): void;
/** Leave nmrsh. */
declare function quit(options?: Options<"exit">): void;
/** Leave nmrsh. */
declare function quit(_status: number): void;

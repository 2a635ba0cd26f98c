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

/** The words after the macro's name. */
declare const args: string[];
declare function print(...values: unknown[]): void;
declare const console: Record<"log" | "info" | "table" | "warn" | "error", (...values: unknown[]) => void>;

// For calls as rNMR's pages print them.
declare function c<T>(...values: (T | T[])[]): T[];
declare const TRUE: true, FALSE: false, NULL: null, NA: null;

interface SpectrumInfo {
  name: string; format: string; shape: number[]; noise: number; zeroOffset: number; min: number; max: number;
  axes: {
    label: string; size: number; obsMHz: number; swHz: number; firstPpm: number; lastPpm: number;
    domain: "frequency" | "time" | "pseudo"; complex: boolean; role: string; acquired?: number;
  }[];
  arrayed?: Record<string, (number | string)[]>;
}

interface ViewData { shape: number[]; data: Float32Array; w1: number[] | null; w2: number[] | null }

interface ContourSettings { clevel: number; nlevels: number; spacing: string; factor: number; signs: string; levels: number[] }

interface ViewInfo { name: string; w1: number[] | null; w2: number[]; plane: number; planes: number; bottom?: number; top?: number }

interface RegionData { shape: number[]; data: ArrayLike<number | boolean> }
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
  };
  fc: {
    /** the spectra to close, if not the current one (also fileName) */
    names: string | number | (string | number)[];
    /** close every spectrum (default false) */
    all: boolean;
  };
  ss: {
    /** its name, or its number in fs (also fileName) */
    name: string | number;
  };
  fs: {
    /** reorder the list by this */
    sort: "name" | "path" | "size" | "date";
    /** turn the order round (default false) */
    reverse: boolean;
  };
  specInfo: {
    /** an open spectrum or a file, if not the current spectrum */
    name: string | number;
  };
  specWrite: {
    /** the file to write */
    file: string;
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
    /** the plane's number */
    number: number;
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
    /** the file to write */
    out: string;
    /** the picture's width (px) */
    width: number;
    /** the picture's height (px) */
    height: number;
    /** in place of the spectrum's name; "" for none */
    title: string;
    /** in place of the contour level; "" for none */
    caption: string;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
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
    /** geometric, as at first: each level is factor times the last; linear: multiples of the lowest */
    spacing: "geometric" | "linear";
    /** the ratio of geometric levels; 1.4 at first */
    factor: number;
    /** which contours to show */
    signs: "both" | "positive" | "negative";
    /** rNMR's way to give the signs: positive, negative */
    conDisp: boolean[];
    /** the spectra to change, if not the current one (also fileName) */
    spectra: string | number | (string | number)[];
    /** change every open spectrum (default false) */
    all: boolean;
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
    /** 1D spectra (also proj.color) */
    trace: string;
    /** peak markers and labels (also peak.color) */
    peaks: string;
    /** axes and titles */
    axes: string;
    /** the background (also bg) */
    background: string;
    /** first forget the colours that were set (default false) */
    defaults: boolean;
    /** the spectra to change, if not the current one (also fileName) */
    spectra: string | number | (string | number)[];
    /** change every open spectrum (default false) */
    all: boolean;
  };
  pa: {
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (points; default 2) */
    w2Gran: number;
  };
  paAll: {
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (points; default 2) */
    w2Gran: number;
  };
  pw: {
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (points; default 2) */
    w2Gran: number;
  };
  pwAll: {
    /** add to the peak list rather than replace it (default true) */
    append: boolean;
    /** the noise filter for this call, in place of nf's */
    noiseFilt: 0 | 1 | 2;
    /** 1D: a peak is the largest value this far to each side (points; default 2) */
    w2Gran: number;
  };
  peakList: {
    /** the spectrum, if not the current one */
    name: string | number;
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
    /** the 1D threshold above the zero offset; 6 at first (σ) */
    thresh1D: number;
    /** the noise filter, as in nf */
    noiseFilt: 0 | 1 | 2;
  };
  importPeaks: {
    /** the list to read */
    file: string;
    /** add to the peak list rather than replace it (default false) */
    append: boolean;
    /** the decimal mark, for a file that leaves it in doubt */
    decimal: "point" | "comma";
  };
  exportPeaks: {
    /** the file to write */
    file: string;
  };
  fitRegion: {
    /** {shape, data}, as ed returns it, or arrays within arrays */
    region: RegionData | ArrayLike<any>;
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
    wmask: RegionData | ArrayLike<any>;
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
  gdbWrite: {
    /** the table, or an array of rows */
    table: Table | Row[] | number;
    /** the file to write */
    file: string;
  };
  plotColumns: {
    /** the table */
    table: Table | Row[] | number;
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
    /** above the picture */
    title: string;
    /** in place of the x column's name */
    xLabel: string;
    /** in place of the y column's name */
    yLabel: string;
    /** the values at the left and the right */
    xRange: number[];
    /** the values at the bottom and the top */
    yRange: number[];
    /** the .png, .svg or .pdf file to write, in place of drawing in the terminal */
    out: string;
    /** the picture's width (px) */
    width: number;
    /** the picture's height (px) */
    height: number;
    /** dark is the terminal's default, light that of files */
    theme: "dark" | "light";
  };
  readText: {
    /** the file to read */
    file: string;
  };
  writeText: {
    /** the file to write */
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
  source: {
    /** the macro */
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

/** Open spectra; the last becomes current. */
declare function fo(options: Options<"fo">): void;
/** Open spectra; the last becomes current. */
declare function fo(..._paths: [string | (string)[], ...(string | (string)[] | Options<"fo">)[]]): void;

/** Close spectra. */
declare function fc(options?: Options<"fc">): void;
/** Close spectra. */
declare function fc(..._names: [string | number | (string | number)[], ...(string | number | (string | number)[] | Options<"fc">)[]]): void;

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

/** Describe a spectrum: format, shape, noise, extremes and axes. */
declare function specInfo(options?: Options<"specInfo">): SpectrumInfo;
/** Describe a spectrum: format, shape, noise, extremes and axes. */
declare function specInfo(_name: string | number): SpectrumInfo;

/** Extract the data in view. */
declare function ed(): ViewData;

/** Write the whole of the current spectrum to a file. */
declare function specWrite(options: Options<"specWrite">): void;
/** Write the whole of the current spectrum to a file. */
declare function specWrite(_file: string): void;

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
declare function plane(_number: number, options?: Options<"plane">): number | undefined;
/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(_number: number, _z: number, options?: Options<"plane">): number | undefined;
/** Go to a plane of a 3D or 4D spectrum or a series, or tell which is in view. */
declare function plane(_number: number, _z: number, _a: number): number | undefined;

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
declare function plot(_out: string, _width: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number, _height: number, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number, _height: number, _title: string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number, _height: number, _title: string, _caption: string, options?: Options<"plot">): void;
/** Draw the view, in the terminal or into a file. */
declare function plot(_out: string, _width: number, _height: number, _title: string, _caption: string, _theme: "dark" | "light"): void;

/** Draw the view again in the terminal. */
declare function dd(): void;
/** Draw the view again in the terminal. */
declare function refresh(): void;
/** Draw the view again in the terminal. */
declare function da(): void;

/** Draw the view with this many contours. */
declare function dr(options?: Options<"dr">): void;
/** Draw the view with this many contours. */
declare function dr(_nlevels: number): void;

/** Set or show the contour settings. */
declare function ct(options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, _nlevels: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
declare function ct(_clevel: number, _nlevels: number, _spacing: "geometric" | "linear", _factor: number, _signs: "both" | "positive" | "negative", _conDisp: boolean[], options?: Options<"ct">): ContourSettings | undefined;
/** Set or show the contour settings. */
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

/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, options?: Options<"pa">): Table;
/** Pick the whole of the current spectrum, replacing its peak list. */
declare function pa(_noiseFilt: 0 | 1 | 2, _w2Gran: number): Table;

/** Pick the whole of every open spectrum. */
declare function paAll(options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, options?: Options<"paAll">): Table;
/** Pick the whole of every open spectrum. */
declare function paAll(_noiseFilt: 0 | 1 | 2, _w2Gran: number): Table;

/** Pick the peaks in view. */
declare function pw(options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"pw">): Table;
/** Pick the peaks in view. */
declare function pw(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number): Table;

/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, options?: Options<"pwAll">): Table;
/** Pick the current view's shifts in every open spectrum of the same nuclei. */
declare function pwAll(_append: boolean, _noiseFilt: 0 | 1 | 2, _w2Gran: number): Table;

/** Return a spectrum's peak list. */
declare function peakList(options?: Options<"peakList">): Table;
/** Return a spectrum's peak list. */
declare function peakList(_name: string | number): Table;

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

/** Set or show the settings of peak picking. */
declare function pp(options?: Options<"pp">): { thresh1D: number; noiseFilt: number } | undefined;
/** Set or show the settings of peak picking. */
declare function pp(_thresh1D: number, options?: Options<"pp">): { thresh1D: number; noiseFilt: number } | undefined;
/** Set or show the settings of peak picking. */
declare function pp(_thresh1D: number, _noiseFilt: 0 | 1 | 2): { thresh1D: number; noiseFilt: number } | undefined;

/** Read a peak list for the current spectrum. */
declare function importPeaks(options: Options<"importPeaks">): Table;
/** Read a peak list for the current spectrum. */
declare function importPeaks(_file: string, options?: Options<"importPeaks">): Table;
/** Read a peak list for the current spectrum. */
declare function importPeaks(_file: string, _append: boolean, options?: Options<"importPeaks">): Table;
/** Read a peak list for the current spectrum. */
declare function importPeaks(_file: string, _append: boolean, _decimal: "point" | "comma"): Table;

/** Write the current spectrum's peak list. */
declare function exportPeaks(options: Options<"exportPeaks">): void;
/** Write the current spectrum's peak list. */
declare function exportPeaks(_file: string): void;

/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fitRegion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, _ftol: number): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], options: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, options?: Options<"fitRegion">): RegionFit;
/** Fit a sum of peaks to an array of any dimension. */
declare function fit_NDregion(_region: RegionData | ArrayLike<any>, _lineshapes: RegionLineshape[], _params: number[][][], _amps: ArrayLike<number>, _bounds: ((RegionLimits[] | null)[] | null)[] | null, _ampbounds: RegionLimits[] | null, _wmask: RegionData | ArrayLike<any>, _errorFlag: boolean, _maxfev: number, _ftol: number): RegionFit;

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

/** Write any table. */
declare function gdbWrite(options: Options<"gdbWrite">): void;
/** Write any table. */
declare function gdbWrite(_table: Table | Row[] | number, options: Options<"gdbWrite">): void;
/** Write any table. */
declare function gdbWrite(_table: Table | Row[] | number, _file: string): void;

/** Draw a table's columns against another. */
declare function plotColumns(options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number, options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number, _x: string, options: Options<"plotColumns">): void;
/** Draw a table's columns against another. */
declare function plotColumns(_table: Table | Row[] | number, _x: string, ..._y: [string | (string)[], ...(string | (string)[] | Options<"plotColumns">)[]]): void;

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

// Strip plots of 3D spectra: one strip for each row of a peak table.
import { median } from "d3-array";
import { UserError } from "../../base/errors.js";
import { clamp, shortNumber } from "../../base/numbers.js";
import { count, listOf } from "../../base/text.js";
import { onAxes } from "../../formats/peak-lists/axes.js";
import { findPeakList, type PeakList, type SourceTable } from "../../formats/peak-lists/columns.js";
import { assignmentsOf, isUnassigned } from "../../gdb/peak-labels.js";
import { shiftNamesOf } from "../../gdb/peak-list.js";
import { cellAt, type Table } from "../../gdb/table.js";
import { wholeSlab } from "../../math/slab.js";
import type { Figure } from "../../render/figure.js";
import { paletteFor, type Theme } from "../../render/palette.js";
import { themedScene, type SceneSource } from "../../render/scene.js";
import { contourLayers, sceneAxisOf } from "../../render/spectrum-layers.js";
import type { Session } from "../../session/session.js";
import { contourLevels, initialAppearance } from "../../session/state.js";
import { fullRange, ppmPerPoint, type Axis, type PpmRange } from "../../spectrum/axis.js";
import { findAxis } from "../../spectrum/axis-names.js";
import { cutAxis } from "../../spectrum/cut.js";
import { cutSpectrum } from "../../spectrum/cut-spectrum.js";
import { heldSpectrum } from "../../spectrum/held.js";
import { targetAxis } from "../../spectrum/list-orientation.js";
import { nucleusOf, sameNucleus } from "../../spectrum/nucleus.js";
import { assignRoles, planeOf } from "../../spectrum/plane.js";
import { spectrumShape } from "../../spectrum/spectrum.js";
import { toWidthPoints, type Measure } from "../../spectrum/units.js";
import { shiftAxes, withRowPerPeak } from "../peaks/index.js";
import type { SourceSpectrum } from "../spectra/index.js";

export interface StripOptions {
  /** Axis names: across the strip, along it, and through it. */
  readonly x?: string;
  readonly y?: string;
  readonly z?: string;
  /** Half-widths: across the strip, and through it. */
  readonly dx: Measure;
  readonly dz: Measure;
  readonly range?: PpmRange;
  readonly xColumn?: string;
  readonly zColumn?: string;
  readonly label?: string;
  readonly clevel?: number;
  readonly perPage: number;
}

/** A spectrum with the indices of its axes across (x), along (y) and through (z) a strip. */
interface StripSource extends SourceSpectrum {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

interface Site {
  readonly label: string;
  readonly xPpm: number;
  readonly zPpm: number;
}

/** The colours of further spectra's positive contours. */
const FURTHER_COLOURS = ["#e08a00", "#a55fd6", "#00a3a3", "#d6498f"];

/**
 * By default x is the direct axis, z is ¹⁵N or else another nucleus than that of x, and y is the
 * axis left.
 */
function chooseAxes(source: SourceSpectrum, options: StripOptions): StripSource {
  const { spectrum } = source.data;
  const { axes } = spectrum;
  if (axes.length !== 3 || axes.some(({ domain }) => domain !== "frequency")) {
    throw new UserError(
      `strips are cut from spectra with three frequency axes, and ${source.name} has ${axes.filter(({ domain }) => domain === "frequency").length} among ${axes.length}`,
      axes.length === 4 ? "make it 3D with readROI -ndim 3" : undefined,
    );
  }
  const named = [options.x, options.y, options.z].map((name) =>
    name === undefined ? undefined : findAxis(spectrum, name, source.name),
  );
  const given = named.filter((place) => place !== undefined);
  if (new Set(given).size < given.length)
    throw new UserError(`-x, -y and -z must be different axes of ${source.name}`);
  const free = [assignRoles(spectrum).w2, 2, 1, 0].filter((place) => !given.includes(place));
  const x = named[0] ?? free[0];
  const left = free.filter((place) => place !== x);
  const z =
    named[2] ??
    left.find((place) => nucleusOf(axes[place]) === "15N") ??
    left.find((place) => !sameNucleus(axes[place], axes[x])) ??
    left[0];
  return { ...source, x, z, y: 3 - x - z };
}

/** The headings of a peak list's shifts, first that of the axis that is matched to `role`. */
function listedShifts(list: PeakList, spectrum: StripSource, role: "x" | "z"): string[] {
  const { axes } = spectrum.data.spectrum;
  const listed = shiftNamesOf(list.peaks);
  // An HSQC's list has only the axes across and through a strip.
  const stored =
    listed.length < 3
      ? [spectrum.x, spectrum.z]
      : shiftAxes(axes, assignRoles(spectrum.data.spectrum));
  const { names } = onAxes(
    list,
    stored.map((axis) => targetAxis(axes[axis])),
    listed.length < 3 ? undefined : stored.map((axis) => 2 - axis),
  );
  return [names[stored.indexOf(spectrum[role])] ?? [], listed]
    .flat()
    .flatMap((name) => list.headings.get(name) ?? []);
}

/**
 * The table's column of shifts for an axis: the one named after its label, or else the first of
 * `listed` whose median lies near its range.
 */
function shiftColumn(
  table: Table,
  listed: readonly string[],
  spectrum: StripSource,
  role: "x" | "z",
  taken?: string,
): string {
  const axis = spectrum.data.spectrum.axes[spectrum[role]];
  const isCalled = (name: string): boolean =>
    name.toLowerCase().replace(/_ppm$/, "") === axis.label.toLowerCase();
  const numeric = table.columns
    .filter(({ name, type }) => type === "number" && name !== taken)
    .map(({ name }) => name);
  const [high, low] = fullRange(axis);
  const fits = (name: string): boolean => {
    const middle = median(table.numbers(name)) ?? NaN;
    return middle <= high + (high - low) / 4 && middle >= low - (high - low) / 4;
  };
  const found =
    numeric.find(isCalled) ?? listed.filter((name) => numeric.includes(name)).find(fits);
  if (found !== undefined) return found;
  throw new UserError(
    `no column of the table has shifts on axis ${axis.label} of ${spectrum.name} (${shortNumber(high, 4)} to ${shortNumber(low, 4)} ppm)`,
    `name one of ${listOf(numeric.slice(0, 12), "or")} with -${role}Column, or another axis with -${role}`,
  );
}

/** An assignment, or else a name or the peak's number. */
function labelsOf(table: Table, peaks: Table | undefined, heading: string | undefined): string[] {
  const named = (heading === undefined ? ["Assignment", "ASS", "Label", "Name"] : []).flatMap(
    (name) => table.find(name) ?? [],
  );
  const column = heading === undefined ? named.at(0) : table.column(heading);
  const assignments = heading === undefined && peaks ? assignmentsOf(peaks) : undefined;
  return Array.from({ length: table.length }, (_, row) => {
    const other = column && (!assignments || column.name === "Name") ? cellAt(column, row) : null;
    const label =
      assignments?.[row] ?? (other === null || isUnassigned(String(other)) ? null : other);
    return String(label ?? peaks?.numbers("Index")[row] ?? row + 1);
  });
}

function sitesOf(
  session: Session,
  source: SourceTable,
  first: StripSource,
  options: StripOptions,
): Site[] {
  const found = findPeakList(source);
  const list = found && withRowPerPeak(found);
  const table = list ? source.table.take(list.rows) : source.table;
  const columnFor = (role: "x" | "z", taken?: string): string =>
    shiftColumn(table, list ? listedShifts(list, first, role) : [], first, role, taken);
  const xColumn = options.xColumn ?? columnFor("x", options.zColumn);
  const zColumn = options.zColumn ?? columnFor("z", xColumn);
  const [xs, zs] = [table.numbers(xColumn), table.numbers(zColumn)];
  const sites = labelsOf(table, list?.peaks, options.label)
    .map((label, row) => ({ label, xPpm: xs[row], zPpm: zs[row] }))
    .filter(({ xPpm, zPpm }) => Number.isFinite(xPpm + zPpm));
  const total = found?.peaks.find("Plane") ? table.length : source.table.length;
  const { axes } = first.data.spectrum;
  session.report.note(
    `${count(sites.length, "site")}: ${axes[first.x].label} from ${xColumn}, ${axes[first.z].label} from ${zColumn}`,
  );
  if (sites.length < total)
    session.report.warn(`${count(total - sites.length, "row")} without both shifts left out`);
  return sites;
}

const longAxis = ({ data, y }: StripSource): Axis => data.spectrum.axes[y];

/** Spectra whose long axes overlap share one scale, so that their peaks line up. */
function sharedRange(spectrum: StripSource, all: readonly StripSource[]): PpmRange {
  const [high, low] = fullRange(longAxis(spectrum));
  const ranges = all
    .filter((other) => sameNucleus(longAxis(other), longAxis(spectrum)))
    .map((other) => fullRange(longAxis(other)))
    .filter(([otherHigh, otherLow]) => otherHigh >= low && otherLow <= high);
  return [
    Math.max(...ranges.map((range) => range[0])),
    Math.min(...ranges.map((range) => range[1])),
  ];
}

interface StripColumn {
  readonly spectrum: StripSource;
  readonly range: PpmRange;
  readonly colour?: string;
}

function stripScene(
  session: Session,
  column: StripColumn,
  site: Site,
  options: StripOptions,
  theme: Theme,
  showsScale: boolean,
): SceneSource {
  const { spectrum, range } = column;
  const { data, open, x, y, z } = spectrum;
  const { axes } = data.uncached;
  const look = open ?? initialAppearance(session.state);
  const palette = paletteFor(theme, {
    ...(column.colour && { positive: column.colour }),
    ...look.colours,
  });
  const progress = session.report.progress(`drawing ${spectrum.name}`);
  const ppm = (value: number): Measure => ({ value, unit: "ppm" });
  const reach = toWidthPoints(axes[x], options.dx);
  const across: PpmRange = [
    site.xPpm + reach * ppmPerPoint(axes[x]),
    site.xPpm - reach * ppmPerPoint(axes[x]),
  ];
  const [high, low] = fullRange(axes[y]);
  const [from, to] = range.map((end) => ppm(clamp(end, low, high)));
  const through = cutAxis(axes, z, { centre: ppm(site.zPpm), halfWidth: options.dz });
  // A point more on each side carries the contours up to the frame.
  const kept = [
    cutAxis(axes, y, { from, to }),
    cutAxis(axes, x, { centre: ppm(site.xPpm), halfWidth: { value: reach + 1, unit: "pts" } }),
  ];
  // The sum of n planes has √n times the noise; weighting it by 1/√n keeps the contour levels in
  // units of σ.
  const cut = cutSpectrum(
    data.uncached,
    { kept, dropped: [{ ...through, weight: through.count ** -0.5 }] },
    {},
    progress,
  );
  const strip = heldSpectrum({ axes: cut.axes, real: cut.read(wholeSlab(spectrumShape(cut))) });
  const plane = { ...planeOf(strip, { w1: 0, w2: 1, planes: [] }, []), w1: strip.axes[0] };
  const contours = { ...look.contours, clevel: options.clevel ?? look.contours.clevel };
  const style = {
    levels: contourLevels(contours, data.levelUnit(progress)),
    signs: contours.signs,
    palette,
  };
  return (resolution) =>
    themedScene(palette, {
      title: site.label,
      x: { ...sceneAxisOf(axes[x], across), label: site.zPpm.toFixed(2) },
      y: { ...sceneAxisOf(axes[y], range), hidden: !showsScale },
      layers: contourLayers(plane, range, across, style, resolution, progress),
    });
}

/** For each row of a peak table, a strip from each spectrum, side by side. */
export function stripFigure(
  session: Session,
  source: SourceTable,
  sources: readonly SourceSpectrum[],
  options: StripOptions,
): Figure {
  const spectra = sources.map((source) => chooseAxes(source, options));
  const [first] = spectra;
  const axisOf = (spectrum: StripSource, role: "x" | "z"): Axis =>
    spectrum.data.spectrum.axes[spectrum[role]];
  for (const role of ["x", "z"] as const) {
    const other = spectra.find(
      (spectrum) => !sameNucleus(axisOf(spectrum, role), axisOf(first, role)),
    );
    if (other) {
      throw new UserError(
        `strips of ${first.name} have ${axisOf(first, role).label} on ${role}, but those of ${other.name} have ${axisOf(other, role).label}`,
        `name an axis that both have with -${role}`,
      );
    }
  }
  if (source.table.length === 0) throw new UserError("the table has no peaks to draw strips for");
  const sites = sitesOf(session, source, first, options);
  const columns = spectra.map((spectrum, index) => ({
    spectrum,
    range: options.range ?? sharedRange(spectrum, spectra),
    colour: index === 0 ? undefined : FURTHER_COLOURS[(index - 1) % FURTHER_COLOURS.length],
  }));
  const isOneScale = columns.every(({ range }) => range.join() === columns[0].range.join());
  const sitesPerPage = Math.max(1, Math.floor(options.perPage / spectra.length));
  const pageCount = Math.ceil(sites.length / sitesPerPage);
  const legend = `across: ${axisOf(first, "x").label}; cut at ${axisOf(first, "z").label} (ppm, below)`;
  return {
    pageCount,
    page: (page, theme) => ({
      title: spectra.map(({ name }) => name).join(" | "),
      caption: pageCount > 1 ? `${legend}; page ${page + 1}/${pageCount}` : legend,
      columns: Math.min(sitesPerPage, sites.length) * spectra.length,
      panels: sites
        .slice(page * sitesPerPage, (page + 1) * sitesPerPage)
        .flatMap((site, place) =>
          columns.map((column, index) =>
            stripScene(session, column, site, options, theme, !isOneScale || place + index === 0),
          ),
        ),
    }),
  };
}

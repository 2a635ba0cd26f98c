// Makes a peak list of a table from Sparky, NMRDraw, CCPN or rNMR: its columns, labels, planes and
// axis order.
import { count } from "../../base/text.js";
import type { KnownColumn } from "../../formats/tables/read.js";
import { asPeakList } from "../../gdb/peak-list.js";
import { cellsOf, numberColumn, Table, textColumn } from "../../gdb/table.js";
import { PLANE_AXIS_NAMES, planeAxes, planeNumber } from "../../session/planes.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { nearestPoint, overlaps, type Axis } from "../../spectrum/axis.js";
import { orientationOf } from "../../spectrum/list-orientation.js";

/** Column headings of CCPN Analysis v2 and v3. */
const CCPN_F1 = ["Position F1", "Pos F1"];
const CCPN_F2 = ["Position F2", "Pos F2"];
const CCPN_LABELS = ["Assign F1", "Assign F2"];
/** How NMRDraw, CCPN and Sparky say that a peak has no assignment. */
const UNASSIGNED = /^(None|\?(-\?)*|)$/;
/** The pairs of columns that change places when w1 and w2 are swapped. */
const PAIRED_COLUMNS = [
  ["w1", "w2"],
  ["w1D", "w2D"],
  ["lw1 (hz)", "lw2 (hz)"],
];

/** The stored axes that have shifts, slowest first. */
const spectralAxes = ({ data }: OpenSpectrum): number[] =>
  data.spectrum.axes.flatMap(({ domain }, index) => (domain === "pseudo" ? [] : index));

/** NMRPipe's X is the fastest stored axis. */
const pipeHeading = (spectrum: OpenSpectrum, axis: number): string =>
  `${"XYZA"[spectralAxes(spectrum).toReversed().indexOf(axis)]}_PPM`;

/**
 * The columns to look for in a peak list, with other programs' headings. Sparky calls the only axis
 * of 1D data w1; CCPN's F1 is the direct axis.
 */
export function peakColumns(spectrum: OpenSpectrum): KnownColumn[] {
  const { w1, w2 } = spectrum.roles;
  const shift = (name: string, axis: number, ...aliases: string[]): KnownColumn => ({
    name,
    type: "shift",
    required: true,
    aliases: [pipeHeading(spectrum, axis), ...aliases],
  });
  return [
    { name: "Index", type: "number" },
    ...(w1 === undefined
      ? [shift("w2", w2, "w1", ...CCPN_F1)]
      : [shift("w1", w1, ...CCPN_F2), shift("w2", w2, ...CCPN_F1)]),
    { name: "Height", type: "number", aliases: ["Data Height"] },
    { name: "Assignment", type: "text", aliases: ["ASS"] },
    ...CCPN_LABELS.map((name): KnownColumn => ({ name, type: "text" })),
  ];
}

/**
 * Sets Assignment, joining CCPN's label for each axis with `_`, and dropping placeholders for no
 * assignment.
 */
function withLabels(table: Table): Table {
  const parts = (table.find("Assignment") ? ["Assignment"] : CCPN_LABELS)
    .flatMap((name) => table.find(name) ?? [])
    .map(cellsOf);
  const labels = Array.from({ length: table.length }, (_, row) => {
    const given = parts.map((cells) => String(cells[row] ?? ""));
    return given.filter((part) => !UNASSIGNED.test(part.trim())).join("_") || null;
  });
  return table.withColumns([textColumn("Assignment", labels)]);
}

/** Sparky numbers all stored axes from w1, so in 3D its w1 and w2 are not ours. */
function withSparkyAxes(table: Table, spectrum: OpenSpectrum): Table {
  const axes = spectralAxes(spectrum);
  const headings = axes.map((_, place) => `w${place + 1}`);
  if (axes.length < 3 || !headings.every((heading) => table.find(heading))) return table;
  const { w1, w2 } = spectrum.roles;
  const renamed = axes.map((axis, place) =>
    numberColumn(
      axis === w1 ? "w1" : axis === w2 ? "w2" : pipeHeading(spectrum, axis),
      table.numbers(headings[place]),
    ),
  );
  const others = table.columns.filter(({ name }) => !headings.includes(name));
  return new Table([...others, ...renamed], table.notes);
}

/** Adds Plane: a peak with shifts on the axes that are not displayed belongs to the nearest plane. */
function withPlanes(table: Table, spectrum: OpenSpectrum): Table {
  const stepped = planeAxes(spectrum).map((axis, at, { length }) => {
    const heading = pipeHeading(spectrum, spectrum.roles.planes[at]);
    const shifts =
      axis.domain === "frequency" && table.find(heading) ? table.numbers(heading) : undefined;
    return { axis, shifts, name: PLANE_AXIS_NAMES[length - 1 - at] };
  });
  if (table.find("Plane") || !stepped.some(({ shifts }) => shifts)) return table;
  const planes = Array.from({ length: table.length }, (_, row) => {
    const position = stepped.map(({ axis, shifts }, at) =>
      shifts ? nearestPoint(axis, shifts[row]) : spectrum.position[at],
    );
    return planeNumber({ ...spectrum, position });
  });
  return table.withColumns([
    numberColumn("Plane", planes),
    ...stepped
      .toReversed()
      .flatMap(({ name, shifts }) => (shifts ? numberColumn(name, shifts) : [])),
  ]);
}

function exchanged(peaks: Table): Table {
  return peaks.withColumns(
    PAIRED_COLUMNS.flatMap(([one, other]) => {
      const [first, second] = [peaks.find(one), peaks.find(other)];
      return first && second
        ? [
            { ...second, name: one },
            { ...first, name: other },
          ]
        : [];
    }),
  );
}

function countInside(peaks: Table, spectrum: OpenSpectrum): number {
  const { w1, w2 } = planeInView(spectrum);
  const isOn = (axis: Axis | undefined, ppm: number): boolean =>
    !axis || overlaps(axis, [ppm, ppm]);
  const shifts2 = peaks.numbers("w2");
  return peaks.numbers("w1").filter((ppm, row) => isOn(w1, ppm) && isOn(w2, shifts2[row])).length;
}

/**
 * A table that was read with `peakColumns`, as this spectrum's peak list. It swaps w1 and w2 if
 * they are transposed, and warns of peaks outside the spectrum, as in a list made for another.
 */
export function peakListFrom(
  table: Table,
  file: string,
  spectrum: OpenSpectrum,
  warn: (text: string) => void,
): Table {
  const listed = asPeakList(withPlanes(withSparkyAxes(withLabels(table), spectrum), spectrum));
  const hasW1 = spectrum.roles.w1 !== undefined;
  const { isSwapped, warning, remark } = orientationOf(
    file,
    countInside(listed, spectrum),
    hasW1 ? countInside(exchanged(listed), spectrum) : 0,
  );
  if (warning !== undefined) warn(warning);
  const peaks = isSwapped ? exchanged(listed) : listed;
  const lost = peaks.length - countInside(peaks, spectrum);
  if (lost > 0)
    warn(`${lost} of ${count(peaks.length, "peak")} in ${file} lie outside the spectrum${remark}`);
  const has2DColumns = ["Y_PPM", ...CCPN_F2].some((name) => peaks.find(name));
  if (!hasW1 && (has2DColumns || peaks.numbers("w1").some(Number.isFinite)))
    warn(`${file} is a 2D peak list, but the spectrum is 1D`);
  return peaks;
}

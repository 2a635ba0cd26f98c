import { UsageError } from "../../base/errors.js";
import { panelsPerPage, showFigure } from "../../session/figures.js";
import type { Session } from "../../session/session.js";
import { parseMeasure } from "../../spectrum/units.js";
import { command, optional, required, withDefault } from "../command.js";
import { FIGURE_PARAMS } from "../params/figure.js";
import { tableOrFile } from "../params/tables.js";
import { peakSource } from "../peaks/index.js";
import { asSourceSpectrum, findSource, type SourceSpectrum } from "../spectra/index.js";
import * as is from "../types.js";
import { usualSource } from "./cutting.js";
import { refuseBareWidth } from "./math/bare-numbers.js";
import { POINTS_PARAM } from "./params.js";
import { stripFigure } from "./strip-plot.js";

const STRIPS_PER_PAGE = 12;
/** The least size of one strip in the terminal, in character cells. */
const STRIP_ROOM = { text: { columns: 12, rows: 1 }, image: { columns: 5, rows: 1 } };

const width = { ...is.text, placeholder: "WIDTH", typeScript: "string | number" };

/**
 * The current spectrum or, if that is a plane or projection, the 3D spectrum that it was cut from.
 */
function cubeInView(session: Session): SourceSpectrum {
  const { current } = session;
  return current.data.spectrum.axes.length < 3 ? usualSource(session) : asSourceSpectrum(current);
}

export const strips = command({
  name: "strips",
  summary: "Draw a strip of one or more 3D spectra for each row of a peak table",
  details:
    "A strip is narrow along x (the direct axis), runs along y, and is cut at one shift of z (15N, or else the heteronucleus). " +
    "The table's columns are matched to x and z by their names and ranges, so that of an HSQC serves. Sites past an edge are " +
    "unfolded. An open spectrum keeps its contour settings.",
  params: {
    table: required(tableOrFile, "the peaks: a table, or its file"),
    spectra: optional(
      is.many(is.path),
      "open spectra, files or templates, if not the current spectrum",
    ),
    x: optional(is.text, "the axis across the strips"),
    y: optional(is.text, "the axis along them"),
    z: optional(is.text, "the axis through them"),
    dx: withDefault(width, "0.1ppm", "the ± width on x, in points, hz, ppm or %"),
    dz: withDefault(width, "0", "the ± depth on z that is summed"),
    ...POINTS_PARAM,
    range: optional(is.ppmRange, "the part of y to show"),
    xColumn: optional(is.text, "the column with the shifts on x"),
    zColumn: optional(is.text, "the column with the shifts on z"),
    label: optional(is.text, "the column that names the strips"),
    clevel: optional(is.number({ unit: "σ", above: 0 }), "the lowest contour of all spectra"),
    perPage: optional(
      is.integer({ min: 1, max: 100 }),
      `strips on a page: ${STRIPS_PER_PAGE}, or what a text picture has room for`,
    ),
    ...FIGURE_PARAMS,
  },
  example: "set peaks [simulate -shape {64 64 128} -peaks 8]\nstrips $peaks -out strips.pdf",
  run(args, session) {
    const { spectra } = args;
    const [dx, dz] = [parseMeasure(args.dx), parseMeasure(args.dz)];
    if (dx.value <= 0) throw new UsageError("strips: -dx must be above 0");
    if (!args.points)
      for (const [name, measure] of Object.entries({ dx, dz }))
        refuseBareWidth(measure, `-${name}`, true);
    const table = peakSource(session, args.table, { takesAnyHeadings: true });
    const sources = spectra?.length
      ? spectra.map((name) => findSource(session, name))
      : [cubeInView(session)];
    const perPage =
      args.perPage ??
      panelsPerPage(session, args, { columns: STRIPS_PER_PAGE, rows: 1 }, STRIP_ROOM).columns;
    showFigure(session, stripFigure(session, table, sources, { ...args, dx, dz, perPage }), args);
  },
});

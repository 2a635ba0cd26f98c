import { parseDecimal } from "../../base/numbers.js";
import { MM_PER_INCH, POINTS_PER_INCH, SIDE_PX, type Length } from "../../render/page-setup.js";
import { optional } from "../command.js";
import * as is from "../types.js";

/** Units of length per inch. */
const PER_INCH: Readonly<Record<string, number>> = {
  mm: MM_PER_INCH,
  cm: MM_PER_INCH / 10,
  in: 1,
  pt: POINTS_PER_INCH,
};
const pixels = is.integer(SIDE_PX);

/** A figure's width or height: pixels, or a size on paper, which is converted to inches. */
const figureLength: is.Type<Length> = {
  placeholder: "SIZE",
  expectation: `${SIDE_PX.min} to ${SIDE_PX.max} pixels, or a size such as 85mm, 8.5cm or 3.3in`,
  typeScript: "number | string",
  convert(value, handles) {
    const [, digits, unit] =
      (typeof value === "string" && /^(.*\d)\s*(mm|cm|in|pt|px)$/i.exec(value.trim())) || [];
    if (!unit || unit.toLowerCase() === "px") return pixels.convert(digits ?? value, handles);
    const size = parseDecimal(digits) ?? 0;
    return size > 0 ? { inches: size / PER_INCH[unit.toLowerCase()] } : undefined;
  },
};

/** The parameters of every command that draws; `showFigure` takes their values. */
export const FIGURE_PARAMS = {
  out: optional(
    is.path,
    "the .png, .svg, .pdf, .tif, .jpg or .webp file to write, in place of drawing in the terminal",
  ),
  width: optional(figureLength, "the picture's width: pixels, or with mm, cm or in"),
  height: optional(figureLength, "its height"),
  theme: optional(
    is.choice("dark", "light"),
    "dark is the terminal's default, light that of files",
  ),
  dpi: optional(
    is.number({ min: 10, max: 2400 }),
    "a file's pixels per inch; 300 for a size on paper",
  ),
  font: optional(
    { ...is.path, placeholder: "FONT" },
    "a file's lettering: an installed font's name, or a .ttf or .otf file",
  ),
  fontSize: optional(
    is.number({ unit: "pt", min: 2, max: 200 }),
    "its size; 8 for a size on paper",
  ),
  lineWidth: optional(
    is.number({ unit: "pt", min: 0.05, max: 20 }),
    "the width of contours and curves; 0.5 for a size on paper",
  ),
  page: optional(
    is.integer({ min: 1 }),
    "the page to draw; without it a PDF gets all, anything else the first",
  ),
  title: optional(is.text, 'in place of the heading; "" for none'),
  caption: optional(is.text, 'in place of the settings beside the heading; "" for none'),
};

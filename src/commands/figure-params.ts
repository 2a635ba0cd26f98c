import { optional } from "./command.js";
import * as is from "./types.js";

const pixels = is.integer({ unit: "px", min: 100, max: 10_000 });

/** The parameters of every command that draws; `showFigure` takes their values. */
export const PICTURE_PARAMS = {
  out: optional(
    is.path,
    "the .png, .svg or .pdf file to write, in place of drawing in the terminal",
  ),
  width: optional(pixels, "the picture's width"),
  height: optional(pixels, "the picture's height"),
  theme: optional(
    is.choice("dark", "light"),
    "dark is the terminal's default, light that of files",
  ),
};

/** The same, for figures of several pages. */
export const FIGURE_PARAMS = {
  ...PICTURE_PARAMS,
  page: optional(
    is.integer({ min: 1 }),
    "the page to draw; without it a PDF gets all, anything else the first",
  ),
};

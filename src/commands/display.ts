import { UsageError } from "../base/errors.js";
import { count } from "../base/text.js";
import { paletteFor } from "../render/palette.js";
import { pictureEncoderFor } from "../render/picture-file.js";
import { currentScene, drawInline } from "../session/picture.js";
import { planeCount, planeNumber } from "../session/planes.js";
import type { Session } from "../session/session.js";
import { contourLevels, type Contours, type OpenSpectrum } from "../session/state.js";
import { intensityScale } from "../session/view.js";
import {
  command,
  given,
  optional,
  withDefault,
  type Arguments,
  type Command,
  type Family,
} from "./command.js";
import * as is from "./types.js";

const DEFAULT_FILE_PX = { width: 1200, height: 800 };
const pixels = is.integer({ unit: "px", min: 100, max: 10_000 });
const levelCount = is.integer({ min: 1, max: 1000 });

const TARGETS = {
  spectra: optional(
    is.many(is.spectrumName),
    "the spectra to change, if not the current one",
    "fileName",
  ),
  all: withDefault(is.boolean, false, "change every open spectrum"),
};

function targetsOf(
  session: Session,
  { spectra, all }: Arguments<typeof TARGETS>,
): readonly OpenSpectrum[] {
  const { current } = session;
  return all ? session.state.spectra : (spectra?.map((name) => session.named(name)) ?? [current]);
}

function changeContours(
  session: Session,
  targets: readonly OpenSpectrum[],
  change: Partial<Contours>,
): void {
  session.replace(
    targets.map((spectrum) => ({ ...spectrum, contours: { ...spectrum.contours, ...change } })),
  );
  if (targets.every(({ roles }) => roles.w1 === undefined)) {
    session.report.warn(
      "contour settings have no effect on 1D spectra; their picking threshold is pp -thresh1D",
    );
  }
}

function signsFrom([positive, negative]: readonly boolean[]): Contours["signs"] {
  if (!positive && !negative) throw new UsageError("ct: conDisp must show at least one sign");
  return positive && negative ? "both" : positive ? "positive" : "negative";
}

const ct = command({
  name: "ct",
  summary: "Set or show the contour settings",
  details:
    "The lowest contour and the signs on display are also the thresholds of 2D peak picking. ct -clevel 6 -spacing linear gives rNMR's picture.",
  params: {
    clevel: optional(is.number({ unit: "σ", min: 0 }), "the lowest contour"),
    nlevels: optional(levelCount, "contours of each sign; 20 at first"),
    spacing: optional(
      is.choice("geometric", "linear"),
      "geometric, as at first: each level is factor times the last; linear: multiples of the lowest",
    ),
    factor: optional(
      is.number({ above: 1, max: 100 }),
      "the ratio of geometric levels; 1.4 at first",
    ),
    signs: optional(is.choice("both", "positive", "negative"), "which contours to show"),
    conDisp: optional(
      is.tuple(is.boolean, 2, 2, "{BOOL BOOL}"),
      "rNMR's way to give the signs: positive, negative",
    ),
    ...TARGETS,
  },
  returns: "ContourSettings | undefined",
  example: "ct -clevel 12 -nlevels 8",
  run({ spectra, all, conDisp, signs, ...settings }, session) {
    const targets = targetsOf(session, { spectra, all });
    const change = given({ ...settings, signs: signs ?? (conDisp && signsFrom(conDisp)) });
    if (Object.keys(change).length > 0) return changeContours(session, targets, change);
    const { contours, data } = targets.at(0) ?? session.current;
    return {
      ...contours,
      levels: contourLevels(contours, data.levelUnit(session.report.progress("scanning"))),
    };
  },
});

function stepLevel(name: string, summary: string, sign: 1 | -1): Command {
  return command({
    name,
    summary,
    params: { n: withDefault(is.number({ unit: "σ", min: 0 }), 1, "the step in clevel") },
    example: `${name} 2`,
    run: ({ n }, session) =>
      changeContours(session, [session.current], {
        clevel: Math.max(0, session.current.contours.clevel + sign * n),
      }),
  });
}

const co = command({
  name: "co",
  summary: "Set or show the colours",
  details:
    "Colours that are not set suit the background: black in the terminal, white in files. Those that are set hold for both.",
  params: {
    positive: optional(is.colour, "positive contours", "pos.color"),
    negative: optional(is.colour, "negative contours", "neg.color"),
    trace: optional(is.colour, "1D spectra", "proj.color"),
    peaks: optional(is.colour, "peak markers and labels", "peak.color"),
    axes: optional(is.colour, "axes and titles"),
    background: optional(is.colour, "the background", "bg"),
    defaults: withDefault(is.boolean, false, "first forget the colours that were set"),
    ...TARGETS,
  },
  returns: "Record<string, string> | undefined",
  example: "co -positive orange -negative #00aaff",
  run({ spectra, all, defaults, ...colours }, session) {
    const targets = targetsOf(session, { spectra, all });
    const change = given(colours);
    if (!defaults && Object.keys(change).length === 0)
      return { ...paletteFor("dark", (targets.at(0) ?? session.current).colours) };
    return session.replace(
      targets.map((spectrum) => ({
        ...spectrum,
        colours: { ...(!defaults && spectrum.colours), ...change },
      })),
    );
  },
});

const plot = command({
  name: "plot",
  summary: "Draw the view, in the terminal or into a file",
  details:
    "The extension picks the format: .png, .svg or .pdf. Files are 1200 × 800 unless told otherwise; in a PDF a pixel is a point.",
  params: {
    out: optional(is.path, "the file to write"),
    width: optional(pixels, "the picture's width"),
    height: optional(pixels, "the picture's height"),
    title: optional(is.text, 'in place of the spectrum\'s name; "" for none'),
    caption: optional(is.text, 'in place of the contour level; "" for none'),
    theme: optional(
      is.choice("dark", "light"),
      "dark is the terminal's default, light that of files",
    ),
  },
  example: 'plot -out hsqc.pdf -title "Simulated HSQC"',
  run({ out, width, height, theme, ...lettering }, session) {
    const scene = currentScene(session, theme ?? (out === undefined ? "dark" : "light"), lettering);
    if (out === undefined) return drawInline(session, scene, { width, height });
    const encode = pictureEncoderFor(out);
    session.files.write(out, (write) => {
      const { content, omittedLabels } = encode(scene, {
        ...DEFAULT_FILE_PX,
        ...given({ width, height }),
      });
      write(content);
      if (omittedLabels > 0)
        session.report.warn(
          `${count(omittedLabels, "peak label")} found no room in ${out}; zoom in to see all`,
        );
    });
    return session.report.note(`wrote ${out}`);
  },
});

const dd = command({
  name: "dd",
  aliases: ["refresh", "da"],
  summary: "Draw the view again in the terminal",
  params: {},
  example: "dd",
  run: (_, session) => drawInline(session),
});

const dr = command({
  name: "dr",
  summary: "Draw the view with this many contours",
  params: { nlevels: withDefault(levelCount, 20, "contours of each sign") },
  example: "dr 5",
  run({ nlevels }, session) {
    changeContours(session, [session.current], { nlevels });
    drawInline(session);
  },
});

const viewInfo = command({
  name: "viewInfo",
  summary: "Tell what is in view: limits, plane and 1D scale",
  params: {},
  returns: "ViewInfo",
  example: "viewInfo().w2",
  run(_, session) {
    const { current } = session;
    const { w1, w2 } = current.view;
    return {
      name: current.name,
      w1: w1 ?? null,
      w2,
      plane: planeNumber(current),
      planes: planeCount(current),
      ...(!w1 && intensityScale(session, current)),
    };
  },
});

export const displayCommands: Family = {
  title: "Display",
  commands: [
    plot,
    dd,
    dr,
    ct,
    stepLevel("ctu", "Raise the lowest contour", 1),
    stepLevel("ctd", "Lower the lowest contour, not below 0", -1),
    co,
    viewInfo,
  ],
  typings: `
interface ContourSettings { clevel: number; nlevels: number; spacing: string; factor: number; signs: string; levels: number[] }

interface ViewInfo { name: string; w1: number[] | null; w2: number[]; plane: number; planes: number; bottom?: number; top?: number }`,
};

import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { onePage, type Figure } from "../../../render/figure.js";
import type { Theme } from "../../../render/palette.js";
import type { SceneSource } from "../../../render/scene.js";
import { showFigure } from "../../../session/figures.js";
import { fullRange, overlaps, type PpmRange } from "../../../spectrum/axis.js";
import { command, optional, withDefault, type Arguments, type Command } from "../../command.js";
import { FIGURE_PARAMS } from "../../params/figure.js";
import {
  chooseFids,
  chooseFromSeries,
  fidInView,
  fidList,
  fidName,
  SOME_FIDS,
  type ChosenFids,
} from "../../processing/index.js";
import * as is from "../../types.js";
import { DECONV_EXAMPLE } from "./commands.js";
import { rangeText } from "./math/marks.js";
import { deconvolutionScene, rowScene, stackScene, type RowView } from "./scenes.js";
import { deconvolutionOf, marksOf } from "./state.js";

const PPM_LIMITS = {
  w2: optional(is.ppmRange, "the shifts to draw; those in view if not given"),
  upperPpm: optional(is.ppm, "the left limit alone"),
  lowerPpm: optional(is.ppm, "the right limit alone"),
};

const PAGED_FIDS = {
  fid: optional(fidList, "counted from 0, a page for each; the one in view if not given"),
};

const STACK_PARAMS = {
  ...PPM_LIMITS,
  filled: withDefault(is.boolean, false, "shade each trace, hiding those behind it"),
  azim: withDefault(
    is.number({ unit: "°", min: -360, max: 360 }),
    -90,
    "as in matplotlib: −90 looks from the front",
    "azimuth",
  ),
  elev: withDefault(
    is.number({ unit: "°", min: 0, max: 90 }),
    40,
    "0 looks from the side, 90 from above",
    "elevation",
  ),
  ...SOME_FIDS,
  ...FIGURE_PARAMS,
};

/** The ppm range to draw: from the options, else the view of a 1D spectrum, else the full axis. */
function viewOf(
  { open, array }: ChosenFids,
  { w2, upperPpm, lowerPpm }: Arguments<typeof PPM_LIMITS>,
): RowView {
  const { axis } = array.layout;
  if (axis.domain === "time" && (w2 ?? upperPpm ?? lowerPpm) !== undefined)
    throw new UserError(
      `${open.name} is a FID, which has no shifts to choose`,
      "transform it with ft",
    );
  const [high, low] = w2 ?? (open.roles.w1 === undefined ? open.view.w2 : fullRange(axis));
  const range: PpmRange =
    upperPpm !== undefined && lowerPpm !== undefined
      ? [Math.max(upperPpm, lowerPpm), Math.min(upperPpm, lowerPpm)]
      : [upperPpm ?? high, lowerPpm ?? low];
  if (!(range[0] > range[1] && overlaps(axis, range)))
    throw new UserError(
      `${rangeText(range)} holds nothing of ${open.name}, which covers ${rangeText(fullRange(axis))}`,
    );
  return { title: open.name, array, w2: range };
}

/** A page for each FID that was asked for. */
function pagesOf(
  chosen: ChosenFids,
  args: Arguments<typeof PPM_LIMITS & typeof PAGED_FIDS>,
  sceneOf: (view: RowView, fid: number, theme: Theme) => SceneSource,
): Figure {
  const fids = args.fid ? chosen.fids : [fidInView(chosen)];
  const view = viewOf(chosen, args);
  return {
    pageCount: fids.length,
    page(index, theme) {
      const { array } = chosen;
      const minutes = array.layout.minutes[fids[index]] ?? NaN;
      const time = Number.isFinite(minutes) ? `, ${shortNumber(minutes, 4)} min` : "";
      const title =
        array.source.axes.length > 1
          ? `${view.title}, ${fidName(array, fids[index])}${time}`
          : view.title;
      return sceneOf({ ...view, title }, fids[index], theme);
    },
  };
}

const plotFid = command({
  name: "plotFid",
  aliases: ["plot_ppm"],
  summary: "Draw one FID or its spectrum, with the peaks and ranges marked for deconv",
  params: {
    ...PAGED_FIDS,
    ...PPM_LIMITS,
    imaginary: withDefault(is.boolean, false, "draw the imaginary part too"),
    ...FIGURE_PARAMS,
  },
  example: "simulateFids -fids 4\nplotFid 2",
  run(args, session) {
    const chosen = chooseFids(session, "plotFid", "any", args.fid);
    if (args.imaginary && chosen.array.layout.axis.imaginary !== "paired")
      throw new UserError(`${chosen.open.name} has no imaginary part`);
    const figure = pagesOf(chosen, args, (view, fid, theme) =>
      rowScene(view, fid, marksOf(chosen), args.imaginary, theme),
    );
    showFigure(session, figure, args);
  },
});

const plotDeconv = command({
  name: "plotDeconv",
  aliases: ["plot_deconv"],
  summary: "Draw the deconvolution of one spectrum",
  details:
    "The data is black (white on a dark background), each peak blue, their sum red and the residual green.",
  params: { ...PAGED_FIDS, ...PPM_LIMITS, ...FIGURE_PARAMS },
  example: `${DECONV_EXAMPLE}\nplotDeconv 3 -w2 {5.5 3.5}`,
  run(args, session) {
    const chosen = chooseFromSeries(session, "plotDeconv", "spectrum", args.fid);
    const figure = pagesOf(chosen, args, (view, fid, theme) =>
      deconvolutionScene(view, fid, deconvolutionOf({ ...chosen, fids: [fid] })[fid] ?? [], theme),
    );
    showFigure(session, figure, args);
  },
});

/** Declares a stack plot of an array, with either its marks or its fitted peaks. */
function stackCommand(name: string, summary: string, example: string, showsFit: boolean): Command {
  return command({
    name,
    aliases: [showsFit ? "plot_deconv_array" : "plot_array"],
    summary,
    params: STACK_PARAMS,
    example,
    run(args, session) {
      const chosen = chooseFids(session, name, showsFit ? "spectrum" : "any", args.fid);
      const extras = showsFit
        ? { deconvolution: deconvolutionOf(chosen) }
        : { marks: marksOf(chosen) };
      const stack = { ...args, ...viewOf(chosen, args), fids: chosen.fids, ...extras };
      showFigure(
        session,
        onePage((theme) => stackScene(stack, theme, () => session.report.poll())),
        args,
      );
    },
  });
}

export const plotCommands: readonly Command[] = [
  plotFid,
  stackCommand(
    "plotArray",
    "Draw the spectra of an array one behind the other, with any traces",
    "simulateFids -fids 6\nautoProcess\nplotArray -w2 {7 -1} -filled -azim -76 -elev 23",
    false,
  ),
  plotDeconv,
  stackCommand(
    "plotDeconvArray",
    "Draw the array with its fitted peaks in red",
    `${DECONV_EXAMPLE}\nplotDeconvArray -w2 {6 3}`,
    true,
  ),
];

// What the viewer can show: the spectrum, rNMR's grids of ROIs (rvs, rvm), or a stacked plot of an
// array.
import { chooseFromSeries } from "../../commands/processing/index.js";
import {
  namedOrActiveRois,
  requireRois,
  roisOfSpectrum,
  rowInView,
  rowsOf,
  spectraByRois,
  viewOfRoi,
} from "../../commands/rois/index.js";
import type { Action, ViewerSubject } from "../../commands/screens.js";
import { currentScene, withHeights } from "../../commands/view/index.js";
import { asPage, panelsIn, type Figure, type Page, type PanelRoom } from "../../render/figure.js";
import type { PaintedPanel } from "../../render/paint/paint.js";
import { paletteFor } from "../../render/palette.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Scene, SceneSource } from "../../render/scene.js";
import { traceLayer } from "../../render/spectrum-layers.js";
import { planeCount, planeNumber } from "../../session/planes.js";
import { namedOrActiveSpectra } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { intensityScale } from "../../session/view.js";
import type { Display } from "./display.js";
import { withDeconvMarks } from "./fid-modes.js";
import { withGuides } from "./gesture.js";

/** One page of the viewer's content. */
export interface ViewerContent {
  readonly page: Page;
  readonly pageCount: number;
  /** In a grid: what a click on a panel does, and whether it leads back to the spectrum. */
  click?(
    panel: PaintedPanel,
    selectsRois: boolean,
  ): { readonly actions: readonly Action[]; readonly leaves: boolean };
}

const PANEL_ROOM: PanelRoom = {
  text: { columns: 14, rows: 6 },
  image: { columns: 12, rows: 5 },
  spare: { columns: 12, rows: 2 },
};
const MAX_PANELS = { columns: 12, rows: 10 };
const MAX_STACKED = 200;
/** In the stacked plot, a full-scale peak is as high as this fraction of the whole stack. */
const STACK_PEAK_FRACTION = 0.3;

const gridSize = ({ room, isText }: Display): Display["room"] =>
  panelsIn(room, isText, MAX_PANELS, PANEL_ROOM);
const toggling = (roi: string): Action => ["rs", { rois: [roi], mode: "toggle" }];

function pageOf(figure: Figure, index: number): Pick<ViewerContent, "page" | "pageCount"> {
  return {
    page: asPage(figure.page(Math.min(index, figure.pageCount - 1), "dark")),
    pageCount: figure.pageCount,
  };
}

function spectrumContent(session: Session): ViewerContent {
  const source = currentScene(session, "dark");
  return {
    page: asPage((resolution) => withDeconvMarks(session, source(resolution))),
    pageCount: 1,
  };
}

function rvsContent(session: Session, display: Display, index: number): ViewerContent {
  const figure = roisOfSpectrum(
    session,
    rowInView(session.current),
    requireRois(session.state),
    gridSize(display),
  );
  return {
    ...pageOf(figure, index),
    click: ({ scene }) => ({ actions: [toggling(scene.title)], leaves: false }),
  };
}

function rvmContent(session: Session, display: Display, index: number): ViewerContent {
  const rows = rowsOf(namedOrActiveSpectra(session, undefined), undefined, 1);
  const rois = namedOrActiveRois(session.state, undefined);
  const shown = pageOf(spectraByRois(session, rows, rois, gridSize(display)), index);
  const { columns, rowLabels = [], columnLabels = [] } = shown.page;
  return {
    ...shown,
    click(panel, selectsRois) {
      const row = rows.find(({ label }) => label === rowLabels[Math.floor(panel.index / columns)]);
      const roi = rois.find(({ name }) => name === columnLabels[panel.index % columns]);
      if (!row || !roi) return { actions: [], leaves: false };
      if (selectsRois) return { actions: [toggling(roi.name)], leaves: false };
      const { spectrum } = row;
      const { w1, w2 } = viewOfRoi(spectrum, roi);
      const plane: Action[] =
        planeCount(spectrum) > 1 ? [["plane", { number: planeNumber(spectrum) }]] : [];
      return {
        actions: [["ss", { name: spectrum.name }], ...plane, ["zz", { w1, w2 }]],
        leaves: true,
      };
    },
  };
}

/** A stacked plot. Each spectrum is offset by its FID's index, so a click gives a shift and an FID. */
function stackContent(session: Session): ViewerContent {
  const { open, array } = chooseFromSeries(session, "the stack", "spectrum");
  const { fids } = array.layout;
  const { top } = intensityScale(session, open);
  const lift = Math.max(1, STACK_PEAK_FRACTION * fids.length);
  const colour = paletteFor("dark", open.colours).trace;
  const source: SceneSource = (resolution): Scene => {
    const stride = Math.ceil(fids.length / MAX_STACKED);
    const layers = rowsOf([open], undefined, 1).flatMap(({ spectrum }, place) =>
      place % stride === 0
        ? withHeights(
            traceLayer(planeInView(spectrum), open.view.w2, colour, resolution, () =>
              session.report.poll(),
            ),
            (height) => place + (lift * height) / top,
          )
        : [],
    );
    const traces = new PolylineBuilder();
    for (const { ppm } of open.marks?.peaks ?? []) {
      fids.forEach((fid, place) =>
        ppm[fid] === undefined ? traces.endLine() : traces.add(ppm[fid], place),
      );
      traces.endLine();
    }
    const y = { label: "FID", from: -1, to: fids.length + lift, categories: fids.map(String) };
    return withGuides(
      {
        ...currentScene(session, "dark")(resolution),
        title: open.name,
        y,
        layers,
        markers: [],
        notes: [],
      },
      traces,
    );
  };
  return { page: asPage(source), pageCount: 1 };
}

export function buildContent(
  name: ViewerSubject,
  session: Session,
  display: Display,
  pageIndex: number,
): ViewerContent {
  if (name === "spectrum") return spectrumContent(session);
  if (name === "stack") return stackContent(session);
  return (name === "rvs" ? rvsContent : rvmContent)(session, display, pageIndex);
}

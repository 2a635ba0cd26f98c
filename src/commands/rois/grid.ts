// The paged figures of ROIs: spectra by ROIs (rvm), and the ROIs of one spectrum (rvs).
import { clamp, shortNumber } from "../../base/numbers.js";
import { count } from "../../base/text.js";
import { boxOfRoi, type Roi } from "../../gdb/roi-table.js";
import type { Figure, PanelRoom } from "../../render/figure.js";
import { blend, paletteFor, type Palette, type Theme } from "../../render/palette.js";
import { PolylineBuilder } from "../../render/polylines.js";
import { themedScene, type Note, type SceneAxis, type SceneSource } from "../../render/scene.js";
import { panelsPerPage } from "../../session/figures.js";
import { is1D } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { RoiScale } from "../../session/settings.js";
import { planeInView } from "../../session/state.js";
import { signedExtreme } from "../../spectrum/projection.js";
import { levelCaption, roiStyles } from "../view/index.js";
import { cellCacheOf, fittingScale, viewOfRoi } from "./cells.js";
import type { SpectrumRow } from "./rows.js";

export interface GridRequest {
  /** Absent, the picture goes to the terminal. */
  readonly out?: string;
  readonly rows?: number;
  readonly columns?: number;
  readonly maxima?: boolean;
  /** Overrides the roiScale setting. */
  readonly scale?: RoiScale;
}

const PANEL_ROOM: PanelRoom = {
  text: { columns: 13, rows: 5 },
  image: { columns: 7, rows: 3 },
  // For the row labels, and for the heading and the column labels.
  spare: { columns: 14, rows: 3 },
};
const MAX_PER_PAGE = { columns: 10, rows: 10 };
/** As fractions of a 1D panel's intensity range. */
const [MARGIN, ROOM_FOR_SHIFTS] = [0.04, 0.2];

function gridSize(session: Session, request: GridRequest): { rows: number; columns: number } {
  const fitting = panelsPerPage(session, request, MAX_PER_PAGE, PANEL_ROOM);
  return { rows: request.rows ?? fitting.rows, columns: request.columns ?? fitting.columns };
}

/** Draws the cells of one figure. */
class CellPanels {
  private readonly sharedScales = new Map<Roi, readonly [number, number] | undefined>();

  constructor(
    private readonly session: Session,
    private readonly rows: readonly SpectrumRow[],
    private readonly request: GridRequest,
  ) {}

  /** Only in a file is there room for the zero line and the ppm limits of 1D cells. */
  private get isForFile(): boolean {
    return this.request.out !== undefined;
  }

  /**
   * One cell, with the background and axis colour of `page`. In a file, the lowest 1D cell of a
   * column shows the ROI's ppm limits.
   */
  panel(row: SpectrumRow, roi: Roi, theme: Theme, page: Palette, isLowest = true): SceneSource {
    const { session, request } = this;
    const { settings } = session.state;
    const { spectrum } = row;
    const palette = paletteFor(theme, {
      ...spectrum.colours,
      background: page.background,
      axes: page.axes,
    });
    return (resolution) => {
      session.report.poll();
      const view = viewOfRoi(spectrum, roi);
      const isInside = boxOfRoi(planeInView(spectrum), roi) !== undefined;
      const [x, y] = [view.w2, view.w1 ?? this.scaleOf(row, roi)].map(([from, to]): SceneAxis => ({
        label: "",
        hidden: true,
        from,
        to: to === from ? from - 1e-6 : to,
      }));
      const noteAt = (across: number, up: number, text: string, align: Note["align"]): Note => ({
        x: x.from + across * (x.to - x.from),
        y: y.from + up * (y.to - y.from),
        text,
        align,
        scale: 0.85,
      });
      const showsMaximum = request.maxima ?? settings.roiMaxima;
      const extremes = showsMaximum ? cellCacheOf(session).extremes(spectrum, roi) : undefined;
      const maximum = extremes && shortNumber(signedExtreme(extremes.min, extremes.max), 3);
      const digits = clamp(1 - Math.floor(Math.log10(x.from - x.to)), 0, 3);
      const limits = [
        noteAt(0.03, 0.07, x.from.toFixed(digits), "left"),
        noteAt(0.97, 0.07, x.to.toFixed(digits), "right"),
      ];
      const frameColour = blend(page.background, page.axes, 0.45);
      const zeroLine = new PolylineBuilder().addLine(x.from, 0, x.to, 0).finish();
      const isAnnotated = this.isForFile && !view.w1;
      return themedScene(palette, {
        x,
        y,
        frameColour,
        layers: [
          ...(isAnnotated
            ? [{ colour: frameColour, lines: zeroLine, dashed: "dotted" as const }]
            : []),
          ...(isInside ? cellCacheOf(session).layers(spectrum, roi, palette, resolution) : []),
        ],
        notes: [
          ...(maximum ? [noteAt(0.03, 0.92, maximum, "left")] : []),
          ...(isInside ? [] : [noteAt(0.5, 0.5, "outside", "center")]),
          ...(isLowest && isAnnotated ? limits : []),
        ],
        textScale: settings.textSize,
      });
    };
  }

  private limitsOf(row: SpectrumRow, roi: Roi): readonly [number, number] | undefined {
    const { session, request, rows, sharedScales } = this;
    const scale = request.scale ?? session.state.settings.roiScale;
    const hasOwn = roi.nDim === 1 && roi.w1.every(Number.isFinite) && roi.w1[0] !== roi.w1[1];
    if (scale === "roi" && hasOwn) return roi.w1;
    if (scale === "each") return fittingScale(session, [row], roi);
    if (!sharedScales.has(roi)) sharedScales.set(roi, fittingScale(session, rows, roi));
    return sharedScales.get(roi);
  }

  private scaleOf(row: SpectrumRow, roi: Roi): readonly [number, number] {
    const limits = this.limitsOf(row, roi) ?? [0, 1];
    const [bottom, top] = [Math.min(...limits), Math.max(...limits)];
    const [below, above] = this.isForFile ? [ROOM_FOR_SHIFTS, MARGIN] : [MARGIN, MARGIN];
    return [bottom - below * (top - bottom), top + above * (top - bottom)];
  }
}

function describePart([one, many]: string[], first: number, shown: number, total: number): string {
  if (shown === total) return count(total, one, many);
  return shown === 1
    ? `${one} ${first + 1} of ${total}`
    : `${many} ${first + 1}–${first + shown} of ${total}`;
}

/** Spectra down, ROIs across. The pages run through all ROIs before they go on to the next spectra. */
export function spectraByRois(
  session: Session,
  rows: readonly SpectrumRow[],
  rois: readonly Roi[],
  request: GridRequest,
): Figure {
  const most = gridSize(session, request);
  const [down, across] = [Math.min(most.rows, rows.length), Math.min(most.columns, rois.length)];
  const pagesAcross = Math.ceil(rois.length / across);
  const pageCount = pagesAcross * Math.ceil(rows.length / down);
  const cells = new CellPanels(session, rows, request);
  // Few spectra must not be stretched over the whole height.
  const [width, height] = session.state.settings.rvmSize;
  const fittingHeight = Math.round(((down + 0.6) * width) / (across + 1));
  return {
    pageCount,
    sizePx: { width, height: Math.min(height, fittingHeight) },
    page(index, theme) {
      const [firstRow, firstRoi] = [
        Math.floor(index / pagesAcross) * down,
        (index % pagesAcross) * across,
      ];
      const [shownRows, shownRois] = [
        rows.slice(firstRow, firstRow + down),
        rois.slice(firstRoi, firstRoi + across),
      ];
      const palette = paletteFor(theme, session.current.colours);
      return {
        title: `${describePart(["spectrum", "spectra"], firstRow, shownRows.length, rows.length)}, ${describePart(["ROI", "ROIs"], firstRoi, shownRois.length, rois.length)}`,
        caption: pageCount > 1 ? `page ${index + 1}/${pageCount}` : undefined,
        columns: across,
        rows:
          request.out === undefined
            ? Math.max(down, Math.min(most.rows, Math.floor(across / 3)))
            : down,
        rowLabels: shownRows.map(({ label }) => label),
        columnLabels: shownRois.map(({ name }) => name),
        panels: shownRows.flatMap((row) =>
          Array.from({ length: across }, (_, column) =>
            column < shownRois.length
              ? cells.panel(row, shownRois[column], theme, palette, row === shownRows.at(-1))
              : undefined,
          ),
        ),
      };
    },
  };
}

/** The ROIs of one spectrum side by side, each framed in the colour of its box. */
export function roisOfSpectrum(
  session: Session,
  row: SpectrumRow,
  rois: readonly Roi[],
  request: GridRequest,
): Figure {
  const most = gridSize(session, request);
  const columns = Math.min(
    most.columns,
    rois.length,
    request.columns ?? Math.ceil(Math.sqrt(1.7 * rois.length)),
  );
  // Each panel has a title, which takes room.
  const rows = Math.min(
    request.rows ?? Math.ceil(0.6 * most.rows),
    Math.ceil(rois.length / columns),
  );
  const pageCount = Math.ceil(rois.length / (rows * columns));
  const cells = new CellPanels(session, [row], request);
  const { spectrum, label } = row;
  const [width, height] = session.state.settings.rvsSize;
  return {
    pageCount,
    sizePx: { width, height },
    page(index, theme) {
      const palette = paletteFor(theme, spectrum.colours);
      const styles = roiStyles(session.state.settings, palette);
      const level = is1D(spectrum)
        ? []
        : [levelCaption(spectrum, session.report.progress("scanning"))];
      return {
        title: label,
        caption: [...level, ...(pageCount > 1 ? [`page ${index + 1}/${pageCount}`] : [])].join(
          ", ",
        ),
        columns,
        rows,
        panels: rois
          .slice(index * rows * columns, (index + 1) * rows * columns)
          .map((roi): SceneSource => {
            const panel = cells.panel(row, roi, theme, palette);
            const frameColour = styles[roi.isActive ? 0 : 1].colour;
            return (resolution) => ({ ...panel(resolution), title: roi.name, frameColour });
          }),
      };
    },
  };
}

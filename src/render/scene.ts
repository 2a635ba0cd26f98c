// A scene describes one plot as plain data. paint/ draws it with a pen, and terminal/ in braille.
import type { Palette } from "./palette.js";
import type { StrokeStyle } from "./pens/pen.js";
import type { Polylines } from "./polylines.js";

/** `from` is at the left or the bottom. A ppm axis, which runs backwards, has `from` greater than `to`. */
export interface SceneAxis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  /** No ticks and no label. */
  readonly hidden?: boolean;
  /** Names for the positions 0, 1, 2, …, shown in place of numbers. */
  readonly categories?: readonly string[];
}

export interface LineLayer {
  readonly colour: string;
  readonly lines: Polylines;
  /** A multiple of the usual line width. */
  readonly weight?: number;
  readonly dashed?: StrokeStyle["dashed"];
  /** Each line in turn is filled with this colour and then stroked, so that later ones hide earlier ones. */
  readonly fill?: string;
  /** In braille, error bars no taller than a character are left out. */
  readonly areErrorBars?: boolean;
}

export interface DotLayer {
  readonly colour: string;
  /** x, y, x, y, … */
  readonly dots: Float64Array;
}

/** A heat map or filled contours, as a grid of cells. `x` and `y` are the outer edges of the first and of the last column and row. */
export interface ImageLayer {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly columns: number;
  /** Row by row: 0 for a clear cell, or else its index in `colours` plus 1. */
  readonly cells: Uint8Array;
  readonly colours: readonly string[];
}

export type Layer = LineLayer | DotLayer | ImageLayer;

/** Text at a fixed position in the scene. `y` is the middle of the text's height. */
export interface Note {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly colour?: string;
  readonly align?: "left" | "center" | "right";
  /** A multiple of the usual size. */
  readonly scale?: number;
  /** The note may move up or down by two lines to avoid earlier notes, and is left out if that does not help. */
  readonly givesWay?: boolean;
}

/** A label of several lines for the point (x, y), placed where there is room, with a leader line if need be. */
export interface Callout {
  readonly x: number;
  readonly y: number;
  /** Half the width and height of the marks around the point, which no label may cover. */
  readonly radii: readonly [x: number, y: number];
  readonly lines: readonly string[];
  readonly colour: string;
  /** A multiple of the usual size. */
  readonly scale: number;
  /** Between equally good positions, the label goes above the point, not below. */
  readonly prefersAbove?: boolean;
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** The entry's key is a dot, not a line. */
  readonly isDot?: boolean;
}

/** A peak marker with its label. */
export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** Marks a negative peak of a 1D trace, whose label goes below it. */
  readonly pointsDown?: boolean;
}

export type LabelPosition = "top" | "bottom" | "left" | "right" | "center";

export interface MarkerStyle {
  /** One character; a cross if absent. */
  readonly symbol?: string;
  /** Where labels go if there is room. */
  readonly side?: LabelPosition;
  /** A fixed gap between a marker and its label, in character widths. */
  readonly offset?: number;
  /** Labels stay beside their markers, even over contours, and get no leader lines. */
  readonly staysClose?: boolean;
  /** Magnifies markers and their labels. */
  readonly scale?: number;
}

/** A picture as plain data, in the units of its axes. */
export interface Scene {
  readonly title: string;
  /** The settings behind the picture, shown beside the title. */
  readonly caption: string;
  readonly x: SceneAxis;
  readonly y: SceneAxis;
  readonly background: string;
  readonly axisColour: string;
  readonly layers: readonly Layer[];
  readonly markerColour: string;
  /** Where labels compete for room, earlier markers win. */
  readonly markers: readonly Marker[];
  readonly notes?: readonly Note[];
  readonly callouts?: readonly Callout[];
  readonly legend?: readonly LegendEntry[];
  /** Faint lines across the frame at the ticks. */
  readonly grid?: boolean | "x" | "y";
  readonly markerStyle?: MarkerStyle;
  /** Magnifies all lettering. On a page, the first panel's value applies to all. */
  readonly textScale?: number;
  /** The colour of the box round the plot: `axisColour` if absent, and no box if null. */
  readonly frameColour?: string | null;
}

/** A scene in a palette's colours, with no lettering or markers but those that `content` has. */
export function themedScene(
  palette: Palette,
  content: Pick<Scene, "x" | "y" | "layers"> & Partial<Scene>,
): Scene {
  return {
    background: palette.background,
    axisColour: palette.axes,
    markerColour: palette.peaks,
    ...content,
    title: content.title ?? "",
    caption: content.caption ?? "",
    markers: content.markers ?? [],
  };
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Resolution extends Size {
  /** The user is panning or zooming, so contours are worth caching. */
  readonly isMoving?: boolean;
}

/** Builds a scene with the detail that this many pixels can show. */
export type SceneSource = (resolution: Resolution) => Scene;

/** The fraction of the way along an axis: 0 at `from`, 1 at `to`. */
export function shareOf(axis: SceneAxis, value: number): number {
  return (value - axis.from) / (axis.to - axis.from);
}

export function isInView(scene: Scene, x: number, y: number): boolean {
  const inside = (share: number): boolean => share >= -1e-9 && share <= 1 + 1e-9;
  return inside(shareOf(scene.x, x)) && inside(shareOf(scene.y, y));
}

/** The markers, notes or callouts whose position is inside the axes' limits. */
export function inView<Placed extends { readonly x: number; readonly y: number }>(
  scene: Scene,
  things: readonly Placed[] = [],
): Placed[] {
  return things.filter(({ x, y }) => isInView(scene, x, y));
}

/** R's line types (`lty`), in the order of their numbers from 0. */
export const LINE_TYPES = [
  "blank",
  "solid",
  "dashed",
  "dotted",
  "dotdash",
  "longdash",
  "twodash",
] as const;
export type LineType = (typeof LINE_TYPES)[number];

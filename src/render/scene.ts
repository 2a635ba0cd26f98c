import type { Palette } from "./palette.js";
import type { StrokeStyle } from "./pens/pen.js";
import type { Polylines } from "./polylines.js";

/** `from` is at the left or the bottom. Shifts run the NMR way by having `from` above `to`. */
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
  /** Each line in turn is filled with this and then stroked, so that later ones hide earlier ones. */
  readonly fill?: string;
  /** Braille leaves out those of these lines that are no longer than a character. */
  readonly areErrorBars?: boolean;
}

export interface DotLayer {
  readonly colour: string;
  /** x, y, x, y, … */
  readonly dots: Float64Array;
}

/** Coloured cells. `x` and `y` are the outer edges of the first and of the last column and row. */
export interface ImageLayer {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly columns: number;
  /** Row by row: 0 for a clear cell, or else its place in `colours`, from 1. */
  readonly cells: Uint8Array;
  readonly colours: readonly string[];
}

export type Layer = LineLayer | DotLayer | ImageLayer;

/** Text at a place in the scene, which is the middle of its height. */
export interface Note {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly colour?: string;
  readonly align?: "left" | "center" | "right";
  /** A multiple of the usual size. */
  readonly scale?: number;
  /** It may move a line or two to be clear of earlier notes, and is left out if that does not help. */
  readonly givesWay?: boolean;
}

/** Lines of text about a place, which move to where there is room. */
export interface Callout {
  readonly x: number;
  readonly y: number;
  /** Half the width and height of the marks about that place, which no label may cover. */
  readonly radii: readonly [x: number, y: number];
  readonly lines: readonly string[];
  readonly colour: string;
  /** A multiple of the usual size. */
  readonly scale: number;
  /** Of places that are as good, it takes the one above, not the one below. */
  readonly prefersAbove?: boolean;
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** Its sample is a dot, not a line. */
  readonly isDot?: boolean;
}

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** The tip of a negative line, whose label goes below it. */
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
  /** Labels do not move away to be clear of lines. */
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
  /** Magnifies all lettering. On a page, the first panel's holds. */
  readonly textScale?: number;
  /** In place of the axes' colour; null for no frame. */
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
  /** More pictures of nearby views will follow, so work is worth keeping. */
  readonly isMoving?: boolean;
}

/** Builds a scene with the detail that this many pixels can show. */
export type SceneSource = (resolution: Resolution) => Scene;

export function shareOf(axis: SceneAxis, value: number): number {
  return (value - axis.from) / (axis.to - axis.from);
}

export function isInView(scene: Scene, x: number, y: number): boolean {
  const inside = (share: number): boolean => share >= -1e-9 && share <= 1 + 1e-9;
  return inside(shareOf(scene.x, x)) && inside(shareOf(scene.y, y));
}

/** Those of a scene's markers, notes or callouts whose place can be seen. */
export function inView<Placed extends { readonly x: number; readonly y: number }>(
  scene: Scene,
  things: readonly Placed[] = [],
): Placed[] {
  return things.filter(({ x, y }) => isInView(scene, x, y));
}

/** In the order of R's numbers for them. */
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

// 3D plots: wireframes, solid surfaces and stacked traces (waterfall plots).
import { blend, paletteFor, type Palette, type Theme } from "./palette.js";
import { PolylineBuilder } from "./polylines.js";
import {
  shareOf,
  themedScene,
  type LegendEntry,
  type LineLayer,
  type Note,
  type SceneAxis,
  type SceneSource,
} from "./scene.js";
import { axisTicks, withMinusSign } from "./ticks.js";

/** Heights over a grid. A height that is not finite is a hole. */
export interface Surface {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Row by row: a row has one `y` and every `x`. */
  readonly z: ArrayLike<number>;
  /**
   * `wireframe` is see-through. `solid` hides what lies behind it. `traces` draws each row as a
   * line, and `filledTraces` shades the area under it.
   */
  readonly style: "wireframe" | "solid" | "traces" | "filledTraces";
  /** One colour, or one for each row. */
  readonly colour: string | readonly string[];
  /** The surface's name in the legend. */
  readonly label?: string;
}

/** Seen from the front, `x.from` is on the left and `y.from` is nearest. */
export interface Perspective {
  readonly title?: string;
  readonly caption?: string;
  readonly x: SceneAxis;
  readonly y: SceneAxis;
  /** Limits that are not given follow the data. */
  readonly z?: Partial<SceneAxis>;
  /** 0 looks from the front; a positive angle moves the eye to the right. */
  readonly azimuthDegrees: number;
  /** 0 looks from the side, 90 from above. */
  readonly elevationDegrees: number;
  /** Stretches the heights. */
  readonly heightScale?: number;
  readonly surfaces: readonly Surface[];
  readonly notes?: readonly (Note & { readonly z: number })[];
  readonly colours?: Partial<Palette>;
}

/** Across and up on the page, and the distance from the eye along the floor. */
type Projected = [across: number, up: number, depth: number];
/** Takes the position along each axis as a fraction from 0 to 1. */
type Projection = (x: number, y: number, z: number) => Projected;

const BOX_HEIGHT = 0.7;
const RADIANS = Math.PI / 180;

/** Orthographic, so that heights compare from front to back. */
function projectionOf({
  azimuthDegrees,
  elevationDegrees,
  heightScale = 1,
}: Perspective): Projection {
  const [sinTurn, cosTurn] = [
    Math.sin(azimuthDegrees * RADIANS),
    Math.cos(azimuthDegrees * RADIANS),
  ];
  const [sinTilt, cosTilt] = [
    Math.sin(elevationDegrees * RADIANS),
    Math.cos(elevationDegrees * RADIANS),
  ];
  return (x, y, z) => {
    const depth = (y - 0.5) * cosTurn - (x - 0.5) * sinTurn;
    return [
      (x - 0.5) * cosTurn + (y - 0.5) * sinTurn,
      depth * sinTilt + BOX_HEIGHT * heightScale * z * cosTilt,
      depth,
    ];
  };
}

function heightAxis({ z, surfaces }: Perspective): SceneAxis {
  let [low, high] = [0, 0];
  for (const { z: heights } of surfaces) {
    for (let at = 0; at < heights.length; at++)
      if (Number.isFinite(heights[at]))
        [low, high] = [Math.min(low, heights[at]), Math.max(high, heights[at])];
  }
  return {
    ...z,
    label: z?.label ?? "",
    from: z?.from ?? low,
    to: z?.to ?? (high > low ? high : 1),
  };
}

function surfaceLayers(surface: Surface, place: Projection, background: string): LineLayer[] {
  const { x, y, z, style } = surface;
  const [columns, rows] = [x.length, y.length];
  const colourOf = (row: number): string =>
    typeof surface.colour === "string" ? surface.colour : surface.colour[row];
  const at = (row: number, column: number): Projected =>
    place(x[column], y[row], z[row * columns + column]);
  const addPath = (lines: PolylineBuilder, points: readonly Projected[]): PolylineBuilder => {
    for (const [across, up] of points) {
      if (Number.isFinite(up)) lines.add(across, up);
      else lines.endLine();
    }
    lines.endLine();
    return lines;
  };
  const rowPath = (row: number): Projected[] =>
    Array.from({ length: columns }, (_, column) => at(row, column));
  if (style === "wireframe") {
    const lines = new PolylineBuilder();
    for (let row = 0; row < rows; row++) addPath(lines, rowPath(row));
    for (let column = 0; column < columns; column++)
      addPath(
        lines,
        Array.from({ length: rows }, (_, row) => at(row, column)),
      );
    return [{ colour: colourOf(0), lines: lines.finish(), weight: 0.7 }];
  }
  // The painter's algorithm: far rows and cells come first, so that near ones cover them.
  const farFirst = (length: number, depthOf: (index: number) => number): number[] =>
    Array.from({ length }, (_, index) => index).sort((a, b) => depthOf(b) - depthOf(a));
  const rowOrder = farFirst(
    style === "solid" ? rows - 1 : rows,
    (row) => place(x[0], y[row], 0)[2],
  );
  const columnOrder = farFirst(
    style === "solid" ? columns - 1 : 0,
    (column) => place(x[column], y[0], 0)[2],
  );
  return rowOrder.map((row) => {
    const [colour, lines] = [colourOf(row), new PolylineBuilder()];
    if (style === "traces") return { colour, lines: addPath(lines, rowPath(row)).finish() };
    if (style === "filledTraces") {
      const curve = rowPath(row).filter(([, up]) => Number.isFinite(up));
      addPath(lines, [place(x[0], y[row], 0), ...curve, place(x[columns - 1], y[row], 0)]);
      return { colour, lines: lines.finish(), fill: blend(background, colour, 0.3) };
    }
    for (const column of columnOrder) {
      const corners = [
        at(row, column),
        at(row, column + 1),
        at(row + 1, column + 1),
        at(row + 1, column),
      ];
      if (corners.every(([, up]) => Number.isFinite(up))) addPath(lines, [...corners, corners[0]]);
    }
    return { colour, lines: lines.finish(), fill: blend(background, colour, 0.15), weight: 0.6 };
  });
}

/** The 3D axes: the floor's outline, the z axis on the left, and ticks along the near edges. */
function boxOf(
  view: Perspective,
  z: SceneAxis,
  project: Projection,
): { lines: PolylineBuilder; notes: Note[] } {
  const [lines, notes] = [new PolylineBuilder(), [] as Note[]];
  const addLine = (...points: Projected[]): unknown =>
    lines.addLine(...points.flatMap(([across, up]) => [across, up]));
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  addLine(...corners.map(([x, y]) => project(x, y, 0)));
  const addAxis = (axis: SceneAxis, at: (share: number, outwards: number) => Projected): void => {
    const length = Math.hypot(at(1, 0)[0] - at(0, 0)[0], at(1, 0)[1] - at(0, 0)[1]);
    if (axis.hidden || length < 0.12) return;
    const sideways = at(0, 1)[0] - at(0, 0)[0];
    const align = Math.abs(sideways) < 0.3 ? "center" : sideways > 0 ? "left" : "right";
    // Lettering below an edge needs the same room however flat the view.
    const beside = (share: number, outwards: number): { x: number; y: number } => ({
      x: at(share, outwards)[0],
      y:
        axis === z
          ? at(share, 0)[1]
          : at(share, 0)[1] - outwards * Math.sqrt(Math.max(0, 1 - sideways ** 2)),
    });
    for (const { share, text } of axisTicks(axis, 5 * length)) {
      addLine(at(share, 0), at(share, 0.02));
      notes.push({ ...beside(share, 0.045), text: withMinusSign(text), align });
    }
    notes.push(
      axis === z
        ? { ...beside(1.1, 0), text: axis.label }
        : { ...beside(0.5, 0.15), text: axis.label, align },
    );
  };
  const outside = (side: number, outwards: number): number =>
    side === 0 ? -outwards : 1 + outwards;
  const nearY = Number(project(0, 1, 0)[2] < project(0, 0, 0)[2]);
  const nearX = Number(project(1, 0, 0)[2] <= project(0, 0, 0)[2]);
  addAxis(view.x, (share, outwards) => project(share, outside(nearY, outwards), 0));
  addAxis(view.y, (share, outwards) => project(outside(nearX, outwards), share, 0));
  const [[x, y]] = corners.sort((a, b) => project(a[0], a[1], 0)[0] - project(b[0], b[1], 0)[0]);
  if (!z.hidden) addLine(project(x, y, 0), project(x, y, 1));
  addAxis(z, (share, outwards) => {
    const [across, up, depth] = project(x, y, share);
    return [across - outwards, up, depth];
  });
  return { lines, notes };
}

/** Surfaces or stacked traces, seen at an angle. Decimate the data first: every point is drawn. */
export function perspectiveScene(view: Perspective, theme: Theme): SceneSource {
  const palette = paletteFor(theme, view.colours);
  const z = heightAxis(view);
  const project = projectionOf(view);
  const place: Projection = (x, y, height) =>
    project(shareOf(view.x, x), shareOf(view.y, y), Math.min(1, Math.max(0, shareOf(z, height))));
  const box = boxOf(view, z, project);
  const layers = [
    { colour: palette.axes, lines: box.lines.finish() },
    ...view.surfaces.flatMap((surface) => surfaceLayers(surface, place, palette.background)),
  ];
  const extent = (side: 0 | 1, room: number): SceneAxis => {
    let [low, high] = [Infinity, -Infinity];
    for (const {
      lines: { coordinates },
    } of layers) {
      for (let at = side; at < coordinates.length; at += 2) {
        low = Math.min(low, coordinates[at]);
        high = Math.max(high, coordinates[at]);
      }
    }
    return { label: "", hidden: true, from: low - room, to: high + (side === 0 ? room : 0.1) };
  };
  const [x, y] = [extent(0, 0.3), extent(1, 0.17)];
  const notes = (view.notes ?? []).map((note) => {
    const [across, up] = place(note.x, note.y, note.z);
    return { ...note, x: across, y: up };
  });
  return () =>
    themedScene(palette, {
      title: view.title,
      caption: view.caption,
      x,
      y,
      frameColour: null,
      layers,
      notes: [...box.notes, ...notes],
      legend: view.surfaces.flatMap(({ label, colour }): LegendEntry[] =>
        label === undefined
          ? []
          : [{ label, colour: typeof colour === "string" ? colour : colour[0] }],
      ),
    });
}

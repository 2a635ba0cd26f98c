// Clicks and drags, the modes that turn them into commands, and the rubber bands drawn meanwhile.
import type { Action } from "../../commands/screens.js";
import { PolylineBuilder } from "../../render/polylines.js";
import type { Layer, Resolution, Scene } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import { planeInView, type View } from "../../session/state.js";
import { rangeOf, shiftAt, type PanelPoint, type Point } from "./panel-point.js";

const GUIDE_COLOUR = "#ff9f1a";

/** A click, or a drag from one position to another. */
export interface Gesture {
  readonly session: Session;
  readonly from: PanelPoint;
  readonly to: PanelPoint;
  /** How far from an object a click still hits it, in the scene's units. */
  readonly hitTolerance: Point;
  /** The arguments of the command that asked for the gesture. */
  readonly args: Readonly<Record<string, unknown>>;
}

/** Commands to run, a draft command line for the user to finish, or a status message. */
export type GestureResponse =
  | readonly Action[]
  | { readonly draft: Action; readonly rest: string; readonly advice: string }
  | string;

/** A mode of the viewer: how clicks and drags become commands. */
export interface ViewerMode {
  readonly name: string;
  readonly prompt: string;
  /** `path` collects clicks until the mode ends. */
  readonly gesture: "point" | "drag" | "path";
  /** The mode ends with its first gesture. */
  readonly isOnce?: boolean;
  /**
   * The results are measurements: they are shown in the status line, and listed when the viewer
   * closes.
   */
  readonly reports?: boolean;
  /** Throws if the current spectrum is not of a kind for this mode. */
  check?(session: Session): void;
  respond(gesture: Gesture, path: readonly PanelPoint[]): GestureResponse;
  /** The scene while a drag is under way, or while a point mode hovers. */
  preview?(gesture: Gesture, scene: Scene, resolution: Resolution): Scene;
  /** The status line's text during a drag. */
  describe?(gesture: Gesture): string;
}

/** The chemical shifts of a position, in ppm. A 1D spectrum has no w1. */
export function shiftsOf(
  { session }: Pick<Gesture, "session">,
  { x, y, panel }: PanelPoint,
): { w1?: number; w2: number } {
  const { w1, w2 } = planeInView(session.current);
  return { w1: w1 && shiftAt(w1, panel.scene.y, y), w2: shiftAt(w2, panel.scene.x, x) };
}

/** The ppm ranges that a drag spans, high to low. */
export function boxOf(gesture: Gesture): View {
  const [a, b] = [shiftsOf(gesture, gesture.from), shiftsOf(gesture, gesture.to)];
  return {
    w1: a.w1 === undefined || b.w1 === undefined ? undefined : rangeOf(a.w1, b.w1),
    w2: rangeOf(a.w2, b.w2),
  };
}

/** Adds lines in the guide colour, such as a rubber band or a cross-hair. */
export function withGuides(
  scene: Scene,
  lines: PolylineBuilder,
  dashed: boolean | "dotted" = false,
): Scene {
  const guides: Layer = { colour: GUIDE_COLOUR, lines: lines.finish(), dashed };
  return { ...scene, layers: [...scene.layers, guides] };
}

export function rectangle(a: Point, b: Point): PolylineBuilder {
  return new PolylineBuilder().addBox(a.x, b.x, a.y, b.y);
}

/** The rubber-band box of a drag. In 1D it is as high as the picture. */
export function previewBox({ session, from, to }: Gesture, scene: Scene): Scene {
  const isFlat = session.current.roles.w1 === undefined;
  return withGuides(
    scene,
    isFlat
      ? rectangle({ x: from.x, y: scene.y.from }, { x: to.x, y: scene.y.to })
      : rectangle(from, to),
  );
}

export function previewLine({ from, to }: Gesture, scene: Scene): Scene {
  return withGuides(scene, new PolylineBuilder().addLine(from.x, from.y, to.x, to.y));
}

// Zooming, contours, overlays, projections and slices: the picture of the current spectrum.
import type { Family } from "../command.js";
import { displayCommands } from "./display-commands.js";
import { planeCommands } from "./plane-commands.js";
import { pointingCommands } from "./pointing-commands.js";
import { viewCommands } from "./view-commands.js";
import { zm, zoomCommands } from "./zoom-commands.js";

export const families: readonly Family[] = [
  zoomCommands,
  planeCommands,
  displayCommands,
  viewCommands,
  pointingCommands,
  { title: "Panels", commands: [zm] },
];

export { overlaysIn } from "./overlays.js";
export { drawInline, keepShowing, needsRedraw } from "./redraw.js";
export { dataLayers, roiStyles, withHeights } from "./scene-parts.js";
export { require2D } from "./traces.js";
export { currentScene, levelCaption } from "./view-scene.js";

import type { ViewerMode } from "./gesture.js";

/** The key hints on the bottom status line, outside any mode. */
export const HINTS = {
  spectrum: "arrows pan  + - zoom  [ ] level  x cross-hair  ? keys  : command  q leave",
  stack: "T traces a peak  arrows pan  [ ] scale  Esc back  ? keys  q leave",
  rvs: "click an ROI to select it or let it go  PgUp PgDn  Esc back  q leave",
  rvm: "click a panel to go there  PgUp PgDn  Esc back  q leave",
} as const;

/** The bottom status line during a gesture or a mode. Without a mode, a drag zooms. */
export function modePrompt(
  mode: ViewerMode | undefined,
  hasStarted: boolean,
  usesKeys: boolean,
): string | undefined {
  const how = usesKeys ? " (arrows, Enter)" : "";
  if (hasStarted && (mode?.gesture ?? "drag") === "drag")
    return `${mode?.name ?? "zoom"}: now mark the other end${how}; Esc starts again`;
  return mode && `${mode.name}: ${mode.prompt}${how}; Esc ends`;
}

const SECTIONS: readonly (readonly [keys: string, meaning: string])[][] = [
  [
    ["arrows", "pan; with Shift, further"],
    ["+ -", "zoom in, out"],
    ["drag, wheel", "zoom to a box, about a place"],
    ["f  b", "full view, previous view"],
    ["[ ]", "lower, raise level or scale"],
    [", .", "previous, next plane"],
    ["< >", "previous, next spectrum"],
    ["v  V", "show peaks, ROIs"],
    ["g  G", "grids of ROIs: rvs, rvm"],
    ["PgUp PgDn", "their pages"],
    ["u  U", "undo, redo"],
    ["x", "cross-hair; arrows move it"],
    ["", "(Shift: far, Ctrl: fine)"],
    ["Enter", "click at the cross-hair"],
    ["Esc", "end a mode (or right click)"],
    [":", "type a command"],
    ["q", "leave"],
  ],
  [
    ["", "Modes"],
    ["z", "zoom to a box"],
    ["a  d", "add, delete peaks"],
    ["p  m", "pick all, largest in a box"],
    ["n  s", "draw, select ROIs"],
    ["e", "move and resize ROIs"],
    ["w  W", "slice along w2, w1"],
    ["i  t", "describe a place, measure"],
    ["r", "reference"],
    ["", ""],
    ["", "Arrays of FIDs"],
    ["P", "phase"],
    ["A  R", "mark peaks, ranges"],
    ["S  T", "stack; trace a peak in it"],
  ],
];

/** The help that `?` shows. It fits 80 × 24 cells. */
export function keyList(): string[] {
  const [left, right] = SECTIONS;
  return left.map(([keys, meaning], row) => {
    const [modeKeys, mode] = right.at(row) ?? ["", ""];
    return ` ${keys.padEnd(13)}${meaning.padEnd(31)}${modeKeys.padEnd(6)}${mode}`.trimEnd();
  });
}

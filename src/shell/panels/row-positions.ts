// From a table's row to its position in the spectrum, and back.
import { UserError } from "../../base/errors.js";
import { viewOfRoi } from "../../commands/rois/index.js";
import type { Action } from "../../commands/screens.js";
import { PROGRAMS } from "../../formats/peak-lists/columns.js";
import { SHIFT_NAMES } from "../../gdb/peak-list.js";
import { cellAt, type Table } from "../../gdb/table.js";
import { planeCount, planeNumber, planeShifts } from "../../session/planes.js";
import { drawableRois } from "../../session/roi-rows.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";

/** The vertical and the horizontal shift, under any program's headings. */
function shiftColumnsOf(table: Table): readonly [string, string] | undefined {
  const shifts = [SHIFT_NAMES, ...PROGRAMS.map((program) => program.shifts)].find(
    ([w2]) => table.find(w2)?.type === "number",
  );
  return shifts && [shifts.at(1) ?? "w1", shifts[0]];
}

/**
 * The commands that go to a row's peak or ROI, or in a summary to the row's spectrum and the
 * column's ROI.
 */
export function actionsToShow(
  session: Session,
  table: Table,
  row: number,
  column: string,
): Action[] {
  const cell = (name: string): unknown => table.find(name) && cellAt(table.column(name), row);
  const number = (name: string): number | undefined =>
    [cell(name)].find((value) => typeof value === "number");
  const file = cell("File");
  const spectrum = (typeof file === "string" && session.find(file)) || session.current;
  const switching: Action[] = spectrum === session.current ? [] : [["ss", { name: spectrum.name }]];
  const isPlane = spectrum.roles.w1 !== undefined;
  const limits = (axis: string): number[] | undefined =>
    [[`${axis}_downfield`, `${axis}_upfield`].flatMap((name) => number(name) ?? [])].find(
      (pair) => pair.length === 2,
    );
  if (limits("w2")) {
    const w1 = isPlane && number("nDim") !== 1 ? limits("w1") : undefined;
    return [["zz", { w1, w2: limits("w2") }]];
  }
  const inPlane = (open: OpenSpectrum): Action[] => {
    const plane = number("Plane");
    return plane && plane <= planeCount(open) && plane !== planeNumber(open)
      ? [["plane", { number: plane }]]
      : [];
  };
  const columns = shiftColumnsOf(table);
  const [w1, w2] = columns?.map(number).map((ppm) => ppm && Number(ppm.toPrecision(7))) ?? [];
  // A peak of a 3D spectrum lies in one plane; that of a series is seen in all.
  const toPlane =
    columns?.[0] === "w1" && planeShifts(spectrum).length > 0 ? inPlane(spectrum) : [];
  if (w2 !== undefined)
    return [...switching, ...toPlane, ["pz", { w1: isPlane ? w1 : undefined, w2 }]];
  if (typeof file !== "string") throw new UserError("this row has no shifts to go to");
  const named = session.named(file);
  const roi = drawableRois(session.state).find(({ name }) => name === column);
  return [
    ["ss", { name: named.name }],
    ...inPlane(named),
    ...(roi ? [["zz", { ...viewOfRoi(named, roi) }] as const] : []),
  ];
}

/** The row whose shifts are nearest to `at`, with each axis scaled by the view's extent. */
export function rowNearest(
  table: Table,
  at: { readonly x: number; readonly y: number },
  spans: { readonly x: number; readonly y: number },
): number | undefined {
  const [w1, w2] = shiftColumnsOf(table)?.map((name) => table.find(name)?.values) ?? [];
  let [nearest, least]: [number | undefined, number] = [undefined, Infinity];
  for (let row = 0; w2 && row < w2.length; row++) {
    const down = (Number(w1?.[row]) - at.y) / spans.y;
    const distance = Math.hypot((Number(w2[row]) - at.x) / spans.x, down || 0);
    if (distance < least) [nearest, least] = [row, distance];
  }
  return nearest;
}

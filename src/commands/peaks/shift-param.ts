// For the commands that take the shifts of 1D peaks, typed or as a peak list.
import { UserError } from "../../base/errors.js";
import { FIRST_HANDLE } from "../../gdb/handles.js";
import { shiftNamesOf } from "../../gdb/peak-list.js";
import { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { tableOrFile } from "../params/tables.js";
import type * as is from "../types.js";
import { loadPeaks } from "./lists.js";

type Shifts = readonly number[];

/** No shift is as large as a table's handle. */
export function shiftsOrPeaks(shifts: is.Type<Shifts>): is.Type<Shifts | Table | string> {
  return {
    ...shifts,
    expectation: `${shifts.expectation}, or a peak list`,
    typeScript: `${shifts.typeScript} | ${tableOrFile.typeScript}`,
    convert(value, handles) {
      const typed = shifts.convert(value, handles);
      const isHandle = typed?.length === 1 && typed[0] >= FIRST_HANDLE;
      return typed && !isHandle ? typed : tableOrFile.convert(typed ? typed[0] : value, handles);
    },
  };
}

export function shiftsIn(session: Session, given: Shifts | Table | string): Shifts {
  if (typeof given !== "string" && !(given instanceof Table)) return given;
  const { peaks, source } = loadPeaks(session, given);
  if (peaks.length > 0 && shiftNamesOf(peaks).length > 1)
    throw new UserError(`${source.name} has shifts on several axes, and the data has one`);
  return [...peaks.numbers("w2")];
}

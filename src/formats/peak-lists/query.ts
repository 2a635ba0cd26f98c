import { UserError } from "../../base/errors.js";
import type { PeakListWriter } from "./format.js";
import { lines } from "./words.js";

/** Nothing but a line of shifts for each peak, w2 and then w1, as the query forms of metabolite databases take them. */
export const QUERY_WRITER: PeakListWriter = {
  extensions: [],
  text(peaks) {
    if (peaks.length === 0) throw new UserError("the peak list is empty");
    const shifts = ["w2", "w1"]
      .map((name) => peaks.numbers(name))
      .filter((ppm) => ppm.some(Number.isFinite));
    return lines(
      Array.from(shifts[0], (_, row) => shifts.map((ppm) => ppm[row].toFixed(4)).join("\t")),
    );
  },
  keeps: () => true,
};

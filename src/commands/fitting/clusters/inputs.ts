// The spectra that clustering, fitting and checking work on.
import { UserError } from "../../../base/errors.js";
import { listOf } from "../../../base/text.js";
import type { Session } from "../../../session/session.js";
import type { AxisRoles } from "../../../spectrum/plane.js";
import type { SeriesSource } from "../../../spectrum/series.js";
import { chooseSpectra, seriesFrom, type SeriesChoice } from "../../spectra/index.js";
import { PlaneSeries } from "./math/plane-series.js";

/** `dims` are the stored axes that hold planes, Y and X. For 2D files, axis 0 may count the files. */
function rolesFromDims({ name, spectrum }: SeriesSource, dims: readonly number[]): AxisRoles {
  const { axes } = spectrum;
  const countsFiles = axes.length === 2 && dims.length === 3 && dims[0] === 0;
  const order = countsFiles ? dims.slice(1).map((axis) => axis - 1) : dims;
  if (order.length === axes.length && axes.every((_, axis) => order.includes(axis)))
    return { planes: order.slice(0, -2), w1: order.at(-2), w2: order[order.length - 1] };
  const stored = axes.map((axis, index) => `${index} (${axis.label}, ${axis.size} points)`);
  throw new UserError(
    `dims ${dims.join(" ")} do not name each axis of ${name} once`,
    `its axes are ${listOf(stored, "and")}; give those of the planes, Y and X, or leave dims out`,
  );
}

/** The planes of these spectra, with the choice's delays and scaling. */
export function seriesOf(
  session: Session,
  spectra: readonly SeriesSource[],
  choice: SeriesChoice & { readonly dims?: readonly number[] },
): PlaneSeries {
  const { dims } = choice;
  const sources = spectra.map((source) =>
    dims ? { ...source, roles: rolesFromDims(source, dims) } : source,
  );
  return new PlaneSeries(seriesFrom(session, sources, choice));
}

/** The planes that a cluster command's arguments name. */
export function chosenSeries(
  session: Session,
  args: Parameters<typeof seriesOf>[2] & { readonly spectrum?: readonly string[] },
): PlaneSeries {
  return seriesOf(session, chooseSpectra(session, { ...args, spectra: args.spectrum }), args);
}

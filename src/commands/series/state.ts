import type { SeriesFit } from "./math/series-fit.js";

declare module "../../session/state.js" {
  interface State {
    /** The last `fitSeries`, for drawing. */
    readonly seriesFit?: SeriesFit;
  }
}

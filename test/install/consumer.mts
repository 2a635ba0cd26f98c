// Compiled by .ci/install in a project that has only TypeScript and the packed nmrsh.
import {
  clusterPeaks,
  createSession,
  fitClusters,
  fitRegion,
  fitSeries,
  openSpectrum,
  pickPeaks,
  readTable,
  simRegion,
  UserError,
  writeTable,
  type Session,
  type Spectrum,
  type Table,
} from "nmrsh";

function check(isTrue: boolean, what: string): void {
  if (!isTrue) throw new Error(`not so: ${what}`);
}

const session: Session = await createSession({ onMessage: () => undefined });
const truth: Table = session.simulate({ peaks: 5, planes: 3, noise: 100 });
session.specWrite("series.ft3");

const spectrum: Spectrum = openSpectrum("series.ft3", { clevel: 100 });
const data: Float32Array = spectrum.read({ plane: 2, w2: [9, 8] }).data;
check(data.length > 0 && spectrum.info().axes[2].swHz > 0, "data is read");
writeTable(pickPeaks(spectrum, { signs: "positive", interpolate: true }), "peaks.csv");
const clusters = clusterPeaks(spectrum, readTable("peaks.csv", { decimal: "point" }));
const fits = fitClusters(spectrum, clusters, { lineshape: "G", vclist: [0, 1, 2] });
const rates = fitSeries(fits, { model: "exp", x: "vclist", y: "amp", by: "assignment" });
check(rates.length === truth.length, "each peak has a rate");
const region = fitRegion(simRegion([40], ["l"], [[[18, 4]]], [9]), ["l"], [[[20, 6]]], [1]);
check(Math.abs(region.amps[0] - 9) < 1e-6, "a region is fitted");

for (const misuse of [
  // @ts-expect-error: there is no such option
  () => session.ct({ clevl: 3 }),
  // @ts-expect-error: there is no such choice
  () => session.ct({ spacing: "cubic" }),
  // @ts-expect-error: a path is no spectrum
  () => pickPeaks("series.ft3"),
]) {
  try {
    misuse();
    check(false, "what the types refuse fails");
  } catch (error) {
    check(error instanceof UserError && error.hint !== undefined, String(error));
  }
}

// A macro, run by .ci/current-node: a fit must find the heights and widths that were simulated.
/* global ct, fitClusters, pa, print, simulate, specWrite */
const PLANES = 3;
// Heights are at least 3000 times the noise in the first plane.
const truth = simulate({ shape: [256, 512], peaks: 8, planes: PLANES, noise: 100 }).rows();
specWrite("series.ft3");
ct({ clevel: 100 });
const fits = fitClusters(pa(), { lineshape: "G" }).rows();
if (fits.length !== PLANES * truth.length) throw new Error(`the fit has ${fits.length} rows`);

for (const fit of fits) {
  const peak = truth.find(
    ({ w1, w2 }) =>
      Math.abs(w1 - fit.center_y_ppm) < 0.01 && Math.abs(w2 - fit.center_x_ppm) < 0.001,
  );
  if (!peak) throw new Error(`${fit.assignment} is at no simulated peak`);
  const expected = {
    height: peak.Height * Math.exp(-peak.Decay * (fit.Plane - 1)),
    fwhm_x_hz: peak.w2WidthHz,
    fwhm_y_hz: peak.w1WidthHz,
  };
  for (const [column, value] of Object.entries(expected))
    if (!(Math.abs(fit[column] / value - 1) < 0.005))
      throw new Error(`${fit.assignment} has ${column} ${fit[column]}, not ${value}`);
}
print(`${fits.length} fitted heights and widths are within 0.5% of the truth`);

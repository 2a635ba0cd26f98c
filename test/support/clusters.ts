import { PlaneSeries } from "../../src/commands/fitting/clusters/math/plane-series.js";
import { uniformSequence } from "../../src/math/random.js";
import { heldSpectrum } from "../../src/spectrum/held.js";
import { assignRoles } from "../../src/spectrum/plane.js";
import { Series } from "../../src/spectrum/series.js";
import { simulatedAxes } from "../../src/spectrum/simulate.js";
import { correlatedNoise } from "./correlated-noise.js";

/** A pseudo-Voigt peak in points. `fractions` are the Lorentzian shares of the area on X and Y. */
export interface TruePeak {
  x: number;
  y: number;
  fwhmX: number;
  fwhmY: number;
  fractions: number[];
  /** In each plane. */
  heights: number[];
  cluster: number;
}

function profile(distance: number, fwhm: number, fraction: number) {
  const sigma = fwhm / 2;
  const gauss = (Math.sqrt(Math.LN2 / Math.PI) / sigma) * 2 ** -((distance / sigma) ** 2);
  return (1 - fraction) * gauss + (fraction * sigma) / (Math.PI * (distance ** 2 + sigma ** 2));
}

export function volumeOf({ fwhmX, fwhmY, fractions, heights }: TruePeak, plane: number) {
  return heights[plane] / profile(0, fwhmX, fractions[0]) / profile(0, fwhmY, fractions[1]);
}

/** A series with noise of σ = 1 smoothed by `kernel`, or none. Tails end before the next cluster begins. */
export function seriesWith(
  peaks: TruePeak[],
  [rows, columns]: number[],
  kernel: number[],
  seed = 1,
  reach = 24,
) {
  const planes = peaks[0].heights.length;
  const real = new Float32Array(planes * rows * columns);
  for (let plane = 0; plane < planes && kernel.length > 0; plane++)
    real.set(correlatedNoise(rows, columns, kernel, 1000 * seed + plane), plane * rows * columns);
  for (const peak of peaks) {
    const near = (centre: number, size: number) =>
      Array.from({ length: 2 * reach + 1 }, (_, i) => Math.round(centre) - reach + i).filter(
        (at) => at >= 0 && at < size,
      );
    const xs = near(peak.x, columns).map((x) => [
      x,
      profile(x - peak.x, peak.fwhmX, peak.fractions[0]),
    ]);
    for (let plane = 0; plane < planes; plane++) {
      for (const y of near(peak.y, rows)) {
        const factor = volumeOf(peak, plane) * profile(y - peak.y, peak.fwhmY, peak.fractions[1]);
        for (const [x, value] of xs) real[(plane * rows + y) * columns + x] += factor * value;
      }
    }
  }
  const spectrum = heldSpectrum({ axes: simulatedAxes([rows, columns], planes), real });
  return new PlaneSeries(
    new Series([{ name: "simulated", spectrum, roles: assignRoles(spectrum) }]),
  );
}

export interface Crowd {
  /** Of each cluster. */
  sizes: number[];
  /** The distance between clusters, in points. */
  pitch: number;
  planes: number;
  /** The lowest and highest magnitude in the first plane. */
  heights: number[];
  fractions: number[];
  negativeShare?: number;
  seed?: number;
}

/** Clusters on a grid with an empty margin. Each peak is 1 to 1.6 widths from another. */
export function crowdOf({
  sizes,
  pitch,
  planes,
  heights,
  fractions,
  negativeShare = 0,
  seed = 1,
}: Crowd) {
  const uniform = uniformSequence(seed);
  const between = (low: number, high: number) => low + (high - low) * uniform();
  const across = Math.ceil(Math.sqrt(sizes.length));
  const peaks = sizes.flatMap((size, cluster) => {
    const middle = [cluster % across, Math.floor(cluster / across)].map(
      (at) => (at + 1) * pitch + uniform(),
    );
    const places = [middle];
    while (places.length < size) {
      const [x, y] = places[Math.floor(uniform() * places.length)];
      const [angle, distance] = [between(0, 2 * Math.PI), 4 * between(1, 1.6)];
      const place = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
      const from = ([otherX, otherY]: number[]) => Math.hypot(place[0] - otherX, place[1] - otherY);
      if (from(middle) < 13 && places.every((other) => from(other) >= 4)) places.push(place);
    }
    return places.map(([x, y]): TruePeak => {
      const height =
        (uniform() < negativeShare ? -1 : 1) * heights[0] * (heights[1] / heights[0]) ** uniform();
      const [fraction, decay] = [between(fractions[0], fractions[1]), between(0.5, 1.5) / planes];
      return {
        x,
        y,
        fwhmX: between(3.3, 4.7),
        fwhmY: between(3.3, 4.7),
        fractions: [fraction, fraction],
        heights: Array.from({ length: planes }, (_, plane) => height * Math.exp(-decay * plane)),
        cluster: cluster + 1,
      };
    });
  });
  return { peaks, shape: [(across + 1) * pitch, (across + 3) * pitch] };
}

/** A list for the fit: centres up to `shift` points off, each width times `factor` or divided by it. */
export function startsFor(peaks: TruePeak[], factor = 1, shift = 0) {
  const uniform = uniformSequence(99);
  const off = (fwhm: number) => (uniform() < 0.5 ? fwhm * factor : fwhm / factor);
  return peaks.map(({ x, y, fwhmX, fwhmY, cluster }) => ({
    center: { x: x + shift * (2 * uniform() - 1), y: y + shift * (2 * uniform() - 1) },
    fwhm: { x: off(fwhmX), y: off(fwhmY) },
    radius: { x: 6, y: 6 },
    cluster,
    isIncluded: true,
  }));
}

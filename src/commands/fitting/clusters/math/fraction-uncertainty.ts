// Noise often pushes a pseudo-Voigt's Lorentzian fraction onto 0 or 1, and the volume depends
// strongly on that fraction.

/**
 * Prior probability that the Lorentzian fraction is inside (0, 1), where it is uniform. The rest is
 * split equally between 0 and 1.
 */
const MIXED_CHANCE = 0.5;
const STEPS = 16;

/** The upper tail of the standard normal distribution, by a logistic approximation good to 0.01. */
function normalTail(deviate: number): number {
  return 1 / (1 + Math.exp(1.702 * deviate));
}

/**
 * The posterior mean of d², where d is the distance of the true fraction from the bound on which
 * its fit ended. The likelihood of ending there is the normal tail Q(d/spread); `spread` is the
 * standard deviation that the fitted fraction would have without bounds.
 */
export function varianceAtBound(spread: number): number {
  if (!(spread > 0)) return 0;
  const step = Math.min(1, 4 * spread) / STEPS;
  const pureChance = (1 - MIXED_CHANCE) / 2;
  let squares = pureChance * normalTail(1 / spread);
  let chance = pureChance * normalTail(0) + squares;
  for (let distance = step / 2; distance < STEPS * step; distance += step) {
    const weight = MIXED_CHANCE * step * normalTail(distance / spread);
    chance += weight;
    squares += weight * distance ** 2;
  }
  return squares / chance;
}

// Noise often pushes a pseudo-Voigt's Lorentzian fraction onto 0 or 1, and the volume depends
// strongly on that fraction.

/**
 * Prior probability that the Lorentzian fraction is inside (0, 1), where it is uniform. The rest is
 * split equally between 0 and 1.
 */
const MIXED_CHANCE = 0.5;
const STEPS = 16;
/** Beyond this many standard deviations, a normal distribution is taken to hold nothing. */
const REACH = 4;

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
  const step = Math.min(1, REACH * spread) / STEPS;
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

/**
 * The share of its linear variance, spread², that a fraction fitted inside (0, 1) does not have,
 * since the true one lies between 0 and 1 too: 1 − the posterior mean of z², where z is the
 * distance of the true fraction from the fitted one, in units of `spread`.
 */
export function shareBeyondBounds(fraction: number, spread: number): number {
  const [low, high] = [
    Math.max(-REACH, -fraction / spread),
    Math.min(REACH, (1 - fraction) / spread),
  ];
  if (!(high - low < 2 * REACH && high > low)) return 0;
  let [squares, chance] = [0, 0];
  const add = (z: number, prior: number): void => {
    const weight = prior * Math.exp((-z * z) / 2);
    chance += weight;
    squares += weight * z * z;
  };
  const step = (high - low) / STEPS;
  for (let z = low + step / 2; z < high; z += step) add(z, MIXED_CHANCE * step * spread);
  for (const bound of [0, 1]) add((bound - fraction) / spread, (1 - MIXED_CHANCE) / 2);
  return Math.max(0, 1 - squares / chance);
}

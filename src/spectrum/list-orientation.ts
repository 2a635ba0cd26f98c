/** How a peak list's two axes lie on a spectrum. CCPN, for one, may export either as F1. */
export interface Orientation {
  /** The list's shifts must be exchanged, and its widths with them. */
  readonly isSwapped: boolean;
  /** Present if `isSwapped`. */
  readonly warning?: string;
  /** What to add to a warning of peaks that lie outside the spectrum. */
  readonly remark: string;
}

/**
 * Decides from the numbers of peaks that lie on the spectrum either way. The axes are exchanged
 * only where no peak fits as listed: in a homonuclear spectrum both ways fit, and the list is
 * trusted.
 */
export function orientationOf(list: string, asListed: number, ifSwapped: number): Orientation {
  if (asListed > 0 || ifSwapped === 0) {
    const remark = ifSwapped > asListed ? "; the list's axes seem to be swapped" : "";
    return { isSwapped: false, remark };
  }
  const warning = `the axes of ${list} are swapped: no peak lies on the spectrum as listed, so w1 and w2 are exchanged`;
  return { isSwapped: true, warning, remark: "" };
}

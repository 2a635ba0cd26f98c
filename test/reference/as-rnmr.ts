/** rNMR's own noise, maxima and filter of automatic ROIs. */
export const AS_RNMR = "ep -noise rnmr -prominence 0 -roiNoiseFilter 2";

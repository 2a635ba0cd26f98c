// This folder describes the latest version of what nmrsh stores, and imports none of nmrsh's own
// types or constants. To change it is to change a file format: see docs/workspace.md.
//
// A workspace's root is {state, processed}, where `processed["of NAME"]` is an origin that holds the
// processed data of the spectrum NAME. A backup's root is {line, command}: the state after the last
// line that ended, and after the last command.
import { deconvolution, marks, seriesFit } from "./fits.js";
import { dBase, namedTable } from "./tables.js";
import { lazySchema, number, numbers, packed, strings } from "./values.js";
import {
  axisName,
  axisRoles,
  colours,
  contours,
  drawing,
  preferences,
  settings,
  view,
} from "./views.js";

const openSpectrum = lazySchema((z) =>
  z.object({
    name: z.string(),
    data: packed("spectrum"),
    roles: axisRoles(),
    /** The point in view on each of `roles.planes`, from 0. */
    position: numbers(),
    view: view(),
    contours: contours(),
    colours: colours(),
    drawing: z.optional(drawing()),
    peaks: z.optional(packed("table")),
    /** A 1D slice that is drawn over the contours, by its shift on the other axis. */
    slice: z.optional(z.object({ along: axisName(), ppm: number() })),
    /** Overlaid spectra are drawn in rising order of rank. */
    overlayRank: z.optional(number()),
    /** Left out of the ROI grid and of summaries. */
    isInactive: z.optional(z.boolean()),
    marks: z.optional(marks()),
    deconvolution: z.optional(deconvolution()),
  }),
);

export const state = lazySchema((z) =>
  z.object({
    spectra: z.array(openSpectrum()),
    currentName: z.optional(z.string()),
    /** Earlier views of the current spectrum, oldest first. */
    previousViews: z.array(view()),
    settings: settings(),
    preferences: preferences(),
    rois: z.optional(packed("table")),
    /** The ROI names whose closing number nmrsh added. */
    numberedRois: z.optional(strings()),
    /** The ROI summary. */
    summary: z.optional(packed("table")),
    seriesFit: z.optional(seriesFit()),
    dBases: z.array(dBase()),
    /** The top-level variables that hold a table. */
    variables: z.array(namedTable()),
  }),
);

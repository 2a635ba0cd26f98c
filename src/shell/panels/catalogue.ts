// What each settings panel holds beside the fields that its command declares.
import { paletteFor } from "../../render/palette.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_DRAWING, DEFAULT_PREFERENCES } from "../../session/settings.js";
import type { Button } from "./forms.js";

export interface PanelPlan {
  readonly title: string;
  /** The command whose parameters are the fields, if it is not the panel's own. */
  readonly fieldsOf?: string;
  readonly hidden?: readonly string[];
  /**
   * The present values; `result` has them from the command itself. A field then acts as soon as it
   * is changed. Without them the fields are a form, which is filled in and then run.
   */
  readonly values?: "result" | ((session: Session) => object);
  /** What a tick beside an open spectrum means. */
  readonly spectra?: "current" | "overlaid" | "target";
  readonly needsSpectrum?: boolean;
  /** It has nothing to do with the spectrum on display. */
  readonly hasNoPicture?: boolean;
  /** Under their headings. */
  readonly buttons?: Readonly<Record<string, readonly Button[]>>;
}

const words = (text: string): string[] => text.split(" ");

export const PLANS: Readonly<Record<string, PanelPlan>> = {
  fs: {
    title: "Files",
    values: () => ({}),
    spectra: "current",
    buttons: { Files: ["fo…", "fc", "specInfo", "ws…", "wl…"] },
  },
  zm: {
    title: "Zoom",
    fieldsOf: "zz",
    values: ({ current }) => current.view,
    needsSpectrum: true,
    buttons: {
      Zoom: words("zi zo zf zp zc zz pz"),
      Pan: words("pu pd pl pr"),
      Measure: words("loc delta"),
    },
  },
  ct: {
    title: "Plot settings",
    hidden: ["conDisp"],
    values: ({ current: { contours, drawing }, state: { settings } }) => ({
      ...contours,
      type: drawing?.type ?? DEFAULT_DRAWING.type,
      grid: settings.gridLines,
      textSize: settings.textSize,
    }),
    spectra: "target",
    needsSpectrum: true,
    buttons: { "1D spectra": words("vpu vpd"), Picture: ["plot…"] },
  },
  co: {
    title: "Colours",
    values: ({ current }) => paletteFor("dark", current.colours),
    spectra: "target",
    needsSpectrum: true,
  },
  per: {
    title: "Perspective",
    values: ({ current }) => ({ ...DEFAULT_DRAWING, ...current.drawing }),
    needsSpectrum: true,
    buttons: { Turn: words("rotc rotcc rotu rotd spin da") },
  },
  ol: {
    title: "Overlays",
    hidden: ["colours", "remove"],
    values: ({ state }) => state.settings,
    spectra: "overlaid",
    needsSpectrum: true,
  },
  pj: {
    title: "Projections and slices",
    values: ({ state: { settings } }) => ({
      along: settings.projectionAxis,
      type: settings.projectionType,
      show: settings.showProjection,
    }),
    needsSpectrum: true,
    buttons: {
      Slices: [
        ["Follow a slice along w2", "vs", { along: "w2" }],
        ["Follow a slice along w1", "vs", { along: "w1" }],
        ["Take the slice away", "vs", { off: true }],
      ],
    },
  },
  sr: {
    title: "Referencing",
    spectra: "target",
    needsSpectrum: true,
    buttons: { Measure: ["loc"] },
  },
  pp: {
    title: "Peak picking",
    values: "result",
    buttons: {
      Pick: words("pa pw pReg pm ph rp paAll pwAll"),
      "Peak list": words("pe pv pDel importPeaks… exportPeaks…"),
    },
  },
  roi: {
    title: "ROIs",
    values: "result",
    buttons: {
      Make: words("rn ra re rr… rDel"),
      Select: words("rs rsAll rdAll rsf…"),
      "Move and resize": words("rmu rmd rml rmr rc red rcd rei rci"),
      Show: [
        ["The ROIs side by side", "view", { show: "rvs" }],
        ["Active ROIs in all spectra", "view", { show: "rvm" }],
      ],
      "Summary and files": words("rSum… se exportSummary… importRois… exportRois…"),
    },
  },
  cf: { title: "Convert spectra", hasNoPicture: true },
  ca: { title: "Convert text", hasNoPicture: true },
  ep: {
    title: "Preferences",
    hidden: ["save"],
    values: ({ state }) => ({ ...DEFAULT_PREFERENCES, ...state.preferences }),
  },
};

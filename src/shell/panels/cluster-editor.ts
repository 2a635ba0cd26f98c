import { basename } from "node:path";
import { UserError } from "../../base/errors.js";
import { shortNumber } from "../../base/numbers.js";
import {
  automaticThreshold,
  checkEditable,
  loadList,
  placedPeaks,
  writeRounded,
  type PlacedPeak,
  type PlaneSeries,
} from "../../commands/fitting/index.js";
import {
  beside,
  configuredSeries,
  peakipyArguments,
  readConfig,
} from "../../commands/originals/peakipy/index.js";
import { chooseSpectra } from "../../commands/spectra/index.js";
import type { CommandRequest } from "../../engine/user.js";
import { Table } from "../../gdb/table.js";
import { commandLineOf } from "../interactive/action-line.js";
import { steppedLevel } from "../viewer/navigation.js";
import { roundedForSpan, type PanelPoint } from "../viewer/panel-point.js";
import { ClusterView } from "./cluster-view.js";
import { fieldValue } from "./fields.js";
import { FitPanel } from "./fit-panel.js";
import { fieldItem } from "./forms.js";
import { ListPanel } from "./list-panel.js";
import type { Illustration, KeyHelp } from "./panel.js";
import type { PanelScreen } from "./panel-screen.js";
import { GRID_KEYS, rowWords, TableEditor } from "./table-editor.js";

/** The variable that holds the list, in the log and afterwards at the prompt. */
const VARIABLE = "editedPeaks";
/** The columns that are shown first. */
const LEADING_COLUMNS = [
  "ASS",
  "CLUSTID",
  "include",
  "X_RADIUS_PPM",
  "Y_RADIUS_PPM",
  "X_PPM",
  "Y_PPM",
  "MEMCNT",
];
const COLUMN_KEYS: Partial<Record<string, string>> = {
  c: "CLUSTID",
  x: "X_RADIUS_PPM",
  y: "Y_RADIUS_PPM",
};

interface PeakipyInputs {
  readonly list: string;
  readonly spectrum: readonly string[];
  readonly dims?: readonly number[];
  readonly decimal?: "point" | "comma";
}

/** `peakipy edit`: the table editor, with a map of the clusters and trial fits. */
class ClusterEditor extends TableEditor {
  override readonly width = 66;
  override readonly hints =
    "c id  i include  x y radii  t cluster  a add  F fit  w save  ? keys  q leave";
  override readonly keys: KeyHelp = [
    ["c  x  y", "set CLUSTID, X_RADIUS_PPM or Y_RADIUS_PPM"],
    ["i", "include the peak in fits, or leave it out"],
    ["m", "mark the peak's whole cluster"],
    ["t", "threshold, structuring element and lineshape"],
    ["a", "add a peak, by a click or by its shifts"],
    ["F", "fit the peak's cluster, and show data against model"],
    ["w", "save the list"],
    ["+ - f  [ ]  , .", "zoom, whole spectrum; lowest contour; plane"],
    ["click a peak", "go to its row"],
    ...GRID_KEYS,
  ];
  override needsPicture = true;
  private readonly map: ClusterView;
  private placed?: { readonly table: Table; readonly peaks: readonly PlacedPeak[] };
  private saved: Table;
  private out: string;
  private plane = 0;
  /** The lowest contour level, which is also the threshold of the next clustering. */
  private threshold: number;
  private readonly settings: Record<string, unknown> = { strucEl: "disk", lineshape: "PV" };

  constructor(
    panelScreen: PanelScreen,
    private readonly inputs: PeakipyInputs,
    private readonly series: PlaneSeries,
    first: Table,
    threshold: number | undefined,
  ) {
    const table = (): Table => panelScreen.session.handles.latest(first);
    super(panelScreen, {
      title: basename(inputs.list),
      word: `$${VARIABLE}`,
      table,
      leading: LEADING_COLUMNS,
    });
    this.saved = table();
    this.map = new ClusterView(series);
    this.out = beside(inputs.list, "edited_peaks.csv");
    this.threshold =
      threshold ?? automaticThreshold(series.read(0), series.noise(0, series.read(0))).threshold;
  }

  override get title(): string {
    return `${this.hasUnsavedEdits ? "(unsaved) " : ""}${super.title}`;
  }

  get hasUnsavedEdits(): boolean {
    return this.grid.table !== this.saved;
  }

  private get peaks(): readonly PlacedPeak[] {
    const { table } = this.grid;
    if (this.placed?.table !== table)
      this.placed = { table, peaks: placedPeaks(table, this.series) };
    return this.placed.peaks;
  }

  override illustration(): Illustration {
    const { map, series, plane, threshold } = this;
    const { table, row } = this.grid;
    return {
      dependsOn: [table, row, plane, threshold, map.halfWidthInRadii],
      make: () => {
        const { peaks } = this;
        const chosen = peaks.find((peak) => peak.row === row);
        return map.scene({ series, plane, threshold, peaks, isLabelled: true }, chosen);
      },
    };
  }

  mayClose(): boolean {
    if (!this.hasUnsavedEdits) return true;
    const answer = this.panelScreen.choose(
      "Save the edits? y saves, n leaves without, Esc goes back ",
      "yn",
    );
    if (answer === "y") this.save();
    return answer === "n" || !this.hasUnsavedEdits;
  }

  protected override pressOther(key: string): void {
    const { grid, series } = this;
    const { table, row, chosen } = grid;
    if (COLUMN_KEYS[key]) this.edit(COLUMN_KEYS[key]);
    else if (key === "+" || key === "-" || key === "f") this.map.zoom(key);
    else if (key === "[" || key === "]")
      this.threshold = steppedLevel(this.threshold, key === "]" ? 1 : -1);
    else if (key === "," || key === ".")
      this.plane = (this.plane + series.planeCount + (key === "." ? 1 : -1)) % series.planeCount;
    else if (key === "t") this.showSettings();
    else if (key === "a") this.add();
    else if (key === "w") this.save();
    if (row === undefined) return;
    const clusters = table.numbers("CLUSTID");
    if (key === "i")
      this.setKeepingMarks(
        "include",
        table.row(chosen[0]).include === "yes" ? "no" : "yes",
        chosen,
      );
    else if (key === "F") this.fit(clusters[row]);
    else if (key === "m") {
      grid.setFilter("");
      grid.goTo(row);
      clusters.forEach((cluster, other) => cluster === clusters[row] && grid.marked.add(other));
    }
  }

  protected override edit(name = this.grid.column?.name): void {
    checkEditable(name ?? "");
    super.edit(name);
  }

  protected override set(column: string, value: string, rows: readonly number[]): void {
    this.change({ rows: rowWords(rows), column, value });
  }

  protected override delete(rows: readonly string[]): void {
    this.change({ rows, delete: true });
  }

  /** Runs `editClusters` on the list. Returns whether it succeeded. */
  private change(args: Readonly<Record<string, unknown>>): boolean {
    const { spectrum, dims } = this.inputs;
    return !this.actOnTable(["editClusters", { ...args, spectrum, dims }]).error;
  }

  private add(): void {
    const fromPlace = ({ x, y, panel: { scene } }: PanelPoint): string =>
      `${roundedForSpan(scene.y.to - scene.y.from, y)} ${roundedForSpan(scene.x.to - scene.x.from, x)}`;
    const advice = "click the place, or type its Y and X shifts, such as 120.5 8.31";
    const answer = this.panelScreen.ask({ label: "add a peak at: ", advice, fromPlace })?.trim();
    if (!answer) return;
    const add = fieldValue(
      "the place",
      this.panelScreen.engine.commands.named("editClusters").params.add,
      answer,
      this.panelScreen.session.handles,
    );
    if (this.change({ add })) this.grid.goTo(this.grid.table.length - 1);
  }

  /** As in peakipy, a change of threshold or structuring element clusters the list again. */
  private showSettings(): void {
    const { panelScreen, settings } = this;
    const cluster = (change: Readonly<Record<string, unknown>>): void => {
      const { strucEl, strucSize } = settings;
      const next = { thres: shortNumber(this.threshold, 7), strucEl, strucSize, ...change };
      if (!this.change(next)) return;
      Object.assign(settings, change);
      this.threshold = Number(next.thres);
    };
    const field = (name: string, value: unknown): ReturnType<typeof fieldItem> =>
      fieldItem(
        panelScreen,
        panelScreen.engine.commands.named("clusterPeaks"),
        name,
        value,
        (changed) => {
          if (changed !== undefined || name === "strucSize")
            cluster({ ...(name === "strucEl" && { strucSize: undefined }), [name]: changed });
        },
      );
    const items = (): ReturnType<typeof fieldItem>[] => [
      { label: "Clustering (replaces every CLUSTID)" },
      field("thres", this.threshold),
      field("strucEl", settings.strucEl),
      field("strucSize", settings.strucSize),
      { label: "▸ Cluster with these", activate: () => cluster({}) },
      { label: "Trial fits" },
      fieldItem(
        panelScreen,
        panelScreen.engine.commands.named("fitClusters"),
        "lineshape",
        settings.lineshape,
        (shape) => {
          settings.lineshape = shape;
        },
      ),
    ];
    panelScreen.show(new ListPanel(panelScreen, "Clustering", items, () => this.illustration()));
  }

  private fit(cluster: number): void {
    const { panelScreen, inputs, settings } = this;
    const { spectrum, dims } = inputs;
    if (!this.peaks.some((peak) => peak.cluster === cluster && peak.isIncluded))
      throw new UserError(`no peak of cluster ${cluster} is included`, "i includes one");
    const members = `[gdbSelect -from $${VARIABLE} -M -cond {CLUSTID == ${cluster}}]`;
    const { value } = this.actOnTable(
      ["fitClusters", { spectrum, dims, lineshape: settings.lineshape }],
      members,
    );
    if (!(value instanceof Table)) return;
    panelScreen.message = "";
    panelScreen.show(new FitPanel(value, this.series));
  }

  private save(): void {
    const advice = "a file that is there already is kept as FILE.bak";
    const out = this.panelScreen.ask({ label: "save as: ", draft: this.out, advice })?.trim();
    if (out && this.change({ out })) [this.out, this.saved] = [out, this.grid.table];
  }
}

export function showClusterEditor(panelScreen: PanelScreen, args: CommandRequest["args"]): void {
  const { session, engine } = panelScreen;
  const given = peakipyArguments(args, session) as unknown as PeakipyInputs;
  const { list, decimal } = given;
  const config = readConfig(session, list);
  // "./" keeps an open spectrum of the same name from standing in for the file.
  const spectrum = given.spectrum.map((path) =>
    session.files.exists(path) && session.state.spectra.some(({ name }) => name === path)
      ? `./${path}`
      : path,
  );
  const series = configuredSeries(
    session,
    chooseSpectra(session, { spectra: spectrum }),
    { dims: given.dims },
    config,
  );
  const { planes, w1 = 0, w2 } = series.sources[0].roles;
  const dims = (given.dims ?? config?.dims) && [...planes, w1, w2];
  const keep = loadList(session, list, { decimal }).isClustered;
  const peaks = /^[\d.eE+-]+$/.test(list) ? `./${list}` : list;
  const reading = commandLineOf(engine, ["clusterPeaks", { peaks, spectrum, keep, dims, decimal }]);
  const { value, error } = panelScreen.run(`set ${VARIABLE} [${reading}]`);
  if (!(value instanceof Table)) throw error ?? new UserError(`${list} gave no table`);
  const threshold = keep ? config?.threshold : undefined;
  const editor = new ClusterEditor(panelScreen, { list, spectrum, dims }, series, value, threshold);
  // Ctrl-C during a fit or a dropped connection ends the editor unasked, so write the edits to a
  // file.
  const rescue = (): void => {
    if (!editor.hasUnsavedEdits) return;
    const path = beside(list, "unsaved_peaks.csv");
    writeRounded(session, path, session.handles.latest(value));
    session.report.warn(`the edits were not saved; they are kept in ${path}`);
  };
  session.report.withRescue(rescue, () => {
    panelScreen.show(editor);
    if (editor.hasUnsavedEdits) session.report.poll();
  });
}

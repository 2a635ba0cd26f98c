import type { Widgets } from "blessed";
import type Contrib from "blessed-contrib";
import { UserError } from "../../base/errors.js";
import { lazyPackage } from "../../base/lazy.js";
import { shortNumber } from "../../base/numbers.js";
import {
  curveScene,
  labelOf,
  residualScene,
  STATUS_OK,
  withError,
  type FittedCurve,
  type SeriesFit,
} from "../../commands/series/index.js";
import type { Size } from "../../render/scene.js";
import { addBox, type PanelBuilder } from "./blessed-renderer.js";
import { ListCursor } from "./list-cursor.js";
import {
  bold,
  fitToWidth,
  inverse,
  sideWidth,
  type CellRectangle,
  type Illustration,
  type KeyHelp,
  type Panel,
} from "./panel.js";
import type { PanelScreen } from "./panel-screen.js";

// The package's index would load all its widgets, with maps and a Markdown parser.
const lineChart = lazyPackage<typeof Contrib.line>("blessed-contrib/lib/widget/charts/line.js");
const sparkline = lazyPackage<typeof Contrib.sparkline>("blessed-contrib/lib/widget/sparkline.js");

const MIN_WIDTH = 42;
/** For a value with its error, and the mark before the name. */
const VALUE_CELLS = 24;
const CHART_ROWS = { least: 9, most: 13 };
const Y_LABELS = 3;
const SPARK_ROWS = 3;
const MIN_LIST_ROWS = 4;

/** The curves of the last `fitSeries`, one at a time with its residuals, beside an overview of all. */
export class SeriesDashboard implements Panel {
  readonly needsPicture = true;
  readonly hints = "↑↓ curve  ←→ parameter  n N flagged  s sort  / find  ? keys  q leave";
  readonly keys: KeyHelp = [
    ["↑ ↓  click", "choose a curve; also PgUp, PgDn, Home, End and the wheel"],
    ["← →", "the parameter that is listed and charted"],
    ["n  N", "the next or previous flagged curve"],
    ["s", "the worst fits first, or back to the table's order"],
    ["/", "go to a curve by its name"],
  ];
  private readonly fit: SeriesFit;
  private readonly cursor = new ListCursor();
  private curves: readonly FittedCurve[];
  private parameter: number;
  private room = { list: 1, chart: 0, spark: 0 };

  constructor(private readonly panelScreen: PanelScreen) {
    const fit = panelScreen.session.state.seriesFit;
    if (!fit?.curves.length)
      throw new UserError("no series has been fitted", "fitSeries does that");
    [this.fit, this.curves] = [fit, fit.curves];
    this.parameter = Math.max(0, fit.parameters.indexOf(fit.chief));
  }

  get width(): number {
    return sideWidth(MIN_WIDTH, this.panelScreen.columns);
  }

  get title(): string {
    const flagged = this.curves.filter(({ status }) => status !== STATUS_OK).length;
    return `${this.fit.model}: ${this.cursor.at + 1} of ${this.curves.length}, ${flagged} flagged`;
  }

  get statusText(): string {
    const { status, reducedChiSquare } = this.curve;
    return `${labelOf(this.curve)}: ${status}; redchi ${shortNumber(reducedChiSquare, 3)}`;
  }

  private get curve(): FittedCurve {
    return this.curves[this.cursor.at];
  }

  illustration(): Illustration {
    const { fit, curve, parameter } = this;
    return {
      dependsOn: [curve, parameter],
      make: () => ({
        columns: 1,
        panels: [curveScene(fit, curve, parameter, "dark"), residualScene(fit, curve, "dark")],
      }),
    };
  }

  lines({ width, height }: Size): string[] {
    const { fit, curves, parameter, cursor } = this;
    const spare = height - fit.parameters.length - 2 - Math.min(MIN_LIST_ROWS, curves.length);
    const spark = spare >= SPARK_ROWS ? SPARK_ROWS : 0;
    const chartRoom = Math.min(spare - spark, CHART_ROWS.most);
    const chart = curves.length > 1 && chartRoom >= CHART_ROWS.least ? chartRoom : 0;
    const list = Math.max(1, height - fit.parameters.length - 2 - spark - chart);
    this.room = { list, chart, spark };
    const row = (mark: string, name: string, value: string): string =>
      fitToWidth(`${mark}${fitToWidth(name, Math.min(24, width - VALUE_CELLS))} ${value}`, width);
    const valueOf = ({ values, errors }: FittedCurve, at: number): string =>
      Number.isNaN(values[at]) ? "no fit" : withError(values[at], errors[at]);
    const listed = cursor.inView(curves.length, list).map((at) => {
      const curve = curves[at];
      const text = row(
        curve.status === STATUS_OK ? " " : "!",
        labelOf(curve),
        valueOf(curve, parameter),
      );
      return at === cursor.at ? inverse(text) : text;
    });
    return [
      bold(row(" ", fit.groupLabel, fit.parameters[parameter])),
      ...listed,
      ...new Array<string>(list - listed.length).fill(""),
      bold(fitToWidth(` ${labelOf(this.curve)}`, width)),
      ...fit.parameters.map((name, at) => row(" ", name, valueOf(this.curve, at))),
    ];
  }

  widgets({ left, top, width, height }: CellRectangle): PanelBuilder {
    const { chart, spark } = this.room;
    const bottom = top + height;
    return (screen) => {
      if (spark > 0)
        this.addSparkline(screen, { left, width, top: bottom - chart - spark, height: spark });
      if (chart > 0) this.addChart(screen, { left, width, top: bottom - chart, height: chart });
    };
  }

  press(key: string): void {
    const { cursor, curves, fit } = this;
    const { length } = fit.parameters;
    if (cursor.move(key, curves.length)) return;
    if (key === "left" || key === "right")
      this.parameter = (this.parameter + length + (key === "left" ? -1 : 1)) % length;
    else if (key === "n" || key === "N")
      this.goToNext(
        key === "n" ? 1 : -1,
        ({ status }) => status !== STATUS_OK,
        "no curve is flagged",
      );
    else if (key === "s") {
      const badness = ({ reducedChiSquare }: FittedCurve): number =>
        Number.isNaN(reducedChiSquare) ? Number.MAX_VALUE : reducedChiSquare;
      this.curves =
        curves === fit.curves ? curves.toSorted((a, b) => badness(b) - badness(a)) : fit.curves;
      cursor.at = 0;
    } else if (key === "/") {
      const text = this.panelScreen.ask({ label: "find: " })?.trim().toLowerCase();
      if (text)
        this.goToNext(
          1,
          (curve) => labelOf(curve).toLowerCase().includes(text),
          `no name holds ${text}`,
        );
    }
  }

  click(_column: number, row: number): void {
    if (row >= 1 && row <= this.room.list)
      this.cursor.moveTo(this.cursor.first + row - 1, this.curves.length);
  }

  /** A sparkline of the reduced chi-square, χ² / degrees of freedom, from the selected curve on. */
  private addSparkline(screen: Widgets.Screen, area: CellRectangle): void {
    const { curves, cursor } = this;
    const widget = sparkline()({ ...area, tags: true });
    screen.append(widget);
    const following = curves.slice(cursor.at, cursor.at + area.width);
    widget.setData(
      ["redchi, from this curve on"],
      [following.map((curve) => curve.reducedChiSquare || 0)],
    );
  }

  /**
   * Charts the parameter over the unflagged fits. blessed-contrib labels its axis with few
   * decimals, so the values are scaled by a power of 1000 to lie below 1000.
   */
  private addChart(screen: Widgets.Screen, area: CellRectangle): void {
    const { curves, parameter, fit } = this;
    const values = curves.flatMap(({ status, values }) =>
      status === STATUS_OK ? values[parameter] : [],
    );
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (values.length < 2 || !(largest > 0 && largest < Infinity)) return;
    const power = 3 * Math.floor(Math.log10(largest) / 3);
    const y = values.map((value) => value / 10 ** power);
    const minY = Math.floor(y.reduce((least, value) => Math.min(least, value), 0));
    const top = y.reduce((most, value) => Math.max(most, value), 0);
    // Integer tick steps, since the widget rounds its labels.
    const maxY = minY + Y_LABELS * (Math.floor((top - minY) / Y_LABELS) + 1);
    const label = `${fit.parameters[parameter]}${power === 0 ? "" : ` / 1e${power}`} of the sound fits`;
    const style = { baseline: "white" };
    addBox(screen, { ...area, height: 1 }, [bold(fitToWidth(label, area.width))]);
    const below = { ...area, top: area.top + 1, height: area.height - 1 };
    const options = { ...below, minY, maxY, numYLabels: Y_LABELS, style };
    const widget = lineChart()(options);
    screen.append(widget);
    // The widget would print "null" for an empty label.
    widget.setData([{ x: y.map(() => " "), y }]);
  }

  private goToNext(
    direction: 1 | -1,
    isWanted: (curve: FittedCurve) => boolean,
    lack: string,
  ): void {
    const { cursor, curves } = this;
    for (let step = 1; step <= curves.length; step++) {
      const at = (cursor.at + direction * step + curves.length) % curves.length;
      if (isWanted(curves[at])) return cursor.moveTo(at, curves.length);
    }
    throw new UserError(lack);
  }
}

import { shortNumber } from "../../base/numbers.js";
import { fitsFigure, type PlaneSeries } from "../../commands/fitting/index.js";
import { withError } from "../../commands/series/index.js";
import type { Cell, Table } from "../../gdb/table.js";
import { asPage, type Figure } from "../../render/figure.js";
import type { Size } from "../../render/scene.js";
import { ListCursor } from "./list-cursor.js";
import { bold, fitToWidth, type Illustration, type KeyHelp, type Panel } from "./panel.js";

/** The most lines of a wireframe along each axis. */
const MAX_WIREFRAME_LINES = { x: 30, y: 30 };

/**
 * A row of `fitClusters` in three lines: the status, the volume ± its error (`amp`, `amp_err`), and
 * the centre in ppm with the FWHM in Hz, Y before X. The empty cells of a failed fit show as NA.
 */
export function peakLines(row: Readonly<Record<string, Cell>>): string[] {
  const pair = (name: string, unit: string, digits: number): string =>
    ["y", "x"]
      .map((axis) => row[`${name}_${axis}_${unit}`])
      .map((cell) => (typeof cell === "number" ? shortNumber(cell, digits) : "NA"))
      .join(", ");
  const { assignment, status, flags, amp, amp_err: error } = row;
  return [
    `${assignment ?? ""}  ${status ?? ""} ${flags ?? ""}`,
    `  volume ${typeof amp === "number" ? withError(amp, Number(error)) : "NA"}`,
    `  at ${pair("center", "ppm", 6)} ppm; ${pair("fwhm", "hz", 3)} Hz wide`,
  ];
}

/** One cluster's fit: data against model, and the numbers, plane by plane. */
export class FitPanel implements Panel {
  readonly width = 50;
  readonly needsPicture = true;
  readonly hints = "← → plane  w wireframe or contours  q back";
  readonly statusText = "";
  readonly keys: KeyHelp = [
    ["← →  , .", "the previous or next plane"],
    ["w", "wireframes or contours"],
    ["↑ ↓", "scroll the numbers"],
  ];
  private readonly planes: readonly number[];
  private readonly cursor = new ListCursor();
  private page = 0;
  private figure: Figure;
  private isWireframe = false;

  constructor(
    private readonly fits: Table,
    private readonly series: PlaneSeries,
  ) {
    this.planes = [...new Set(fits.numbers("Plane"))];
    this.figure = this.newFigure();
  }

  get title(): string {
    const { clustid, lineshape } = this.fits.row(0);
    return `Fit of cluster ${clustid} (${lineshape}), plane ${this.planes[this.page]}`;
  }

  illustration(): Illustration {
    const { figure, page } = this;
    return { dependsOn: [figure, page], make: () => asPage(figure.page(page, "dark")) };
  }

  lines({ width, height }: Size): string[] {
    const rows = this.fits.rows().filter(({ Plane }) => Plane === this.planes[this.page]);
    const all = rows.flatMap((row) => {
      const [heading, ...numbers] = peakLines(row).map((line) => fitToWidth(line, width));
      return [bold(heading), ...numbers];
    });
    this.cursor.moveTo(this.cursor.at, all.length - height + 1);
    return all.slice(this.cursor.at, this.cursor.at + height);
  }

  press(key: string): void {
    const { length } = this.planes;
    if (key === "left" || key === ",") this.page = (this.page + length - 1) % length;
    else if (key === "right" || key === ".") this.page = (this.page + 1) % length;
    else if (key === "w") {
      this.isWireframe = !this.isWireframe;
      this.figure = this.newFigure();
    } else this.cursor.move(key, 3 * this.fits.length);
  }

  click(): void {}

  private newFigure(): Figure {
    return fitsFigure(this.fits, "the fit", this.series, {
      panels: this.isWireframe ? "wireframe" : "contours",
      showsEachPeak: false,
      isLabelled: true,
      mostLines: MAX_WIREFRAME_LINES,
    });
  }
}

// The files, pictures and spectra in which the FitNMR commands give their results.
import { UserError } from "../../../base/errors.js";
import { clamp } from "../../../base/numbers.js";
import { count, someOf } from "../../../base/text.js";
import { regionPipeHeader } from "../../../formats/pipe/new-header.js";
import { writePipe } from "../../../formats/pipe/write.js";
import { delimitedWriter } from "../../../formats/tables/write.js";
import type { Table } from "../../../gdb/table.js";
import type { Figure } from "../../../render/figure.js";
import { showFigure, writeFigure, type FigureOutput } from "../../../session/figures.js";
import { saveTable } from "../../../session/files/tables.js";
import { NOISELESS_UNIT } from "../../../session/loaded-spectrum.js";
import type { Session } from "../../../session/session.js";
import type { Axis } from "../../../spectrum/axis.js";
import { heldSpectrum, type HeldData } from "../../../spectrum/held.js";
import { openHeld } from "../../spectra/index.js";
import type { MapStyle } from "./fit-scenes.js";
import { noiseHistogram } from "./math/histogram.js";
import { largestMagnitude, modelOf } from "./math/model.js";
import type { Peak2D } from "./math/peaks.js";
import type { Pair, PlaneData, Spectrum2D } from "./math/spectra.js";
import { pathIn, type FitPlane, type SpectraChoice } from "./planes.js";

/** The `cex` at which labels have their usual size, and the least that is chosen unasked. */
const CEX = { usual: 0.6, least: 0.2 } as const;
/** Up to this width in the first dimension, a spectrum has room for labels of the usual size. */
const ROOMY_HZ = 800;

export interface OutputChoice extends SpectraChoice, FigureOutput {
  readonly write: boolean;
  readonly pdf: boolean;
  readonly show?: string;
  readonly models?: "open" | "write";
  /** The result has only FitNMR's columns. */
  readonly original: boolean;
  readonly plot_noise_cutoff: number;
  readonly cex?: number;
  readonly noise?: number | "histogram";
}

export class ResultWriter {
  private readonly written: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly choice: OutputChoice,
  ) {}

  private isWanted(name: string): boolean {
    return this.choice.write && (this.choice.pdf || !name.endsWith(".pdf"));
  }

  /** Fails at once, and not after a long fit, if one of these files could not be written. */
  check(names: readonly string[], modelled: readonly FitPlane[] = []): void {
    const { choice, session } = this;
    if (choice.out !== undefined && choice.show === undefined)
      throw new UserError(
        "-out takes the picture that -show chooses",
        "the tables and PDFs go to the folder given by -dir",
      );
    const spectra =
      choice.models === "write"
        ? modelled.flatMap(({ stem }) => [`${stem}_model.ft2`, `${stem}_residual.ft2`])
        : [];
    const results = names.filter((name) => this.isWanted(name)).map((name) => pathIn(choice, name));
    for (const path of results.concat(choice.out ?? [])) session.files.resultPath(path);
    for (const name of spectra) session.files.writablePath(pathIn(choice, name));
  }

  table(name: string, table: Table): void {
    if (!this.isWanted(name)) return;
    const path = pathIn(this.choice, name);
    // As in FitNMR, a peak without an assignment has a blank cell.
    saveTable(this.session, table, path, delimitedWriter(",", ""));
    this.written.push(path);
  }

  figure(name: string, figure: Figure): void {
    if (!this.isWanted(name)) return;
    writeFigure(this.session, figure, pathIn(this.choice, name));
    this.written.push(pathIn(this.choice, name));
  }

  /** Undefined for data without noise. FitNMR's histogram also serves where no part of a plane is empty. */
  noiseOf({ sigma, values }: PlaneData): number | undefined {
    const { noise = sigma ?? "histogram" } = this.choice;
    return noise === "histogram" ? noiseHistogram(values)?.sigma : noise;
  }

  /** `sigma` is the noise, if it has been measured already. */
  mapStyle(data: PlaneData | undefined, sigma = data && this.noiseOf(data)): MapStyle {
    const { cex, plot_noise_cutoff: multiple } = this.choice;
    const unit = data && (sigma ?? NOISELESS_UNIT * largestMagnitude(data.values));
    const chosen =
      cex ?? clamp((CEX.usual * ROOMY_HZ) / (data?.axes[0].swHz ?? 0), CEX.least, CEX.usual);
    return {
      lowestLevel: multiple * (unit ?? 0),
      labelScale: chosen / CEX.usual,
      progress: () => this.session.report.poll(),
    };
  }

  /** Opens or writes the model and the residual of a plane, whose peaks have one volume each. */
  models(plane: FitPlane, read: () => Spectrum2D, peaks: readonly Peak2D[]): void {
    const { session, choice } = this;
    if (!choice.models) return;
    const { dimensions, values } = read();
    const model = Float32Array.from(modelOf(peaks, 0, dimensions));
    const parts = { model, residual: model.map((value, at) => values[at] - value) };
    for (const [kind, real] of Object.entries(parts)) {
      const [name, held] = [`${plane.stem}_${kind}`, likePlane(plane, real)];
      if (choice.models === "open") this.open(plane, name, held);
      else {
        const path = pathIn(choice, `${name}.ft2`);
        session.files.overwrite(path, (write) =>
          writePipe(heldSpectrum(held), write, session.report.progress(`writing ${path}`)),
        );
        this.written.push(path);
      }
    }
  }

  /** Opens a spectrum with the contour levels of the data, which stays the current spectrum. */
  private open(plane: FitPlane, name: string, held: HeldData): void {
    const { session } = this;
    const { currentName, previousViews, spectra } = session.state;
    const parent = spectra.find(({ data }) => data === plane.data);
    const opened = openHeld(session, held, {
      name,
      clevel: parent?.contours.clevel,
      isQuiet: true,
    });
    if (parent) session.replace([{ ...opened, contours: parent.contours }]);
    if (currentName !== undefined) session.update({ currentName, previousViews });
    session.report.note(`opened ${name}`);
  }

  /** Says what was written, and draws the picture that was asked for. */
  finish(figures: Readonly<Record<string, Figure>> = {}): void {
    const { session, choice, written } = this;
    if (written.length > 0) session.report.note(`wrote ${someOf(written)}`);
    if (choice.show !== undefined && choice.show in figures)
      showFigure(session, figures[choice.show], choice);
  }
}

/** A 2D spectrum on the axes of a plane, with its processing and its noise level. */
function likePlane({ data, stored, axes }: FitPlane, real: Float32Array): HeldData {
  const { spectrum } = data;
  const own: Pair<Axis> = [axes[1], axes[0]];
  const bare: HeldData = { axes: own, directAxis: 1, real };
  const kept = [1, 0].map((d) => ({
    axis: stored[d],
    first: 0,
    step: 1,
    count: axes[d].size,
    alternates: false,
  }));
  const pipeHeader =
    spectrum.details.pipeHeader &&
    regionPipeHeader(spectrum, heldSpectrum(bare), { kept, dropped: [] });
  return { ...bare, details: { pipeHeader, inheritedNoise: data.noise().sigma } };
}

/** One warning for each thing that peaks are flagged with. */
export function warnOfFlags(session: Session, lists: readonly (readonly Peak2D[])[]): void {
  const flagged = new Map<string, Set<string>>();
  lists[0].forEach((_, row) => {
    for (const flag of lists.flatMap((peaks) => peaks[row].flags ?? []))
      flagged.set(flag, (flagged.get(flag) ?? new Set<string>()).add(String(row + 1)));
  });
  for (const [flag, numbers] of flagged)
    session.report.warn(`${flag} for ${count(numbers.size, "peak")}: ${someOf([...numbers])}`);
}

// The files that peakipy keeps beside a list and beside its fits.
import { dirname, join } from "node:path";
import { recoverableError, toError, UserError } from "../../../base/errors.js";
import { printable } from "../../../base/text.js";
import { readTextFile } from "../../../formats/text-encoding.js";
import type { Session } from "../../../session/session.js";
import type { SeriesSource } from "../../../spectrum/series.js";
import {
  backUp,
  clusterReport,
  matplotlibColour,
  seriesOf,
  type FittedList,
  type PlaneSeries,
  type SummaryLine,
} from "../../fitting/index.js";

export interface PeakipyConfig {
  readonly path: string;
  readonly dims?: readonly number[];
  readonly noise?: number;
  /** The threshold of the last clustering. It is only drawn, so a value that is not a number is ignored. */
  readonly threshold?: number;
  readonly colours?: readonly string[];
}

export function beside(path: string, name: string): string {
  return join(dirname(path), name);
}

function parseConfig(text: string, path: string): Record<string, unknown> {
  let cause = "it is not a JSON object";
  try {
    const parsed: unknown = JSON.parse(text);
    if (typeof parsed === "object" && parsed !== null && !Array.isArray(parsed))
      return parsed as Record<string, unknown>;
  } catch (error) {
    cause = toError(error).message;
  }
  throw new UserError(
    `cannot read ${path}: ${cause}`,
    "correct or delete it, or run peakipy read again",
  );
}

/** The peakipy.config beside the first of `neighbours` that has one. */
export function readConfig({ files }: Session, ...neighbours: string[]): PeakipyConfig | undefined {
  const path = neighbours
    .map((other) => beside(other, "peakipy.config"))
    .find((file) => files.exists(file));
  if (path === undefined) return undefined;
  const settings = parseConfig(readTextFile(files.read(path)), path);
  const checked = <T>(
    key: string,
    expectation: string,
    convert: (value: unknown) => T | undefined,
  ): T | undefined => {
    const value = settings[key] ?? undefined;
    const converted = value === undefined ? undefined : convert(value);
    if (value === undefined || converted !== undefined) return converted;
    throw new UserError(`${path}: ${key} must be ${expectation}`);
  };
  return {
    path,
    dims: checked("dims", "a list of axis numbers", (value) =>
      Array.isArray(value) && value.every(Number.isInteger) ? (value as number[]) : undefined,
    ),
    noise: checked("noise", "a number above 0", (value) =>
      [Number(value)].find((noise) => noise > 0 && noise < Infinity),
    ),
    threshold: [Number(settings.thres)].find((level) => level > 0 && level < Infinity),
    colours: checked("colors", "a list of two colours", (value) => {
      const colours = Array.isArray(value)
        ? value.flatMap((item) => matplotlibColour(String(item)) ?? [])
        : [];
      return colours.length === 2 ? colours : undefined;
    }),
  };
}

/** The plane series by `dims`, or else by the config's dims, unless those do not fit the spectrum. */
export function configuredSeries(
  session: Session,
  spectra: readonly SeriesSource[],
  choice: Parameters<typeof seriesOf>[2],
  config: PeakipyConfig | undefined,
): PlaneSeries {
  if (choice.dims || !config?.dims) return seriesOf(session, spectra, choice);
  try {
    return seriesOf(session, spectra, { ...choice, dims: config.dims });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const series = seriesOf(session, spectra, choice);
    session.report.warn(
      `the dims in ${config.path} do not suit ${series.name}, whose own axes are used`,
    );
    return series;
  }
}

/**
 * Merges `changes` into peakipy.config, keeping its other keys. A file that cannot be parsed is
 * kept as .bak.
 */
export function updateConfig(
  session: Session,
  list: string,
  changes: Record<string, unknown>,
): void {
  const { files, report } = session;
  const path = beside(list, "peakipy.config");
  let earlier = {};
  try {
    if (files.exists(path)) earlier = parseConfig(readTextFile(files.peek(path)), path);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    backUp(session, path);
    report.warn(`${error.message}; it is kept as ${path}.bak`);
  }
  files.write(path, (write) => write(`${JSON.stringify({ ...earlier, ...changes }, null, 4)}\n`));
}

/** Appends to peakipy's run_log.txt. The results are written by now, so a failure is only a warning. */
export function appendRunLog(
  { files, report }: Session,
  neighbour: string,
  commandLine: string,
): void {
  const entry = `# ${new Date().toISOString()}\n${printable(commandLine)}\n`;
  try {
    files.appendText(beside(neighbour, "run_log.txt"), entry);
  } catch (error) {
    report.warn(recoverableError(error).message);
  }
}

export function writeFitLog(
  session: Session,
  path: string,
  { fits, peaks }: FittedList,
  summary: readonly SummaryLine[],
): void {
  const labels = peaks.map((peak) => peak.label.trim());
  const reports = fits.clusters.map((cluster) => clusterReport(fits, cluster, labels));
  session.files.write(path, (write) =>
    write([...summary.map(({ text }) => text), "", ...reports].join("\n")),
  );
}

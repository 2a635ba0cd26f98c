// What the library does without a session. scripts/typings/library.d.txt has the types that its users see.
import { given } from "../commands/command.js";
import { BareSession } from "./bare-session.js";
import { PublicSpectrum, type SpectrumPart } from "./spectrum.js";
import { toPublic } from "./values.js";

interface Picking extends SpectrumPart {
  readonly clevel?: number;
  readonly signs?: string;
  readonly thresh1D?: number;
}

const callOnce = (name: string, ...args: unknown[]): unknown =>
  toPublic(new BareSession().call(name, ...args));

export function pickPeaks(spectrum: PublicSpectrum, options: Picking = {}): unknown {
  const { plane, w1, w2, clevel, signs, thresh1D, ...picking } = options;
  const session = PublicSpectrum.sessionOn(spectrum, { plane, w1, w2 });
  session.call("ct", given({ clevel, signs }));
  session.call("pp", given({ thresh1D }));
  return toPublic(session.call(w1 || w2 ? "pw" : "pa", picking));
}

export function clusterPeaks(spectrum: PublicSpectrum, peaks: unknown, options = {}): unknown {
  return toPublic(PublicSpectrum.sessionOn(spectrum).call("clusterPeaks", peaks, options));
}

export function fitClusters(spectrum: PublicSpectrum, clusters: unknown, options = {}): unknown {
  return toPublic(PublicSpectrum.sessionOn(spectrum).call("fitClusters", clusters, options));
}

export const fitSeries = (...args: unknown[]): unknown => callOnce("fitSeries", ...args);
export const fitRegion = (...args: unknown[]): unknown => callOnce("fitRegion", ...args);
export const simRegion = (...args: unknown[]): unknown => callOnce("simRegion", ...args);

export function readTable(path: string, options = {}): unknown {
  return callOnce("gdbRead", "table", path, options);
}

export function writeTable(table: unknown, path: string): void {
  callOnce("gdbWrite", table, path ?? "");
}

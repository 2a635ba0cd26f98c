import { callFromValues } from "./commands/arguments.js";
import type { Host } from "./session/host.js";
import type { Value } from "./session/value.js";
import { Engine, newSeed } from "./shell/engine.js";
import { MEMORY_MB } from "./shell/js/wasm.js";
import { decide } from "./shell/terminal/detect.js";
import { UserError } from "./base/errors.js";

export { estimateNoise } from "./analysis/noise.js";
export { pick1D, pick2D } from "./analysis/pick.js";
export { UserError } from "./base/errors.js";
export { GAUSSIAN, LORENTZIAN, numericShape, PSEUDO_VOIGT, VOIGT } from "./fit/lineshapes.js";
export { measureNoise } from "./fit/noise-model.js";
export { fitRegion, type RegionFit, type RegionSettings } from "./fit/region/fit.js";
export { simRegion, type NdArray } from "./fit/region/model.js";
export { fitErrors, type FitErrors, type NoiseModel } from "./fit/solver/covariance.js";
export { modelValues } from "./fit/solver/design.js";
export { pointSet, unionOfBoxes, valuesAt } from "./fit/solver/points.js";
export type { Fit, FitProblem, Lineshape } from "./fit/solver/problem.js";
export { solve } from "./fit/solver/solve.js";
export { Table } from "./gdb/table.js";
export type { ComplexArray } from "./process/complex.js";
export { fftInPlace, inverseFftInPlace } from "./process/fft.js";
export { findPhase } from "./process/phasing/auto-phase.js";
export { modelLines } from "./process/prediction/model.js";
export { contourLines } from "./render/contour.js";
export type { Value } from "./session/value.js";
export { pointToPpm, ppmToPoint, type Axis } from "./spectrum/axis.js";
export { assignRoles, planeOf, wholeBox } from "./spectrum/plane.js";
export { wholeRegion, type Region } from "./spectrum/region.js";
export type { Spectrum } from "./spectrum/spectrum.js";
export { readSpectrum } from "./formats/spectrum-formats.js";
export { openFile } from "./session/disk.js";

export interface SessionOptions {
  /** Where relative paths start; the process's working folder unless given. */
  readonly workingFolder?: string;
  /** Takes what `print` and text pictures write; standard output unless given. */
  readonly onOutput?: (text: string) => void;
  /** Takes notes and warnings; standard error unless given. */
  readonly onMessage?: (text: string) => void;
  readonly memoryMB?: number;
  /** The most threads that a command may use. */
  readonly jobs?: number;
  /** Limits each `run` and `call`. It is checked between steps, not inside JavaScript's built-ins. */
  readonly timeoutSeconds?: number;
  /** Folders that macros may read or write beyond the sandbox's rules. */
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
}

/** A session inside another program. Failures are thrown as `UserError`. */
export interface NmrSession {
  /** Runs lines as typed at the console, and returns the last one's value. */
  run(lines: string): Value;
  /** Calls a command as a macro would: a last plain object holds the named arguments. */
  call(command: string, ...args: Value[]): Value;
}

export async function createSession(options: SessionOptions = {}): Promise<NmrSession> {
  const host: Host = {
    write: options.onOutput ?? ((text) => process.stdout.write(text)),
    writeError: options.onMessage ?? ((text) => process.stderr.write(text)),
    screen: () => undefined,
    errorScreen: () => undefined,
    terminal: () => decide({ wanted: "text", isInTmux: false }),
    isInterrupted: () => false,
    runProgram() {
      throw new UserError("a session inside another program runs no ! lines");
    },
  };
  const engine = await Engine.create(host, {
    workingFolder: options.workingFolder ?? process.cwd(),
    grants: { read: options.allowRead ?? [], write: options.allowWrite ?? [], exec: false },
    memoryMB: options.memoryMB ?? MEMORY_MB.usual,
    jobs: options.jobs,
    seed: newSeed(),
  });
  return {
    run(lines) {
      engine.session.report.startClock(options.timeoutSeconds);
      let value: Value;
      for (const entry of engine.entries(lines))
        value = entry.kind === "comment" ? value : engine.evaluate(entry);
      return value;
    },
    call(command, ...args) {
      engine.session.report.startClock(options.timeoutSeconds);
      return engine.call(command, callFromValues(args));
    },
  };
}

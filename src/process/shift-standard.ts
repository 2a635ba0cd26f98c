// Finds the line of a shift standard (TMS, DSS or TSP), for `sr -auto` and `autoProcess`.
import { greatest, least, max } from "d3-array";
import { shortNumber } from "../base/numbers.js";
import { listOf } from "../base/text.js";
import { hzPerPoint, pointToPpm, spanOf, type Axis } from "../spectrum/axis.js";
import { nucleusOf } from "../spectrum/nucleus.js";
import { ResolvedLines, type Line } from "./resolved-lines.js";
import { isAqueous, solventSignal, type SolventSignal } from "./solvents.js";

export interface StandardSearch {
  readonly values: Float32Array | Float64Array;
  readonly axis: Axis;
  /** How far a line must rise above its surroundings. */
  readonly threshold: number;
  /** The level of the empty spectrum. */
  readonly baseline: number;
  /** As the spectrometer spells it. */
  readonly solvent?: string;
  /** The standard's true shift. */
  readonly truePpm: number;
  /** The user says that the sample has a standard, so it may be broad or lie further off. */
  readonly isExpected: boolean;
}

export type StandardFinding =
  | { readonly kind: "standard"; readonly line: Line }
  /** There is no standard, but the solvent's residual signal lies at `ppm`. */
  | { readonly kind: "solvent"; readonly ppm: number; readonly signal: SolventSignal }
  | { readonly kind: "none"; readonly reason: string };

/** In ppm. */
interface Tolerances {
  /** How far off an unconfirmed standard may be: if the user expects one, and if not. */
  readonly expected: number;
  readonly unasked: number;
  /** The usual error of a scale that comes from the lock. */
  readonly lock: number;
  /** How much the distance from the standard to the solvent varies with the sample. */
  readonly medium: number;
  /** How far off the solvent may be, for it to be known without a standard. */
  readonly solvent: number;
}

const PROTON: Tolerances = { expected: 0.5, unasked: 0.2, lock: 0.03, medium: 0.05, solvent: 0.15 };
const HETERONUCLEUS: Tolerances = { expected: 5, unasked: 3, lock: 0.3, medium: 0.6, solvent: 1.5 };

/** Poor shimming splits a line by up to `spread`; a methyl group's couplings are within `clear` more. */
const SINGLET_HZ = { spread: 3, clear: 9 } as const;
/** The widest coupling that could make the solvent's line one of a multiplet. */
const SOLVENT_CLEAR_HZ = 17;
/** One line outweighs another that it exceeds this many times. */
const DOMINANCE = 4;
/** Below these shares a line is a trace: of the tallest near it, and of the sample's tallest for a standard and a solvent. */
const TRACE = { local: 0.01, overall: 0.005, solvent: 0.0005 } as const;
/** ¹J(C,H) of a methyl group is 118 to 120 Hz on silicon, and 124 Hz or more on carbon. */
const MOST_SILYL_HZ = 122;
const WATER_PPM = [5.2, 4.4] as const;
/** A standard is a small molecule, with a line no wider than either of these. */
const SHARP = { hz: 10, points: 5 } as const;

/** What the spectrum has where the solvent should be. */
const SUPPORT = { nothing: 0, someLine: 1, loneSignal: 2 } as const;

const heightOf = ({ height }: Line): number => height;
const written = (ppm: number): string => shortNumber(Number(ppm.toFixed(3)));

class StandardFinder {
  private readonly lines: ResolvedLines;
  private readonly isProton: boolean;
  private readonly within: Tolerances;
  private readonly reachPpm: number;
  private readonly signal?: SolventSignal;
  /** The height of the tallest line that is not water. */
  private readonly tallest: number;

  constructor(private readonly search: StandardSearch) {
    const nucleus = nucleusOf(search.axis);
    this.lines = new ResolvedLines(search.values, search.axis, search.threshold);
    this.isProton = nucleus === "1H";
    this.within = this.isProton ? PROTON : HETERONUCLEUS;
    this.reachPpm = search.isExpected ? this.within.expected : this.within.unasked;
    this.signal = solventSignal(search.solvent, nucleus);
    const { values, axis, baseline } = search;
    const { start, count } = spanOf(axis, WATER_PPM);
    const parts = [values.subarray(0, start), values.subarray(start + count)];
    this.tallest = (max(parts, (part) => max(part)) ?? NaN) - baseline;
  }

  /** Whether the ¹³C satellites show a methyl group to be on silicon; undefined if there are none. */
  private isOnSilicon(line: Line): boolean | undefined {
    const couplingHz = this.isProton ? this.lines.carbonCouplingHz(line) : undefined;
    return couplingHz === undefined
      ? undefined
      : couplingHz <= MOST_SILYL_HZ + hzPerPoint(this.search.axis);
  }

  private isSharp(line: Line): boolean {
    const widest = Math.max(SHARP.points, SHARP.hz / hzPerPoint(this.search.axis));
    return !this.isProton || this.lines.widthOf(line) <= widest;
  }

  private errorOf({ ppm }: Line): number {
    return Math.abs(ppm - this.search.truePpm);
  }

  /** The singlets near a shift that are no satellites, no specks beside a tall one, and no methyl groups on carbon. */
  private singletsNear(ppm: number, withinPpm: number): Line[] {
    const singlets: Line[] = [];
    for (const line of this.lines.near(ppm, withinPpm).sort((a, b) => b.height - a.height)) {
      if (line.height < TRACE.local * (singlets.at(0)?.height ?? 0)) break;
      if (
        this.lines.centreIfAlone(line, SINGLET_HZ.spread, SINGLET_HZ.clear) !== undefined &&
        !this.lines.isSatellite(line) &&
        (this.search.truePpm > this.reachPpm || this.isOnSilicon(line) !== false)
      )
        singlets.push(line);
    }
    return singlets.sort((a, b) => b.ppm - a.ppm);
  }

  /** The tallest singlet at the upfield end of all signals, for a scale that is far off. */
  private mostUpfield(): Line | undefined {
    const { values, axis, baseline, threshold } = this.search;
    const last = values.findLastIndex((value) => value >= baseline + threshold);
    // That end may be a ¹³C satellite.
    const reach = this.within.unasked + MOST_SILYL_HZ / 2 / axis.obsMHz;
    if (last < 0) return undefined;
    return greatest(this.singletsNear(pointToPpm(axis, last), reach), heightOf);
  }

  /** The lone signals near a shift that have the solvent's pattern, among lines that are no traces. */
  private solventLike(signal: SolventSignal, ppm: number): { lines: Line[]; lone: Line[] } {
    const all = this.lines.near(ppm, this.within.solvent);
    const lowest = Math.max(
      2 * TRACE.local * (max(all, heightOf) ?? 0),
      TRACE.solvent * this.tallest,
    );
    const lines = all.filter((line) => line.height >= lowest && this.isSharp(line));
    const lone = lines.flatMap((line) => {
      const centre = this.lines.centreIfAlone(line, signal.spreadHz, SOLVENT_CLEAR_HZ);
      return centre === undefined ? [] : { ...line, ppm: centre };
    });
    return { lines, lone };
  }

  /** The solvent by the present scale: the one signal like it, with no rival nearer to its shift. */
  private solventByScale(signal: SolventSignal): Line | undefined {
    const { lines, lone } = this.solventLike(signal, signal.ppm);
    const found = greatest(lone, heightOf);
    if (!found || this.lines.isSatellite(found)) return undefined;
    const miss = ({ ppm }: Line): number => Math.abs(ppm - signal.ppm);
    const spreadPpm = signal.spreadHz / this.search.axis.obsMHz;
    const hasRival =
      lone.some((other) => other !== found && DOMINANCE * other.height > found.height) ||
      lines.some((other) => miss(other) < miss(found) - 2 * spreadPpm);
    return hasRival ? undefined : found;
  }

  /** The support for the solvent lying `distance` from the line, and nearer to that than to `rival`. */
  private support(signal: SolventSignal, line: Line, distance: number, rival: number): number {
    const fits = ({ ppm }: Line): boolean => {
      const miss = Math.abs(ppm - line.ppm - distance);
      return miss <= this.within.medium && miss <= Math.abs(ppm - line.ppm - rival);
    };
    const { lines, lone } = this.solventLike(signal, line.ppm + distance);
    // To overrule the scale, it must be as tall as any signal that the scale would make the solvent.
    const byScale =
      this.errorOf(line) > this.within.lock ? this.solventLike(signal, signal.ppm).lone : [];
    const counts = (other: Line): boolean =>
      fits(other) && other.height >= (max(byScale, heightOf) ?? 0);
    if (lone.some(counts)) return SUPPORT.loneSignal;
    return lines.some(counts) ? SUPPORT.someLine : SUPPORT.nothing;
  }

  /** How well the solvent's place bears out that a line is the standard, and that it is grease. */
  private judged(signal: SolventSignal, line: Line): { asStandard: number; asGrease: number } {
    const fromStandard = signal.ppm - this.search.truePpm;
    const fromGrease = signal.ppm - signal.greasePpm;
    return {
      asStandard: this.support(signal, line, fromStandard, fromGrease),
      asGrease: this.support(signal, line, fromGrease, fromStandard),
    };
  }

  /** Undefined if the solvent is nowhere to be seen, and so says nothing. */
  private checkedBySolvent(signal: SolventSignal, singlets: Line[]): StandardFinding | undefined {
    const { within, search } = this;
    const far = search.isExpected ? this.mostUpfield() : undefined;
    const verdicts = [...new Set([...singlets, ...(far ? [far] : [])])].map((line) => ({
      line,
      ...this.judged(signal, line),
    }));
    const solvent = this.solventByScale(signal);
    const agrees = ({ ppm }: Line): boolean =>
      !solvent || Math.abs(solvent.ppm - ppm - (signal.ppm - search.truePpm)) <= within.medium;
    const confirmed = verdicts.filter(({ line, asStandard, asGrease }) => {
      // A solvent that lies among other lines confirms only what the scale suggests already.
      if (this.errorOf(line) <= within.lock)
        return asStandard > SUPPORT.nothing && asStandard >= asGrease;
      const liesAsGrease = Math.abs(line.ppm - signal.greasePpm) <= within.lock;
      if (asStandard === SUPPORT.loneSignal)
        return asGrease < (liesAsGrease ? SUPPORT.someLine : SUPPORT.loneSignal);
      // Grease would need a larger error of the scale than the standard does.
      const isLikelier = this.errorOf(line) < Math.abs(line.ppm - signal.greasePpm);
      const isFavoured = asStandard > asGrease || (asStandard === asGrease && isLikelier);
      return asStandard > SUPPORT.nothing && isFavoured && this.isOnSilicon(line) === true;
    });
    const best = greatest(
      confirmed.filter(({ line }) => agrees(line)),
      (a, b) => a.asStandard - b.asStandard || this.errorOf(b.line) - this.errorOf(a.line),
    );
    if (best) return { kind: "standard", line: best.line };
    const isContested = confirmed.some(({ asStandard }) => asStandard === SUPPORT.loneSignal);
    // Tables differ by 0.3 ppm in the ¹³C shifts of solvents, so those only serve as a check.
    if (solvent && this.isProton && !isContested)
      return { kind: "solvent", ppm: solvent.ppm, signal };
    const doubted = least(
      verdicts.filter(({ line }) => singlets.includes(line)),
      ({ line }) => this.errorOf(line),
    );
    if (!doubted) return undefined;
    const { line, asStandard, asGrease } = doubted;
    const liesAsGrease = Math.abs(line.ppm - signal.greasePpm) <= within.lock;
    const isSilent =
      !solvent &&
      asStandard + asGrease === SUPPORT.nothing &&
      !liesAsGrease &&
      (this.errorOf(line) <= within.lock ||
        this.solventLike(signal, signal.ppm).lines.length === 0);
    if (isSilent) return undefined;
    const doubt =
      asGrease > SUPPORT.nothing || liesAsGrease
        ? "may be silicone grease"
        : `is not borne out by the line of ${signal.solvent}`;
    return { kind: "none", reason: `the line at ${written(line.ppm)} ppm ${doubt}` };
  }

  /** Why a line that the scale does not bear out is unlike a standard, if it is. */
  private flawOf(line: Line): string | undefined {
    const { solvent, isExpected } = this.search;
    if (this.errorOf(line) <= this.within.lock) return undefined;
    const mayBeBroad = isExpected && this.errorOf(line) <= this.within.unasked;
    if (!mayBeBroad && !this.isSharp(line)) return "is too broad";
    if (isAqueous(solvent) || !this.isProton) return undefined;
    return line.height < TRACE.overall * this.tallest
      ? "is only a trace, as of silicone grease"
      : undefined;
  }

  /** With no solvent to check against, the standard must have no rival. */
  private unchecked(singlets: Line[]): StandardFinding {
    const { within, search } = this;
    const far =
      search.isExpected && !this.signal && search.truePpm < this.reachPpm
        ? this.mostUpfield()
        : undefined;
    if (far && this.errorOf(far) > this.reachPpm && this.isOnSilicon(far))
      return { kind: "standard", line: far };
    const rivals = singlets.filter(
      (line) =>
        !singlets.some(
          ({ ppm, height }) =>
            height >= DOMINANCE * line.height && Math.abs(ppm - line.ppm) <= within.medium,
        ),
    );
    const last = rivals.at(-1);
    if (!last) {
      const reason = `no singlet lies within ${this.reachPpm} ppm of ${search.truePpm}`;
      return { kind: "none", reason };
    }
    const inPlace = rivals.filter((line) => this.errorOf(line) <= within.lock);
    const isLastAlone = rivals.every(
      (line) => line === last || last.height >= DOMINANCE * line.height,
    );
    const line = isLastAlone ? last : inPlace.length === 1 ? inPlace[0] : undefined;
    if (!line) {
      const shifts = rivals.slice(-3).map(({ ppm }) => written(ppm));
      return { kind: "none", reason: `the lines at ${listOf(shifts, "and")} ppm could each be it` };
    }
    const flaw = this.flawOf(line);
    return flaw
      ? { kind: "none", reason: `the line at ${written(line.ppm)} ppm ${flaw}` }
      : { kind: "standard", line };
  }

  find(): StandardFinding {
    const { signal, search } = this;
    const singlets = this.singletsNear(search.truePpm, this.reachPpm);
    return (signal && this.checkedBySolvent(signal, singlets)) ?? this.unchecked(singlets);
  }
}

/**
 * The standard is a singlet near its true shift that is no satellite. In a known solvent, it must lie
 * at the right distance from the solvent's signal, which tells it from silicone grease.
 */
export function findStandard(search: StandardSearch): StandardFinding {
  return new StandardFinder(search).find();
}

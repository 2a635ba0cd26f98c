// The lines of a 1D spectrum near a given shift, and the patterns that they form.
import { extent, greatest, min, quantile } from "d3-array";
import { findMaxima } from "../math/maxima.js";
import {
  hzPerPoint,
  hzToPpm,
  overlaps,
  pointToPpm,
  ppmToHz,
  spanOf,
  type Axis,
} from "../spectrum/axis.js";

export interface Line {
  readonly point: number;
  readonly ppm: number;
  /** Above the local baseline. */
  readonly height: number;
}

/** The local baseline is read within this distance of a line. */
const BASELINE = { hz: 30, points: 12 } as const;
/** A neighbour belongs to the same multiplet from this share of the height on; a triplet has 0.5. */
const MULTIPLET_SHARE = 0.35;
/** Satellites and spinning sidebands lie this close to their parent, and are this much lower. */
const SATELLITE = { withinHz: 125, share: 0.1 } as const;
/** Each ¹³C satellite has 0.55% of its parent's area, and ¹J(C,H) of a methyl group lies in this range. */
const CARBON_SATELLITES = { shares: [0.001, 0.02], couplingsHz: [112, 150] } as const;

export class ResolvedLines {
  private readonly found = new Map<number, Line>();

  /** A line rises by `threshold` above its surroundings. */
  constructor(
    private readonly values: Float32Array | Float64Array,
    private readonly axis: Axis,
    private readonly threshold: number,
  ) {}

  private lineAt(point: number): Line {
    const { values, axis } = this;
    const reach = Math.max(BASELINE.points, Math.round(BASELINE.hz / hzPerPoint(axis)));
    const start = Math.max(0, point - reach);
    const around = values.subarray(start, point + reach + 1);
    // The quartile is the baseline where that is level, and the higher side's minimum on a slope.
    const sides = [around.subarray(0, point - start), around.subarray(point - start)];
    const base = Math.max(quantile(around, 0.25) ?? NaN, ...sides.map((side) => min(side) ?? NaN));
    const line = { point, ppm: pointToPpm(axis, point), height: values[point] - base };
    this.found.set(point, line);
    return line;
  }

  /** The lines within ± `withinPpm` of a shift, in order of falling shift. */
  near(ppm: number, withinPpm: number): Line[] {
    const range = [ppm + withinPpm, ppm - withinPpm] as const;
    if (!overlaps(this.axis, range)) return [];
    const { start, count } = spanOf(this.axis, range, BASELINE.points);
    const part = this.values.subarray(start, start + count);
    const above = (min(part) ?? NaN) + this.threshold;
    return findMaxima(part, [count], { above, below: -Infinity, prominence: this.threshold })
      .map((at) => this.found.get(start + at) ?? this.lineAt(start + at))
      .filter((line) => line.height >= this.threshold && Math.abs(line.ppm - ppm) <= withinPpm);
  }

  private hzBetween(a: Line, b: Line): number {
    return ppmToHz(this.axis, Math.abs(a.ppm - b.ppm));
  }

  private neighbours(line: Line, withinHz: number): Line[] {
    return this.near(line.ppm, hzToPpm(this.axis, withinHz)).filter((other) => other !== line);
  }

  /**
   * The centre in ppm of the signal whose tallest line this is and whose others lie within
   * `spreadHz`. Undefined if a line within `clearHz` more could be of the same multiplet.
   */
  centreIfAlone(line: Line, spreadHz: number, clearHz: number): number | undefined {
    const others = this.neighbours(line, spreadHz + clearHz).filter(
      ({ height }) => height >= MULTIPLET_SHARE * line.height,
    );
    if (
      others.some((other) => other.height > line.height || this.hzBetween(line, other) > spreadHz)
    )
      return undefined;
    const tall = [line, ...others].filter(({ height }) => height > 0.55 * line.height);
    const [low = NaN, high = NaN] = extent(tall, ({ ppm }) => ppm);
    return (low + high) / 2;
  }

  /** How far a satellite may lie from its partner's mirror image: the isotope shift is about 0.002 ppm. */
  private get slackPpm(): number {
    return hzToPpm(this.axis, 1 + hzPerPoint(this.axis)) + 0.006;
  }

  /** The line of like height that lies as far on the other side of `parent`. */
  private partnerOf(line: Line, parent: Line): Line | undefined {
    return this.near(2 * parent.ppm - line.ppm, this.slackPpm).find(
      ({ height }) => height > line.height / 3 && height < 3 * line.height,
    );
  }

  private fitsCarbonSatellite(line: Line, parent: Line): boolean {
    const { shares, couplingsHz } = CARBON_SATELLITES;
    const [share, couplingHz] = [line.height / parent.height, 2 * this.hzBetween(line, parent)];
    return (
      share >= shares[0] &&
      share <= shares[1] &&
      couplingHz >= couplingsHz[0] &&
      couplingHz <= couplingsHz[1]
    );
  }

  /** Whether it is a ¹³C or ²⁹Si satellite, or a spinning sideband, of a much taller line. */
  isSatellite(line: Line): boolean {
    return this.neighbours(line, SATELLITE.withinHz).some(
      (parent) =>
        line.height < SATELLITE.share * parent.height &&
        (this.fitsCarbonSatellite(line, parent) || this.partnerOf(line, parent) !== undefined),
    );
  }

  /** ¹J(C,H) in Hz of a methyl singlet, if both of its ¹³C satellites show. */
  carbonCouplingHz(line: Line): number | undefined {
    const satellite = greatest(
      this.neighbours(line, SATELLITE.withinHz).filter(
        (other) => this.fitsCarbonSatellite(other, line) && this.partnerOf(other, line),
      ),
      ({ height }) => height,
    );
    const partner = satellite && this.partnerOf(satellite, line);
    return partner && this.hzBetween(satellite, partner);
  }

  /** The full width at half height, in points. */
  widthOf({ point, height }: Line): number {
    const level = this.values[point] - height / 2;
    let [left, right] = [point, point];
    while (this.values[left - 1] > level) left--;
    while (this.values[right + 1] > level) right++;
    return right - left + 1;
  }
}

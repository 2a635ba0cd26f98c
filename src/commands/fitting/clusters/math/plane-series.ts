import { UserError } from "../../../../base/errors.js";
import { count } from "../../../../base/text.js";
import { gather, shapeOf, stridesOf } from "../../../../math/slab.js";
import { fullRange, haveSameShifts, pointCount, type Axis } from "../../../../spectrum/axis.js";
import { wholeBox, type Plane2D } from "../../../../spectrum/plane.js";
import type { Series, SeriesSource } from "../../../../spectrum/series.js";
import type { XY } from "./models.js";
import { FIRST_NUMBER, type Numbering } from "./numbering.js";

/** Where the plane axis is not the slowest, planes are read in groups of up to this many points. */
const GROUP_POINTS = 2 ** 24;
/** Files are planes of one series if their axes agree within this share of a point. */
const AXIS_TOLERANCE_POINTS = 0.1;

function checkAxes({ name, spectrum, roles }: SeriesSource): [Axis, Axis] {
  if (roles.w1 === undefined)
    throw new UserError(`${name} has only one spectral axis; peaks are fitted in 2D planes`);
  const axes: [Axis, Axis] = [spectrum.axes[roles.w1], spectrum.axes[roles.w2]];
  const other = axes.find((axis) => axis.domain !== "frequency");
  if (!other) return axes;
  throw new UserError(
    `axis ${other.label} of ${name} has no chemical shifts: it is a ${other.domain} axis`,
  );
}

function describe(axis: Axis): string {
  const [first, last] = fullRange(axis).map((ppm) => ppm.toFixed(4));
  return `${count(pointCount(axis), "point")} from ${first} to ${last} ppm`;
}

/** A series of 2D planes with the same axes, counted from 0. Their values are scaled as the series says. */
export class PlaneSeries {
  readonly x: Axis;
  readonly y: Axis;
  readonly size: XY;
  private readonly isScaled: boolean;

  constructor(readonly series: Series) {
    const { sources } = series;
    [this.y, this.x] = checkAxes(sources[0]);
    this.size = { x: pointCount(this.x), y: pointCount(this.y) };
    this.isScaled = series.members.some(({ scale }) => scale !== 1);
    for (const source of sources)
      checkAxes(source).forEach((axis, at) => {
        const first = at === 0 ? this.y : this.x;
        if (haveSameShifts(first, axis, AXIS_TOLERANCE_POINTS)) return;
        throw new UserError(
          `${source.name} and ${sources[0].name} cannot be planes of one series: axis ${axis.label} ` +
            `has ${describe(axis)} against ${describe(first)}`,
          "process and reference them alike, or fit them one at a time",
        );
      });
  }

  get sources(): readonly SeriesSource[] {
    return this.series.sources;
  }

  get name(): string {
    return this.series.name;
  }

  get planeCount(): number {
    return this.series.members.length;
  }

  /** The index of the plane that a user calls `number`. */
  indexOf(number: number, numbering: Numbering = "nmrsh"): number {
    return this.series.member(number, FIRST_NUMBER[numbering]).index;
  }

  plane(plane: number): Plane2D {
    return { ...this.series.plane(this.series.members[plane]), w1: this.y };
  }

  /** The noise σ of a plane whose values have been read; 0 if it cannot be measured. */
  noise(plane: number, values: Float32Array): number {
    return this.series.sigma(this.series.members[plane], values) ?? 0;
  }

  read(plane: number): Float32Array {
    const cut = this.plane(plane);
    const { rows, columns } = wholeBox(cut);
    return cut.read(rows, columns);
  }

  /**
   * Yields the data of each of these planes, which must be in rising order. Each array may be
   * overwritten by the next.
   */
  *readEach(planes: readonly number[]): Generator<Float32Array> {
    const mostPlanes = Math.max(1, Math.floor(GROUP_POINTS / (this.size.x * this.size.y)));
    let buffer: Float32Array | undefined;
    for (let next = 0; next < planes.length;) {
      const first = planes[next];
      const { source, position, scale } = this.series.members[first];
      const { spectrum, roles } = source;
      const [stepped] = roles.planes;
      const isPlain = spectrum.axes.every((axis) => axis.imaginary !== "interleaved");
      const last = spectrum.axes.length - 1;
      if (isPlain && spectrum.readInto && roles.w1 === last - 1 && roles.w2 === last) {
        const slab = spectrum.axes.map(({ size }, axis) =>
          axis < last - 1
            ? { start: position[roles.planes.indexOf(axis)], count: 1 }
            : { start: 0, count: size },
        );
        buffer ??= new Float32Array(this.size.x * this.size.y);
        spectrum.readInto(buffer, slab, "real");
        next++;
        yield scale === 1 ? buffer : buffer.map((value) => value * scale);
        continue;
      }
      if (
        roles.planes.length !== 1 ||
        stepped === 0 ||
        !isPlain ||
        this.isScaled ||
        roles.w1 === undefined
      ) {
        yield this.read(planes[next++]);
        continue;
      }
      const span = {
        start: position[0],
        count: Math.min(mostPlanes, spectrum.axes[stepped].size - position[0]),
      };
      const slab = spectrum.axes.map(({ size }, axis) =>
        axis === stepped ? span : { start: 0, count: size },
      );
      const [block, strides] = [spectrum.read(slab), stridesOf(shapeOf(slab))];
      for (; planes[next] < first + span.count; next++) {
        const from = block.subarray((planes[next] - first) * strides[stepped]);
        yield gather(from, [this.size.y, this.size.x], [strides[roles.w1], strides[roles.w2]]);
      }
    }
  }
}

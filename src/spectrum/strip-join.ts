import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import { copyBlock, shapeOf, stridesOf } from "../math/slab.js";
import { fullRange, haveSameShifts, ppmPerPoint, ppmToHz, type Axis } from "./axis.js";
import { readersFrom, type Spectrum } from "./spectrum.js";

export interface StripLayout {
  /** The index of the axis along which the strips follow each other. */
  readonly axis: number;
  /** The position of the first strip's middle on the joined axis, in its ppm. */
  readonly offset: number;
  /**
   * The width of one strip on the joined axis, in its ppm. With 0, the first strip's scale runs on.
   */
  readonly step: number;
}

/** Ends that agree within this share of a point are the same but for the rounding of a header. */
const SAME_PLACE_POINTS = 0.05;

function describe(axis: Axis): string {
  const [from, to] = fullRange(axis).map((ppm) => shortNumber(ppm));
  return `${axis.label} with ${axis.size} points from ${from} to ${to} ppm`;
}

function checkFit(earlier: Spectrum, strip: Spectrum, layout: StripLayout, path: string): void {
  if (earlier.axes.length !== 2 || earlier.axes.some(({ imaginary }) => imaginary !== "none"))
    throw new UserError(
      `cannot append to ${path}: it is not a real 2D spectrum`,
      "start afresh with -init",
    );
  const [old, added] = [earlier, strip].map(({ axes }) => axes[1 - layout.axis]);
  if (!haveSameShifts(old, added, SAME_PLACE_POINTS)) {
    throw new UserError(
      `cannot append to ${path}: its strips run along ${describe(old)}, this one along ${describe(added)}`,
      "cut the same range for every strip, or start afresh with -init",
    );
  }
  const [length, width] = [earlier, strip].map(({ axes }) => axes[layout.axis].size);
  if (layout.step !== 0 && length % width !== 0)
    throw new UserError(
      `cannot append to ${path} with -step: its ${length} points are not strips of ${width}`,
    );
}

/** The strips of the file `path`, if there are any, followed by one more. */
export function appendStrip(
  earlier: Spectrum | undefined,
  strip: Spectrum,
  layout: StripLayout,
  path: string,
): Spectrum {
  if (earlier) checkFit(earlier, strip, layout, path);
  const parts = earlier ? [earlier, strip] : [strip];
  const [first, width] = [parts[0].axes[layout.axis], strip.axes[layout.axis].size];
  const size = parts.reduce((sum, { axes }) => sum + axes[layout.axis].size, 0);
  const pointPpm = layout.step === 0 ? ppmPerPoint(first) : Math.abs(layout.step) / width;
  const firstPpm =
    layout.step === 0 ? first.firstPpm : layout.offset + (pointPpm * (width - 1)) / 2;
  const joined = { ...first, size, firstPpm, swHz: ppmToHz(first, size * pointPpm) };
  return {
    format: strip.format,
    axes: parts[0].axes.with(layout.axis, joined),
    details: {},
    ...readersFrom((target, slab) => {
      const [wanted, strides] = [slab[layout.axis], stridesOf(shapeOf(slab))];
      let partStart = 0;
      for (const part of parts) {
        const start = Math.max(wanted.start, partStart);
        const partEnd = partStart + part.axes[layout.axis].size;
        const count = Math.min(wanted.start + wanted.count, partEnd) - start;
        const own = slab.with(layout.axis, { start: start - partStart, count });
        const to = { offset: (start - wanted.start) * strides[layout.axis], strides };
        if (count > 0)
          copyBlock(
            shapeOf(own),
            part.read(own),
            { offset: 0, strides: stridesOf(shapeOf(own)) },
            target,
            to,
          );
        partStart = partEnd;
      }
    }),
  };
}

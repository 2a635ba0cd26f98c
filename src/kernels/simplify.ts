// Fewer vertices for the same picture. See render/simplify.ts.

let output: usize = 0;

function keep(x: f64, y: f64): void {
  store<f64>(output, x);
  store<f64>(output, y, 8);
  output += 16;
}

function staysWithin(start: usize, end: usize, xReach: f64, yReach: f64): bool {
  const first = v128.load(start);
  for (let at = start; at < end; at += 16) {
    const distance = f64x2.abs(f64x2.sub(v128.load(at), first));
    if (!i64x2.all_true(f64x2.lt(distance, f64x2(xReach, yReach)))) return false;
  }
  return true;
}

function keepDiamond(x: f64, y: f64, dx: f64, dy: f64): void {
  keep(x - dx, y);
  keep(x, y - dy);
  keep(x + dx, y);
  keep(x, y + dy);
  keep(x - dx, y);
}

/** The scales turn coordinates into steps. */
function keepBends(start: usize, end: usize, xScale: f64, yScale: f64): void {
  let x = load<f64>(start);
  let y = load<f64>(start, 8);
  keep(x, y);
  for (let at = start + 16; at < end - 16; at += 16) {
    // From the last vertex kept to this one, and to the next.
    const ax = xScale * (load<f64>(at) - x);
    const ay = yScale * (load<f64>(at, 8) - y);
    if (abs(ax) < 1 && abs(ay) < 1) continue;
    const bx = xScale * (load<f64>(at, 16) - x);
    const by = yScale * (load<f64>(at, 24) - y);
    const along = ax * bx + ay * by;
    const aside = ax * by - ay * bx;
    const squaredLength = bx * bx + by * by;
    const isBetween = abs(bx) < 4 && abs(by) < 4 && along > 0 && along < squaredLength;
    // Within a tenth of a step of the chord.
    if (isBetween && aside * aside < 0.01 * squaredLength) continue;
    x = load<f64>(at);
    y = load<f64>(at, 8);
    keep(x, y);
  }
  keep(load<f64>(end - 16), load<f64>(end - 8));
}

/** `ends` counts coordinates, and is rewritten for `result`, which needs room for five times as many. */
export function simplifyLines(
  coordinates: usize,
  ends: usize,
  lineCount: usize,
  result: usize,
  xScale: f64,
  yScale: f64,
  stepPx: f64,
  speckPx: f64,
): void {
  const xReach = abs(speckPx / 2 / xScale);
  const yReach = abs(speckPx / 2 / yScale);
  output = result;
  let end = coordinates;
  for (let line: usize = 0; line < lineCount; line++) {
    const start = end;
    end = coordinates + 8 * load<u32>(ends + 4 * line);
    if (staysWithin(start, end, xReach, yReach))
      keepDiamond(load<f64>(start), load<f64>(start, 8), xReach, yReach);
    else keepBends(start, end, xScale / stepPx, yScale / stepPx);
    store<u32>(ends + 4 * line, u32(output - result) / 8);
  }
}

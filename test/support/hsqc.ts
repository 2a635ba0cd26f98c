// HSQCs as a spectrometer and its processing make them: Lorentzian lines and white noise in the
// time domain, a cosine bell and zero filling. Written without any of the product's numerics.

export function seeded(seed: number) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  for (let warm = 0; warm < 5; warm++) uniform();
  return { uniform, normal };
}

/** One axis: the window, and the matrices of the transform's real part. */
function axisOf(acquired: number, size: number, power: number) {
  const window = Array.from(
    { length: acquired },
    (_, t) => Math.cos((Math.PI * t) / (2 * acquired)) ** power * (t === 0 ? 0.5 : 1),
  );
  const turn = (part: (x: number) => number) =>
    Array.from({ length: size }, (_, k) =>
      Float64Array.from(window, (w, t) => w * part((2 * Math.PI * k * t) / size)),
    );
  const [cos, sin] = [turn(Math.cos), turn(Math.sin)];
  const transform = (re: ArrayLike<number>, im: ArrayLike<number>) =>
    Float64Array.from(cos, (row, k) => {
      let sum = 0;
      for (let t = 0; t < acquired; t++) sum += row[t] * re[t] + sin[k][t] * im[t];
      return sum;
    });
  const decay = (widthPoints: number, t: number) => Math.exp((-Math.PI * widthPoints * t) / size);
  /** Of height 1 at its centre. */
  function line(centre: number, widthPoints: number) {
    const top = window.reduce((sum, w, t) => sum + w * decay(widthPoints, t), 0);
    const [re, im] = [Math.cos, Math.sin].map((part) =>
      window.map((_, t) => (decay(widthPoints, t) * part((2 * Math.PI * centre * t) / size)) / top),
    );
    return transform(re, im);
  }
  return { acquired, transform, line, gain: Math.hypot(...window) };
}

/** The noise has σ = 1, and the heights are spread evenly in their logarithm. */
export function realisticHsqc({
  peaks = 600,
  shape = [256, 768],
  fill = 2,
  power = 1,
  heights = [10, 300],
  widthPoints = 3,
  seed = 1,
} = {}) {
  const { uniform, normal } = seeded(seed);
  const [rows, columns] = shape;
  const [y, x] = shape.map((size) => axisOf(size / fill, size, power));
  const white = () => Float64Array.from({ length: x.acquired }, normal);
  const [re, im] = [0, 1].map(() =>
    Array.from({ length: y.acquired }, () => x.transform(white(), white())),
  );
  const data = new Float32Array(rows * columns);
  for (let column = 0; column < columns; column++) {
    const trace = y.transform(
      re.map((row) => row[column]),
      im.map((row) => row[column]),
    );
    trace.forEach((value, row) => (data[row * columns + column] = value / x.gain / y.gain));
  }
  const truth = Array.from({ length: peaks }, () => {
    const [row, column] = shape.map((size) => size * (0.04 + 0.46 * (uniform() + uniform())));
    const height = heights[0] * (heights[1] / heights[0]) ** uniform();
    const [down, across] = [
      y.line(row, widthPoints * (0.7 + 0.6 * uniform())),
      x.line(column, widthPoints * (1 + uniform())),
    ];
    for (let r = 0; r < rows; r++)
      for (let c = 0; c < columns; c++) data[r * columns + c] += height * down[r] * across[c];
    return { row, column, height };
  });
  return { data, shape, truth };
}

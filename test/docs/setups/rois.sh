mkdir samples fids
nmrsh -c '
for (let n = 1; n <= 4; n++) {
  const heights = { 0: 1, 1.32: n / 2, 1.91: 0.4, 5.22: 1 / n, 8.44: 0.2 };
  const table = Object.entries(heights).map(([ppm, height]) => ({ w2: +ppm + 0.004 * n, Height: 1e6 * height, w2WidthHz: 6 }));
  simulate({ shape: 4096, table, noise: 1000, seed: n });
  specWrite(`samples/urine${n}.ucsf`);
  simulateFids({ fids: 1, seed: n });
  specWrite(`fids/cells${n}.fid`);
}'

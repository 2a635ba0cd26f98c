// Two simulated spectra of a series, and the true shifts of their peaks as assignments.
const truth = simPeaks2D({ peaks: 4, shape: [48, 64] }).rows();
specWrite("1.ft2");
simPeaks2D({ table: truth.map((row) => ({ ...row, decays: row.decays / 3 })), shape: [48, 64] });
specWrite("2.ft2");
const rows = truth.map((row) => `${row.peak},${row.omega0_ppm_1},${row.omega0_ppm_2}\n`);
writeText("assignments.csv", `res,hn_ppm,n_ppm\n${rows.join("")}`);

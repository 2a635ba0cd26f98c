// Two NMRDraw tables of the same simulated peaks: one assigned, and one that has moved a little.
const simulated = simulate({ shape: [64, 128], peaks: 12 }).rows();
const list = (movedPpm, label) =>
  simulated.map(({ w1, w2, Height }, row) => ({
    INDEX: row + 1,
    X_PPM: w2 + movedPpm * (row % 3),
    Y_PPM: w1,
    HEIGHT: Height,
    ASS: label(row),
  }));
gdbWrite(
  list(0, (row) => `G${row + 2}N-H`),
  "free.tab",
);
gdbWrite(
  list(0.004, () => "None"),
  "bound.tab",
);

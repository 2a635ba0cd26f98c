// All that commands tell of the session. answers.json is what release 0.1 said of this folder's.
const rowsOf = (table) => table.rows();
const sample = ({ shape, data }) => ({ shape, start: [...data.slice(0, 3)], sum: data.reduce((a, b) => a + b) });
const answers = {
  current: currentSpectrum,
  files: rowsOf(fs()),
  overlays: overlayList,
  settings: { ...globalSettings },
  rois: rowsOf(roiTable),
  summary: rowsOf(roiSummary),
  variables: [picked, lines, rates, shifts, listed].map(rowsOf),
  format: gdbGetInfo(gdbFind(shifts, "SHIFT"), { parms: "varFmt" }),
  spectra: {},
};
zp();
answers.earlierView = viewInfo();
for (const name of fs().column("Name")) {
  ss(name);
  answers.spectra[name] = { info: specInfo(), view: viewInfo(), contours: ct(), colours: co(), peaks: rowsOf(peakList()), data: sample(ed()) };
}
ss("%03d.ft3");
answers.perspective = per();
ss("simulated FIDs");
answers.fids = [fidTimes(), fidPeaks(), fidRanges(), timeCourse()].map(rowsOf);
answers;

simulate({ shape: [64, 128], peaks: 4 });
specWrite("series.ft2");
pa();
exportPeaks("peaks.tsv");

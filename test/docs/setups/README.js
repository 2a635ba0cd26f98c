simulate();
specWrite("hsqc.ft2");
simulate({ shape: [128, 256], peaks: 8, planes: 4 });
specWrite("series.ft2");
pa();
exportPeaks("peaks.list");
writeText("vclist", "0\n20\n40\n60\n");

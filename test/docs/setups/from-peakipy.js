simulate({ shape: [128, 256], peaks: 8, planes: 4 });
specWrite("series.ft2");
pa();
exportPeaks("peaks.tab");
writeText("vclist", "0\n0.02\n0.04\n0.06\n");

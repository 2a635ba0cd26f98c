#!/usr/bin/env nmrsh
// Picks several spectra at one contour level, and writes a peak list and a figure for each.
// Usage: nmrsh run pick-series SPECTRUM...
// It writes NAME.peaks.tsv and NAME.pdf into the working folder, and returns the counts.

if (args.length === 0) throw new Error("usage: pick-series SPECTRUM...");
fo(args);

fs()
  .rows()
  .map(({ Name, clevel }) => {
    const stem = Name.replace(/\.\w+$/, "")
      .replace(/[^\w.+-]+/g, "_")
      .replace(/^\.+/, "");
    ss(Name);
    const peaks = pa();
    writePeaks(peaks, `${stem}.peaks.tsv`);
    plot(`${stem}.pdf`);
    return { spectrum: Name, clevel, peaks: peaks.length };
  });

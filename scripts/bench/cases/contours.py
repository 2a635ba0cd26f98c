"""The same picture in matplotlib. Arguments: an NMRPipe file, its rows and columns, and the levels."""

import sys

import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import numpy as np

path, rows, columns, *levels = sys.argv[1:]
levels = np.array(levels, dtype=float)
data = np.fromfile(path, dtype="<f4", offset=2048).reshape(int(rows), int(columns))
figure, axes = plt.subplots(figsize=(12, 8), dpi=100)
extent = (10.5, 6, 134, 102)
axes.contour(data, levels, colors="blue", linewidths=0.72, extent=extent)
if data.min() < -levels[0]:
    axes.contour(data, -levels[::-1], colors="green", linewidths=0.72, extent=extent)
axes.set(xlim=extent[:2], ylim=extent[2:], xlabel="1H (ppm)", ylabel="15N (ppm)", title=path)
figure.savefig("matplotlib.png")

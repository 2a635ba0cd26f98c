"""peakipy's read and fit (Gaussians) in lmfit. Prints the seconds that the fits alone took.

usage: peakipy.py LIST.csv SERIES.ft2 OUT.csv PLANES ROWS COLUMNS Y_FIRST Y_STEP Y_MHZ X_FIRST X_STEP X_MHZ
"""
import sys
import time
from functools import reduce
from operator import add

import lmfit
import numpy as np
import pandas as pd
from scipy import ndimage

listed, spectrum, out = sys.argv[1:4]
shape = tuple(map(int, sys.argv[4:7]))
axes = dict(zip("YX", np.array(sys.argv[7:13], float).reshape(2, 3)))
data = np.fromfile(spectrum, "<f4", offset=2048).reshape(shape)
peaks = pd.read_csv(listed)
for name, radius in (("X", 0.04), ("Y", 0.4)):
    first, step, mhz = axes[name]
    peaks[name] = (first - peaks[name + "_PPM"]) / step
    peaks[name + "W"] = peaks[name + "W_HZ"] / mhz / step
    peaks[name + "R"] = radius / step

counts, edges = np.histogram(data[0], 256)
centres = (edges[1:] + edges[:-1]) / 2
below, moment = np.cumsum(counts)[:-1], np.cumsum(counts * centres)[:-1]
above = counts.sum() - below
between = below * above * (moment / below - (counts @ centres - moment) / above) ** 2
disk = np.hypot(*np.mgrid[-3:4, -3:4]) <= 3
grown = ndimage.binary_dilation(abs(data[0]) > abs(centres[between.argmax()]), disk)
labels, count = ndimage.label(ndimage.binary_erosion(grown, disk, border_value=1))
ids = labels[peaks.Y.round().astype(int), peaks.X.round().astype(int)]
peaks["cluster"] = np.where(ids > 0, ids, count + 1 + np.arange(len(ids)))


def gaussian(x, y, amp, x0, y0, sx, sy):
    return amp * np.log(2) / (np.pi * sx * sy) * 2 ** -(((x - x0) / sx) ** 2 + ((y - y0) / sy) ** 2)


start = time.perf_counter()
rows = []
grid_y, grid_x = np.ogrid[: shape[1], : shape[2]]
for _, cluster in peaks.groupby("cluster"):
    members = list(cluster.itertuples())
    ellipses = (((grid_x - p.X) / p.XR) ** 2 + ((grid_y - p.Y) / p.YR) ** 2 <= 1 for p in members)
    y, x = np.nonzero(reduce(np.logical_or, ellipses))
    planes = data[:, y, x].astype(float)
    model = reduce(add, (lmfit.Model(gaussian, ["x", "y"], prefix=f"p{p.Index}_") for p in members))
    params = lmfit.Parameters()
    for p in members:
        params.add(f"p{p.Index}_amp", planes.sum() / len(members))
        params.add(f"p{p.Index}_x0", p.X)
        params.add(f"p{p.Index}_y0", p.Y)
        params.add(f"p{p.Index}_sx", p.XW / 2, min=0, max=1e4)
        params.add(f"p{p.Index}_sy", p.YW / 2, min=0, max=1e4)
    params = model.fit(planes.sum(0), params, x=x, y=y).params
    for name, param in params.items():
        param.vary = name.endswith("amp")
    for plane, values in enumerate(planes):
        params = model.fit(values, params, x=x, y=y).params
        for p in members:
            amp = params[f"p{p.Index}_amp"]
            rows.append((p.Index, plane, amp.value, amp.stderr))
print(time.perf_counter() - start)
pd.DataFrame(rows, columns=["INDEX", "plane", "amp", "amp_err"]).to_csv(out, index=False)

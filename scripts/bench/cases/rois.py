"""The summary as one would write it with numpy: read each file whole, then slice it.

Usage: rois.py maximum|area ROIS.tsv OUT.tsv CLEVEL SPECTRUM...   (2D NMRPipe or UCSF files)
"""
import struct
import sys

import numpy as np


def read_pipe(path):
    words = np.fromfile(path, dtype="<f4")
    rows, columns = int(words[219]), int(words[99])
    data = words[512:].reshape(rows, columns)
    axes = []
    for size, (sweep, observe, origin) in ((rows, (229, 218, 249)), (columns, (100, 119, 101))):
        step = float(words[sweep]) / size
        axes.append(((float(words[origin]) + step * (size - 1)) / float(words[observe]), step / float(words[observe])))
    return data, axes, data


def read_ucsf(path):
    raw = np.fromfile(path, dtype=np.uint8)
    sizes, tiles, axes = [], [], []
    for start in (180, 308):
        size, _, tile, observe, sweep, centre = struct.unpack_from(">iiifff", raw, start + 8)
        sizes.append(size)
        tiles.append(tile)
        axes.append((centre + sweep / observe / 2, sweep / observe / size))
    tiled = raw[436:].view(">f4").reshape(sizes[0] // tiles[0], sizes[1] // tiles[1], *tiles)
    data = np.ascontiguousarray(tiled.swapaxes(1, 2), dtype=np.float32).reshape(sizes)
    return data, axes, data[: tiles[0], : tiles[1]]


def points(limits, first, step):
    return np.rint((first - limits) / step).astype(int) + (0, 1)


statistic, roi_file, out, clevel, *paths = sys.argv[1:]
limits = np.loadtxt(roi_file, skiprows=1, usecols=(1, 2, 3, 4))
table = []
for path in paths:
    data, (w1, w2), noise_sample = (read_ucsf if path.endswith(".ucsf") else read_pipe)(path)
    boxes = zip(points(limits[:, 2:], *w1).tolist(), points(limits[:, :2], *w2).tolist())
    patches = [data[top:bottom, left:right] for (top, bottom), (left, right) in boxes]
    if statistic == "maximum":
        table.append([patch.max() for patch in patches])
    else:
        lower, upper = np.percentile(noise_sample, (25, 75), method="midpoint")
        threshold = float(clevel) * (float(upper) - float(lower)) / 2 / 0.674
        table.append([patch[np.abs(patch) >= threshold].sum(dtype=np.float64) for patch in patches])
np.savetxt(out, table, delimiter="\t")

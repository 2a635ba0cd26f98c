"""The median time in ms that matplotlib takes to draw its finished contours in each of a list of views."""

import json
import statistics
import sys
import time

import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import numpy as np

path, job = sys.argv[1], json.loads(sys.argv[2])
data = np.fromfile(path, dtype="<f4", offset=2048).reshape(job["shape"])
figure, axes = plt.subplots(figsize=(12, 8), dpi=100)
whole = job["views"][-1]
axes.contour(data, job["levels"], colors="blue", linewidths=0.72, extent=(*whole["w2"], *whole["w1"]))
times = []
for view in job["views"]:
    start = time.perf_counter()
    axes.set(xlim=view["w2"], ylim=view["w1"])
    figure.canvas.draw()
    times.append(time.perf_counter() - start)
print(1000 * statistics.median(times[len(times) // 3 :]))

"""NMRPy's quickstart on a Varian array: by NMRPy itself, or written directly in numpy and scipy.

Usage: timecourse.py nmrpy|numpy FOLDER. Prints the last FID's concentrations.
"""

import re
import sys

import numpy as np

PEAKS = [4.73, 4.63, 4.15, 0.55]
RANGES = [[5.92, 3.24], [1.19, -0.01]]


def with_nmrpy(folder):
    import nmrpy

    array = nmrpy.from_path(fid_path=folder)
    array.emhz_fids()
    array.zf_fids()
    array.ft_fids()
    array.phase_correct_fids()
    array.real_fids()
    array.norm_fids()
    for fid in array.get_fids():
        fid.peaks, fid.ranges = PEAKS, RANGES
    array.deconv_fids()
    return np.array(array.deconvoluted_integrals)


def read_varian(folder):
    text = open(f"{folder}/procpar").read()
    sw, rfl, rfp, mhz = (
        float(re.search(rf"^{name} .*\n\d+ (\S+)", text, re.M)[1])
        for name in ("sw", "rfl", "rfp", "reffrq")
    )
    words = np.fromfile(f"{folder}/fid", ">i4")
    values = words[8:].reshape(words[0], -1)[:, 7:].astype(float)
    return values.view(complex), sw, (sw - rfl + rfp) / mhz, sw / mhz


def phased(spectrum):
    from scipy.optimize import minimize

    place = np.arange(spectrum.size) / spectrum.size - 0.5

    def turned(angles):
        return spectrum * np.exp(1j * (angles[0] + angles[1] * place))

    def area(angles):
        values = turned(angles) / np.abs(spectrum[::16]).sum()
        slopes = -np.sign(values.real) * values.imag
        return np.abs(values.real).sum(), np.array([slopes.sum(), (slopes * place).sum()])

    real = turned(minimize(area, [0, 0], jac=True, method="L-BFGS-B", tol=1e-7).x).real
    return real if real.sum() > 0 else -real


def integrals(values, centers):
    from scipy.optimize import least_squares

    points = np.arange(values.size)[:, None]

    def parts(p):
        center, width, height = p.reshape(3, -1)
        u = (points - center) / width
        return u, 1 / (1 + u * u), height / width

    def jacobian(p):
        u, line, scale = parts(p)
        slope = 2 * scale * u * line * line
        return np.hstack([slope, slope * u, line])

    start = np.concatenate([centers, np.full(centers.size, 10.0), np.abs(values[centers])])
    fit = least_squares(
        lambda p: parts(p)[1] @ p.reshape(3, -1)[2] - values, start, jacobian, method="lm"
    )
    _, width, height = fit.x.reshape(3, -1)
    return np.pi * np.abs(width) * height


def with_numpy(folder):
    fids, sw, left, width = read_varian(folder)
    size = 2 * fids.shape[1]
    fids *= np.exp(-np.pi * 5 * np.arange(fids.shape[1]) / sw)
    spectra = np.array([phased(row) for row in np.fft.fftshift(np.fft.fft(fids, size), axes=1)])
    spectra /= spectra.max()
    peaks, ranges = (np.ceil(size * (left - np.array(x)) / width).astype(int) for x in (PEAKS, RANGES))
    return np.array(
        [
            np.concatenate([integrals(row[a:b], peaks[(peaks > a) & (peaks < b)] - a) for a, b in ranges])
            for row in spectra
        ]
    )


if __name__ == "__main__":
    areas = {"nmrpy": with_nmrpy, "numpy": with_numpy}[sys.argv[1]](sys.argv[2])
    print(5 * (areas[-1, 0] + areas[-1, 1]) / areas[:, 3].mean())

"""A posterior with two modes: a slow wave and a fast one both fit the samples."""

import numpy as np

import quaver as qv


def wave(t, amplitude, frequency):
    return amplitude * np.cos(2 * np.pi * frequency * t)


times = np.arange(5.0)
data = times, wave(times, 1, 0.3), np.full(5, 0.15)
t, covariance = np.linspace(-0.2, 4.2, 300), np.diag([0.1, 0.008]) ** 2
fields = [
    qv.Field.from_parameters(
        wave, t, [1, hertz], covariance, data=data, names=["time (s)", "signal"]
    )
    for hertz in (0.3, 0.7)
]
scene = qv.by_mode(fields, masses=[0.7, 0.3])
scene.title = "Two frequencies fit the same samples (synthetic data)"

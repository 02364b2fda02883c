"""A spectrum of Poisson counts, redrawn as another run might have counted it."""

import numpy as np

import quaver as qv

energy = np.arange(400.0, 800.0, 5)
rate = 12 + 60 * np.exp(-(((energy - 511) / 14) ** 2)) + 14 * np.exp(-(((energy - 662) / 16) ** 2))
field = qv.Field.from_counts(rate, energy, names=["energy (keV)", "counts"])
scene = qv.Scene(qv.Curve(field, mean=True), title="Is the second peak real? (synthetic data)")

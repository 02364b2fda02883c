"""A first scene. While `quaver run` shows it, every save reloads it."""

import numpy as np

import quaver as qv

# Synthetic measurements. Put your own here: points of shape (n, 2), and one value for each.
rng = np.random.default_rng(1)
points = rng.uniform(0, 10, (40, 2))
values = np.sin(points[:, 0]) + np.cos(points[:, 1] / 2) + rng.normal(0, 0.1, len(points))

field = qv.Field.from_observations(points, values, names=["east (km)", "north (km)", "reading"])

# Try qv.Terrain(field) or qv.CovarianceGlyphs(field) in place of the Surface.
scene = qv.Scene(qv.Surface(field, colour_by="draw"), title="My first scene (synthetic data)")

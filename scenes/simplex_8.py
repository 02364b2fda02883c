"""A tour of nine Gaussians on the corners of a simplex in eight dimensions."""

import numpy as np
from scipy.linalg import helmert

import quaver as qv

corners = 7 * helmert(9).T
turns = np.linalg.qr(np.random.default_rng(1).normal(size=(9, 8, 8)))[0]
covariances = turns * np.geomspace(1.0, 0.03, 8) @ turns.transpose(0, 2, 1)
mixture = qv.Mixture(np.ones(9), corners, covariances)
scene = qv.Scene(
    qv.MixtureVolume(mixture, mixture.sample(1000), tour=True, show_modes=False),
    title="The 8-simplex (synthetic)",
)

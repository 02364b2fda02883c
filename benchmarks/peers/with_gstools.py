"""Conditioned draws by GSTools."""

import itertools
import os
from collections.abc import Iterator

import gstools as gs
import numpy as np

from benchmarks.work import LENGTH_SCALE, NOISE, Array, Work, observations


def draws(work: Work) -> Iterator[Array]:
    """The positions are set once, so that every draw after the first reuses the kriging.

    CondSRF scales an unconditioned field by the kriging error, so its draws look smoother.
    """
    gs.config.NUM_THREADS = os.cpu_count()
    points, values = observations(work)
    # GSTools scales distance by √ν where Quaver, like scikit-learn, has √(2ν).
    model = gs.Matern(dim=2, var=1.0, len_scale=LENGTH_SCALE / np.sqrt(2), nu=1.5)
    field = gs.CondSRF(gs.krige.Ordinary(model, points.T, values, cond_err=NOISE**2))
    field.set_pos([np.linspace(0, 1, work.cells)] * 2, "structured")
    return (field(seed=seed).T for seed in itertools.count())

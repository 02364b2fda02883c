"""Small synthetic fields with known values."""

import numpy as np

import quaver as qv
from quaver.stats.domains import Grid
from quaver.stats.quantity import Quantity


class Exact(qv.Field):
    """`mean + Σ normal × mode` on a grid."""

    def __init__(self, mean, modes=None, x=None, y=None):
        self._mean = np.asarray(mean, float)
        self._modes = np.zeros((1, *self._mean.shape)) if modes is None else np.asarray(modes)
        rows, columns = self._mean.shape
        x = np.arange(columns, dtype=float) if x is None else x
        y = np.arange(rows, dtype=float) if y is None else y
        self.domain, self.quantity, self.size = Grid(x, y), Quantity("z"), len(self._modes)

    mean = property(lambda self: self._mean)
    std = property(lambda self: np.sqrt((self._modes**2).sum(0)) + 0 * self._mean)

    def anomaly(self, normals):
        return np.tensordot(normals, self._modes, 1)

    def _at(self, points):
        return tuple(self.domain.interpolate(v, points) for v in (self.mean, self.std))

    def _covariance(self, p, q):
        raise NotImplementedError


def hills(nodes=48, scale=1.0, origin=0.0):
    x = np.linspace(0, 1, nodes)
    u, v = np.meshgrid(x, x)
    modes = 0.2 * np.array([np.sin(7 * u) * v, np.cos(5 * v) * u, u * v])
    mean = np.sin(4 * u) * np.cos(3 * v)
    return Exact(scale * mean, scale * modes, origin + scale * x, origin + scale * x)

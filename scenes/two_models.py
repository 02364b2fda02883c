"""Two fitted formulas that agree on the data and part ways beyond it."""

import numpy as np
from scipy.optimize import curve_fit

import quaver as qv


def logistic(day, top, middle, width):
    return top / (1 + np.exp((middle - day) / width))


def gompertz(day, top, middle, width):
    return top * np.exp(-np.exp((middle - day) / width))


days = np.arange(1.0, 17.0)
heights = logistic(days, 60, 9, 2.5) + np.random.default_rng(4).normal(0, 2, len(days))
errors = np.full(len(days), 2.0)

scene = qv.Scene(title="Seedling growth, forecast by two models (synthetic data)")
for model in logistic, gompertz:
    best, covariance = curve_fit(model, days, heights, (60, 9, 3), errors, absolute_sigma=True)
    field = qv.Field.from_parameters(
        model,
        np.linspace(0, 28, 200),
        best,
        covariance,
        data=(days, heights, errors) if model is logistic else None,
        names=["day", "height (cm)"],
    )
    scene.add(qv.Curve(field, label=model.__name__, trail=True))

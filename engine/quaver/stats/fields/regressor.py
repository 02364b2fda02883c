"""The posterior of a fitted scikit-learn regressor, without its noise."""

from typing import Any

import numpy as np
from scipy.linalg import lapack, solve_triangular

from quaver.arrays import Array, as_floats, read_only
from quaver.errors import QuaverError, whole
from quaver.stats.fields.explicit import check_dense, factorise
from quaver.stats.fields.field import Names, Observations
from quaver.stats.fields.layout import lay_out_nodes
from quaver.stats.fields.low_rank import LowRankField

_DEFAULT_NODES = {1: 512, 2: 64}  # along each axis, by the number of features
_MARGIN = 0.03
_ROUNDING = 1e-13  # of the prior variance


def regressor_field(regressor: Any, x: Any, y: Any, shape: Any, names: Names) -> LowRankField:
    *steps, model = [step for _, step in getattr(regressor, "steps", [("", regressor)])]
    if not (hasattr(model, "L_") or hasattr(model, "sigma_")):
        raise QuaverError(
            f"This {type(model).__name__} has no posterior. Give a GaussianProcessRegressor or a "
            "BayesianRidge after calling its fit, or a Pipeline that ends in one."
        )
    features = regressor.n_features_in_
    if features not in (1, 2):
        raise QuaverError(f"A field has one or two features, not {features}. Fit on fewer.")
    if features == 1 and y is not None:
        raise QuaverError("y is the nodes along a second feature, and there is none. Leave it out.")
    preparation = regressor[:-1] if steps else None
    columns = getattr(regressor, "feature_names_in_", None)
    if names is None and columns is not None:
        names = [*columns, "value"]
    observations = _training_data(model, preparation)
    layout = lay_out_nodes(*_axes([x, y][:features], shape, observations), names)

    nodes = layout.domain.nodes()
    inputs = _table(nodes, columns)
    mean = as_floats("The prediction", regressor.predict(inputs)).reshape(layout.domain.shape)
    design = nodes if preparation is None else np.asarray(preparation.transform(inputs), float)
    if hasattr(model, "L_"):
        factor = _process_factor(model, design)
    else:
        factor = factorise("sigma_", model.sigma_) @ (design - model.X_offset_).T
    field = LowRankField(mean, factor.reshape(-1, *mean.shape), layout.domain, layout.quantity)
    field.source, field.observations = "the posterior", observations
    return field


def _training_data(model: Any, preparation: Any) -> Observations | None:
    """The data in their own units, if the model keeps them and the pipeline can be undone."""
    if not hasattr(model, "X_train_"):
        return None
    points = as_floats("The training data", model.X_train_)
    if np.size(model.y_train_) != len(points):
        raise QuaverError("The regressor has several targets. Fit one regressor to each.")
    if preparation is not None:
        if not hasattr(preparation, "inverse_transform"):
            return None
        points = as_floats("The training data", preparation.inverse_transform(points))
    scale = model._y_train_std  # normalize_y has no public record
    values = np.ravel(model.y_train_) * scale + model._y_train_mean
    errors = read_only(np.sqrt(model.alpha) * scale) if np.size(model.alpha) > 1 else None
    return Observations(read_only(points), read_only(values), errors)


def _axes(given: list[Any], shape: Any, observations: Observations | None) -> tuple[Any, Any]:
    """x and y: those given, or else even nodes around the training data."""
    shape = _DEFAULT_NODES[len(given)] if shape is None else shape
    counts = list(shape)[::-1] if np.iterable(shape) else [shape] * len(given)
    if len(counts) != len(given):
        raise QuaverError(f"shape must be one number, or one for each feature, not {shape!r}.")
    axes = [None, None]
    for index, (nodes, count) in enumerate(zip(given, counts, strict=True)):
        if nodes is None:
            if observations is None:
                raise QuaverError(
                    "The range of the training data cannot be recovered from this regressor. "
                    f"Give {'xy'[index]}, the nodes at which to show it."
                )
            seen = observations.points[:, index]
            margin = _MARGIN * np.ptp(seen) or 1.0
            nodes = np.linspace(seen.min() - margin, seen.max() + margin, whole("shape", count, 2))
        axes[index] = nodes[:, 0] if np.shape(nodes)[1:] == (1,) else nodes
    return axes[0], axes[1]


def _table(nodes: Array, columns: Any) -> Any:
    """The nodes as the regressor was fitted: with column names or without."""
    if columns is None:
        return nodes
    import pandas as pd

    return pd.DataFrame(nodes, columns=columns)


def _process_factor(model: Any, design: Array) -> Array:
    """A pivoted Cholesky factor of the posterior covariance (Rasmussen and Williams, 2.24)."""
    check_dense(len(design))
    covariance = model.kernel_(design, design)  # given both arguments, a WhiteKernel is zero
    tolerance = _ROUNDING * covariance.diagonal().max()
    explained = solve_triangular(model.L_, model.kernel_(model.X_train_, design), lower=True)
    covariance -= explained.T @ explained
    upper, pivots, rank, _ = lapack.dpstrf(covariance.T, tol=tolerance, overwrite_a=True)
    factor = np.zeros((max(rank, 1), len(design)))
    factor[:rank, pivots - 1] = np.triu(upper[:rank])
    factor *= model._y_train_std
    return factor

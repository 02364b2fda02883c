"""The ways to make a Field. Each imports its source on demand, since those subclass Field."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from quaver.arrays import Array
from quaver.stats.quantity import Quantity

if TYPE_CHECKING:
    from quaver.stats.fields.field import Field

Names = Sequence[str | Quantity] | None  # for each coordinate, then the value


class Constructors:
    """The `from_...` methods of Field."""

    @classmethod
    def from_observations(
        cls,
        points: Any,
        values: Any,
        shape: int | Sequence[int] | None = None,
        *,
        errors: Any = None,
        kernel: str = "auto",
        length_scale: float | Sequence[float] | None = None,
        signal_std: float | None = None,
        noise: float | None = None,
        log: bool | Literal["auto"] = False,
        trend: bool | Literal["auto"] = "auto",
        period: float | Literal["auto"] | None = "auto",
        bounds: Any = None,
        names: Sequence[str | Quantity] | None = None,
        progress: bool = True,
    ) -> "Field":
        """Fit a Gaussian process to scattered measurements, and return its posterior.

        The field is the underlying function, without the measurement noise. Hyperparameters that
        are not given are fitted by marginal likelihood, and `describe()` reports them. Rows with a
        missing number are dropped. The limit is 15,000 distinct locations.

        Args:
            points: `(n, 2)` for a grid, or `(n,)` numbers or dates for a line. They may repeat.
            values: One measurement for each point.
            shape: `(rows, columns)`, or one number for both; by default 256 × 256, or 512 on a
                line. At most 4,096 along an axis and 2,048² in all.
            errors: The known standard deviation of each value, or one for all.
            kernel: `matern12`, `matern32`, `matern52`, `squared-exponential`, or `auto` for the
                one with the best leave-one-out predictive density.
            length_scale: One, or `(x, y)`, as in scikit-learn. For dates it is in days.
            signal_std: The prior standard deviation of the function about its level.
            noise: The standard deviation of the noise beyond `errors`; 0 if there is none.
            log: Fit the logarithm of the values, or with `auto`, do so if they are positive and
                skewed and it predicts them better. The field stays in the data's units, and its
                `latent` is the Gaussian field of logarithms. With True, `signal_std` and `noise`
                are in natural logarithms; with `auto`, giving either above zero rules logs out.
            trend: On a line, add a slow trend; with `auto`, if the data clearly has one.
            period: On a line, add a pattern that repeats at this distance (days, for dates); with
                `auto`, if the data clearly has one. Fixing the kernel turns both `auto`s off.
            bounds: `((x_low, x_high), (y_low, y_high))`, or `(low, high)` on a line. By default
                the range of the points and 3% more on each side.
            names: For each coordinate and then the value. By default those of pandas objects.
            progress: Whether a long fit shows a progress bar.
        """
        from quaver.stats.gp.observed import fit_field

        return fit_field(
            points,
            values,
            shape,
            errors=errors,
            kernel=kernel,
            length_scale=length_scale,
            signal_std=signal_std,
            noise=noise,
            log=log,
            trend=trend,
            period=period,
            bounds=bounds,
            names=names,
            progress=progress,
        )

    @classmethod
    def from_ensemble(
        cls,
        members: Any,
        x: Any = None,
        y: Any = None,
        *,
        mesh: Any = None,
        member_dim: str | int | None = None,
        names: Names = None,
        modes: int | None = None,
        progress: bool = True,
    ) -> "Field":
        """The Gaussian with the sample mean and covariance of the members.

        They are `(m, n)`, `(m, ny, nx)` or an xarray `DataArray`. A cell missing in any is masked.
        `mesh` is a Mesh, a meshio mesh or `(points, triangles)`; with one, `members` may be the
        name of its point data, or a pattern such as "run*".

        A Dask array, bare or in a `DataArray`, is reduced in chunks to its mean, its exact standard
        deviation and `modes` leading modes: by default, as many as fit in 500 MB. Draws add the
        variance that these leave out as independent noise. `progress` allows a progress bar.
        """
        from quaver.stats.fields.ensemble import ensemble_field
        from quaver.stats.fields.stack import lazy_stack
        from quaver.stats.fields.tiles import is_lazy
        from quaver.stats.fields.truncated import chunked_field

        values, layout = lazy_stack("member", members, x, y, mesh, member_dim, names)
        if modes is None and not is_lazy(values):
            return ensemble_field(values, layout)
        return chunked_field(values, layout, modes, progress)

    @classmethod
    def from_chaos(
        cls,
        coefficients: Any,
        x: Any = None,
        y: Any = None,
        *,
        norms: Any = None,
        mesh: Any = None,
        member_dim: str | int | None = None,
        names: Names = None,
    ) -> "Field":
        """The Gaussian with the mean and covariance of Σ coefficients[k] × Φₖ, where Φ₀ = 1.

        Terms come first, like the members of an ensemble. `norms` holds E[Φₖ²], the squared norm
        of every term, the constant included. Without it the basis must be orthonormal.
        """
        from quaver.stats.fields.expansions import chaos_field
        from quaver.stats.fields.stack import stack

        return chaos_field(*stack("term", coefficients, x, y, mesh, member_dim, names), norms)

    @classmethod
    def from_collocation(
        cls,
        samples: Any,
        weights: Any,
        x: Any = None,
        y: Any = None,
        *,
        mesh: Any = None,
        member_dim: str | int | None = None,
        names: Names = None,
    ) -> "Field":
        """The Gaussian with the mean and covariance that a quadrature rule gives its samples.

        Samples come first. `weights` are scaled to sum to 1, and some may be negative.
        """
        from quaver.stats.fields.expansions import collocation_field
        from quaver.stats.fields.stack import stack

        return collocation_field(*stack("sample", samples, x, y, mesh, member_dim, names), weights)

    @classmethod
    def from_covariance(
        cls,
        mean: Any,
        covariance: Any,
        x: Any = None,
        y: Any = None,
        *,
        mesh: Any = None,
        names: Names = None,
    ) -> "Field":
        """A mean, `(n,)` or `(ny, nx)`, and a covariance over its flattened nodes."""
        from quaver.stats.fields.explicit import explicit_field

        return explicit_field(mean, covariance, x, y, names, mesh)

    @classmethod
    def from_sklearn(
        cls,
        regressor: Any,
        x: Any = None,
        y: Any = None,
        *,
        shape: int | Sequence[int] | None = None,
        names: Names = None,
    ) -> "Field":
        """The noise-free posterior of a fitted `GaussianProcessRegressor` or `BayesianRidge`.

        It may end a `Pipeline`. `x` and `y` are the nodes along its one or two features; by
        default `shape` of them cover the training data.
        """
        from quaver.stats.fields.regressor import regressor_field

        return regressor_field(regressor, x, y, shape, names)

    @classmethod
    def from_parameters(
        cls,
        function: Callable[..., Any],
        x: Any,
        mean: Any,
        covariance: Any,
        *,
        y: Any = None,
        log_density: Callable[[Array], float] | None = None,
        data: Sequence[Any] | None = None,
        names: Names = None,
    ) -> "Field":
        """`function(x, *parameters)`, given the mean and covariance that `curve_fit` returns.

        `log_density(parameters)` is their true, unnormalised log density if it is only nearly
        Gaussian. `data` is `(points, values)` or `(points, values, errors)`, to be shown.
        """
        from quaver.stats.fields.parametric import parametric_field

        return parametric_field(function, x, y, mean, covariance, log_density, data, names)

    @classmethod
    def from_error_map(
        cls,
        mean: Any,
        std: Any,
        correlation_length: float | Sequence[float],
        x: Any = None,
        y: Any = None,
        *,
        kernel: str = "matern32",
        names: Names = None,
    ) -> "Field":
        """A raster or a series with errors of size `std`, one number or one for each node.

        `correlation_length` is one number or `(x, y)`, in the coordinates' units; 0 makes the
        errors independent.
        """
        from quaver.stats.fields.error_map import error_map_field

        return error_map_field(mean, std, correlation_length, x, y, kernel, names)

    @classmethod
    def from_counts(
        cls,
        counts: Any,
        x: Any = None,
        y: Any = None,
        *,
        correlation_length: float | Sequence[float] = 0,
        names: Names = None,
    ) -> "Field":
        """Whole numbers that scatter about `counts` very nearly as Poisson counts do."""
        from quaver.stats.fields.counts import counts_field

        return counts_field(counts, x, y, correlation_length, names)

"""A Field fitted to the columns of a table."""

import re
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from quaver.cli.flags import flag, numbers
from quaver.cli.inputs.columns import choose_columns
from quaver.errors import QuaverError
from quaver.reporting import guess

if TYPE_CHECKING:
    from quaver.arrays import Array
    from quaver.readers.tables import Table
    from quaver.stats.fields.field import Field
    from quaver.stats.quantity import Quantity

_flag = partial(flag, panel="Fitting observations")


@dataclass(frozen=True)
class SeriesFlags:
    trend: Annotated[
        bool | None, _flag(help="Add a slow trend. By default, if the data clearly has one.")
    ] = None
    period: Annotated[
        str, _flag(help="Of a repeating pattern: a number (days, for dates), auto or none.")
    ] = "auto"
    until: Annotated[str | None, _flag(help="Forecast up to this number or date.")] = None

    def options(self, x: "Array", quantity: "Quantity") -> dict[str, Any]:
        """Keyword arguments for `Field.from_observations`."""
        words = {"auto": "auto", "none": None}
        period = (
            words[self.period] if self.period in words else numbers("--period", self.period, 1)[0]
        )
        options = {"trend": "auto" if self.trend is None else self.trend, "period": period}
        if self.until is None:
            return options
        end = _day(self.until) if quantity.kind == "date" else numbers("--until", self.until, 1)[0]
        if end <= x.max():
            raise QuaverError(f"--until {self.until} is not beyond the last observation.")
        return options | {"bounds": (x.min(), end)}


def _day(text: str) -> float:
    import numpy as np

    if not re.fullmatch(r"\d{4}(-(0\d|1[0-2])(-[0-3]\d)?)?", text):
        raise QuaverError(f"--until takes a date such as 2030 or 2030-06-01, not {text!r}.")
    try:
        return float(np.datetime64(text, "D").astype(float))
    except ValueError:
        raise QuaverError(f"--until {text} is not a day of the calendar.") from None


@dataclass(frozen=True)
class FitFlags:
    kernel: Annotated[
        str, _flag(help="matern12, matern32, matern52, squared-exponential, or auto.")
    ] = "auto"
    length_scale: Annotated[float | None, _flag(help="In the coordinates' units.")] = None
    noise: Annotated[float | None, _flag(help="Its standard deviation; 0 for exact data.")] = None
    errors: Annotated[
        str | None, _flag(help="Holds each value's standard deviation.", metavar="COLUMN")
    ] = None
    log: Annotated[
        bool | None, _flag(help="Fit the logarithm. By default, if that predicts better.")
    ] = None
    grid: Annotated[
        str | None, _flag(help="Nodes along each axis, such as 512 or 512x256.", metavar="N")
    ] = None

    def fit(
        self, table: "Table", columns: dict[str, str | None], series: SeriesFlags | None = None
    ) -> tuple["Field", dict[str, Any]]:
        """The posterior and its description. The last of `columns` holds the values."""
        from quaver.readers.tables.calendar import JOINED, with_joined_date
        from quaver.stats.fields.field import Field

        if series and columns["x"] in (None, JOINED):
            table = with_joined_date(table)
        errors = [table.resolve(self.errors)] if self.errors else []
        names = choose_columns(table, columns, taken=errors)
        used = table.complete([*names, *errors])
        field = Field.from_observations(
            used.values[:, : len(names) - 1],
            used.values[:, len(names) - 1],
            self._shape,
            errors=used.values[:, -1] if errors else None,
            kernel=self.kernel,
            length_scale=self.length_scale,
            noise=self.noise,
            log="auto" if self.log is None else self.log,
            names=[table.quantity(name) for name in names],
            **(series.options(used.values[:, 0], table.quantity(names[0])) if series else {}),
        )
        fit = field.describe()
        undo = {"trend": "--no-trend", "period": "--period none", "log": "--no-log"}
        extras = "".join(f", {name}" for key, name in undo.items() if fit[key])
        guess(f"To change the fit: --kernel, --length-scale, --noise{extras}.")
        return field, used.describe() | fit

    @property
    def _shape(self) -> int | tuple[int, int] | None:
        if self.grid is None:
            return None
        if not (match := re.fullmatch(r"(\d+)(?:[xX×](\d+))?", self.grid)):
            raise QuaverError(f"--grid takes 512 or 512x256 (columns by rows), not {self.grid!r}.")
        return (int(match[2]), int(match[1])) if match[2] else int(match[1])

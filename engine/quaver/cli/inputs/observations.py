"""A Field fitted to the columns of a table."""

import re
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from quaver.cli.flags import flag
from quaver.cli.inputs.columns import choose_columns
from quaver.errors import QuaverError

if TYPE_CHECKING:
    from quaver.readers.tables import Table
    from quaver.stats.fields.field import Field

_flag = partial(flag, panel="Fitting observations")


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

    def fit(self, table: "Table", columns: dict[str, str | None]) -> tuple["Field", dict[str, Any]]:
        """The posterior and its description. The last of `columns` holds the values."""
        from quaver.stats.fields.field import Field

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
        )
        return field, used.describe() | field.describe()

    @property
    def _shape(self) -> int | tuple[int, int] | None:
        if self.grid is None:
            return None
        if not (match := re.fullmatch(r"(\d+)(?:[xX×](\d+))?", self.grid)):
            raise QuaverError(f"--grid takes 512 or 512x256 (columns by rows), not {self.grid!r}.")
        return (int(match[2]), int(match[1])) if match[2] else int(match[1])

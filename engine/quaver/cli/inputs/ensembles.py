"""A Field from the members of an ensemble in a file."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from quaver.cli.flags import flag
from quaver.cli.inputs.tables import TableFlags

if TYPE_CHECKING:
    from quaver.stats.fields.field import Field

_flag = partial(flag, panel="Ensembles")


@dataclass(frozen=True)
class EnsembleFlags:
    var: Annotated[
        str | None, _flag(help="The variable of a NetCDF or .npz file.", metavar="NAME")
    ] = None
    members: Annotated[
        str | None,
        _flag(
            help="The dimension that counts members, or a table's columns, such as 'run*'.",
            metavar="PATTERN_OR_DIM",
        ),
    ] = None
    select: Annotated[
        list[str] | None,
        _flag(help="One entry of a dimension, such as level=850. Repeatable.", metavar="DIM=VALUE"),
    ] = None

    def applies_to(self, path: Path) -> bool:
        """Whether `path` is to be read as an ensemble, and not as observations."""
        return self.members is not None

    def field(
        self,
        path: Path,
        dimensions: int,
        reading: TableFlags,
        x: str | None = None,
        y: str | None = None,
        var: str | None = None,
    ) -> tuple["Field", dict[str, Any]]:
        """The ensemble, on a line or a grid, and its description. `var` overrides --var."""
        raise NotImplementedError

"""A Field from the members of an ensemble in a file."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from quaver.cli.flags import flag
from quaver.cli.inputs.columns import choose_columns
from quaver.cli.inputs.tables import TableFlags
from quaver.errors import QuaverError
from quaver.readers.ensembles.request import Request
from quaver.readers.files import existing_file, file_kind

if TYPE_CHECKING:
    from quaver.stats.fields.field import Field

    Described = tuple[Field, dict[str, Any]]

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
        given = self.members is not None or self.var is not None or bool(self.select)
        return given or _format(existing_file(path)) != "table"

    def field(
        self,
        path: Path,
        dimensions: int,
        reading: TableFlags,
        x: str | None = None,
        y: str | None = None,
        var: str | None = None,
    ) -> "Described":
        """The ensemble, on a line or a grid, and its description. `var` overrides --var."""
        path = existing_file(path)
        if dimensions == 1 and y is not None:
            raise QuaverError("--var or --members names the values of an ensemble. Leave out --y.")
        request = Request(dimensions, var or self.var, self.members, self._selection, x, y)
        read = _from_table if _format(path) == "table" else _from_arrays
        return read(path, request, reading)

    @property
    def _selection(self) -> dict[str, str]:
        selection = {}
        for given in self.select or ():
            name, _, value = map(str.strip, given.partition("="))
            if not name or not value:
                raise QuaverError(f"--select takes DIM=VALUE, such as level=850, not '{given}'.")
            if name in selection:
                raise QuaverError(f"--select cuts '{name}' twice. Give it one value.")
            selection[name] = value
        return selection


def _format(path: Path) -> Literal["netcdf", "numpy", "table"]:
    from quaver.readers.arrays import holds_arrays

    kind = file_kind(path)
    if kind and kind.name in ("netcdf", "hdf5"):
        return "netcdf"
    return "numpy" if holds_arrays(path) else "table"


def _from_arrays(path: Path, request: Request, reading: TableFlags) -> "Described":
    from quaver.readers.ensembles.gaps import mask_marks
    from quaver.readers.ensembles.netcdf import read_netcdf
    from quaver.readers.ensembles.numpy_files import read_numpy
    from quaver.stats.fields.field import Field

    members = (read_netcdf if _format(path) == "netcdf" else read_numpy)(path, request)
    mask_marks(path.name, members.values, reading.missing or ())
    field = Field.from_ensemble(members, member_dim=str(members.dims[0]))
    return field, field.describe()


def _from_table(path: Path, request: Request, reading: TableFlags) -> "Described":
    from quaver.readers.ensembles.wide import guess_axis, member_columns, read_wide
    from quaver.stats.fields.field import Field

    table = reading.read(path)
    if request.var is not None or request.select or request.members is None:
        raise QuaverError(
            f"{path.name} is a table, and --var and --select are for NetCDF and NumPy files. "
            "Name the members' columns alone, such as --members 'run*'."
        )
    members = member_columns(table, request.members)
    if request.dimensions == 2:
        taken = members if len(members) < len(table.names) else []
        axes = choose_columns(table, {"x": request.x, "y": request.y}, taken)
    else:
        axes = [table.resolve(request.x)] if request.x else guess_axis(table, members)
    wide = read_wide(table, members, axes)
    field = Field.from_ensemble(wide.members, *wide.axes, names=wide.names)
    return field, wide.description | field.describe()

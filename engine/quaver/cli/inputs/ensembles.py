"""A Field from the members of an ensemble in a file."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from quaver.cli.flags import flag
from quaver.cli.inputs.columns import choose_columns
from quaver.cli.inputs.tables import TableFlags
from quaver.errors import QuaverError
from quaver.readers.ensembles.patterns import is_pattern, matching_files
from quaver.readers.ensembles.request import Request
from quaver.readers.files import existing_file, file_kind
from quaver.reporting import log

if TYPE_CHECKING:
    from xarray import DataArray

    from quaver.stats.fields.field import Field

    Described = tuple[Field, dict[str, Any]]

_flag = partial(flag, panel="Ensembles")


class _Members(NamedTuple):
    values: Any  # members first
    placement: dict[str, Any]  # the keywords that tell a Field where they lie
    description: dict[str, Any]


@dataclass(frozen=True)
class EnsembleFlags:
    var: Annotated[
        str | None, _flag(help="The variable of a NetCDF, .npz or mesh file.", metavar="NAME")
    ] = None
    members: Annotated[
        str | None,
        _flag(
            help="The dimension that counts members, or columns or point data, such as 'run*'.",
            metavar="PATTERN_OR_DIM",
        ),
    ] = None
    select: Annotated[
        list[str] | None,
        _flag(help="One entry of a dimension, such as level=850. Repeatable.", metavar="DIM=VALUE"),
    ] = None
    mesh: Annotated[
        Path | None, _flag(help="The mesh on whose points the members lie.", metavar="FILE")
    ] = None
    chaos: Annotated[
        bool, _flag("--chaos", help="The members are polynomial-chaos terms, the constant first.")
    ] = False
    norms: Annotated[
        str | None,
        _flag(help="Each term's squared norm, if not 1: 1,1,2,6 or a file.", metavar="NUMBERS"),
    ] = None
    weights: Annotated[
        str | None,
        _flag(help="Each member's quadrature weight: 1,4,1 or a file.", metavar="NUMBERS"),
    ] = None
    modes: Annotated[
        int | None,
        _flag(help="Keep this many leading modes, and add the rest as noise.", metavar="N"),
    ] = None

    def applies_to(self, path: Path) -> bool:
        """Whether `path` is to be read as an ensemble, and not as observations."""
        given = replace(self, select=self.select or None) != EnsembleFlags()
        return given or is_pattern(path) or _format(existing_file(path)) != "table"

    def names_columns_of(self, path: Path) -> bool:
        return not is_pattern(path) and _format(existing_file(path)) == "table"

    def files(self, path: Path) -> list[Path]:
        """Everything that will be read. --norms and --weights may be numbers instead."""
        named = [given for given in (self.norms, self.weights) if given and not _is_list(given)]
        return [*matching_files(path), *map(Path, filter(None, (self.mesh, *named)))]

    def field(
        self,
        path: Path,
        dimensions: int,
        reading: TableFlags,
        x: str | None = None,
        y: str | None = None,
        var: str | None = None,
    ) -> "Described":
        """The ensemble, on a line, grid or mesh, and its description. `var` overrides --var."""
        if not is_pattern(path):
            path = existing_file(path)
        request = Request(dimensions, var or self.var, self.members, self._selection, x, y)
        with _without_repeats(self._said):
            if is_pattern(path):
                members = _from_many(path, self.mesh, request, reading)
            elif self.mesh is not None or _format(path) == "mesh":
                members = _on_mesh(path, self.mesh, request, reading)
            else:
                read = _from_table if _format(path) == "table" else _from_arrays
                members = read(path, request, reading)
            field = self._distribution(members)
        return field, members.description | field.describe()

    def _distribution(self, members: _Members) -> "Field":
        from quaver.stats.fields.field import Field

        if self.chaos and self.weights is not None:
            raise QuaverError("--weights is for samples and --chaos for terms. Give one of them.")
        if self.norms is not None and not self.chaos:
            raise QuaverError("--norms describes the terms of an expansion. Add --chaos.")
        if self.chaos or self.weights is not None:
            _check_whole(members, self.modes)
        if self.chaos:
            norms = None if self.norms is None else _numbers("--norms", self.norms)
            return Field.from_chaos(members.values, norms=norms, **members.placement)
        if self.weights is not None:
            weights = _numbers("--weights", self.weights)
            return Field.from_collocation(members.values, weights, **members.placement)
        return Field.from_ensemble(members.values, modes=self.modes, **members.placement)

    @cached_property
    def _said(self) -> set[str]:
        return set()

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


@contextmanager
def _without_repeats(said: set[str]) -> Iterator[None]:
    """Hold back what is in `said`: a second variable of one file prompts the same remarks."""

    def is_new(record: logging.LogRecord) -> bool:
        new = record.getMessage() not in said
        said.add(record.getMessage())
        return new

    log.addFilter(is_new)
    try:
        yield
    finally:
        log.removeFilter(is_new)


def _check_whole(members: _Members, modes: int | None) -> None:
    """Terms and weighted samples are held in memory, all of them."""
    from quaver.readers.arrays import MOST_VALUES

    if modes is not None:
        raise QuaverError("--modes does not go with --chaos or --weights. Leave it out.")
    if members.values.size > MOST_VALUES:
        raise QuaverError(
            f"With --chaos or --weights the limit is {MOST_VALUES:,} values, not "
            f"{members.values.size:,}. Save fewer terms or samples, or a coarser grid."
        )


def _numbers(option: str, given: str) -> list[float]:
    """The numbers in a flag's value, or in the text or NumPy file that it names."""
    from quaver.readers.arrays import ArrayFile, holds_arrays

    with suppress(ValueError):
        return _split(given)
    with suppress(ValueError, OSError):
        path = Path(given).expanduser()
        if not holds_arrays(path):
            return _split(path.read_text("utf-8-sig"))
        file = ArrayFile(path)
        (name,) = file.headers
        return file.load(name).ravel().tolist()
    raise QuaverError(
        f"{option} takes numbers such as 1,0.5,0.25, or a file of numbers alone, not '{given}'."
    )


def _is_list(text: str) -> bool:
    with suppress(ValueError):
        return bool(_split(text))
    return False


def _split(text: str) -> list[float]:
    return [float(word) for word in text.replace(",", " ").split()]


def _format(path: Path) -> Literal["mesh", "netcdf", "numpy", "table"]:
    from quaver.readers.arrays import holds_arrays
    from quaver.readers.meshes import is_mesh

    if is_mesh(path):
        return "mesh"
    kind = file_kind(path)
    if kind and kind.name in ("netcdf", "hdf5"):
        return "netcdf"
    return "numpy" if holds_arrays(path) else "table"


def _on_mesh(path: Path, beside: Path | None, request: Request, reading: TableFlags) -> _Members:
    from quaver.readers import meshes
    from quaver.readers.ensembles.gaps import mask_marks
    from quaver.stats.mesh import Mesh

    kind = _format(path)
    if request.dimensions == 1:
        raise QuaverError("A mesh has two dimensions. Show it with quaver surface.")
    if request.select or request.x or request.y:
        raise QuaverError("A mesh has its own coordinates. Leave out --x, --y and --select.")
    if beside is not None and kind not in ("numpy", "table"):
        raise QuaverError(f"--mesh goes with a NumPy file or a table, and {path.name} is neither.")
    mesh = Mesh.load(existing_file(beside or path))
    pattern = request.var or request.members
    if kind == "table":
        values, name = meshes.table_members(reading.read(path), mesh, pattern)
    else:
        if kind == "mesh":
            values, name = meshes.point_members(path.name, mesh, pattern)
        else:
            values, name = meshes.array_members(path, mesh, request.var, request.members)
        mask_marks(path.name, values, reading.missing or ())
    placement = {"mesh": mesh, "names": [*mesh.quantities, name]}
    return _Members(values, placement, {"triangles": len(mesh.triangles)})


def _from_many(path: Path, mesh: Path | None, request: Request, reading: TableFlags) -> _Members:
    from quaver.readers.ensembles.many import join_files

    files = matching_files(path)
    if mesh is not None:
        raise QuaverError("--mesh goes with one file, not a pattern. Stack the members in one.")
    if other := next((file for file in files if _format(file) not in ("netcdf", "numpy")), None):
        raise QuaverError(f"{other} is neither NetCDF nor NumPy. Narrow the pattern.")

    def read(file: Path) -> "DataArray":
        members = _read_arrays(file, replace(request, one_of_many=True))
        return members if members.ndim > request.dimensions else members.expand_dims("member")

    members = _without_marks(path, join_files(files, read), reading)
    return members._replace(description={"files": len(files)})


def _from_arrays(path: Path, request: Request, reading: TableFlags) -> _Members:
    return _without_marks(path, _read_arrays(path, request), reading)


def _read_arrays(path: Path, request: Request) -> "DataArray":
    from quaver.readers.ensembles.netcdf import read_netcdf
    from quaver.readers.ensembles.numpy_files import read_numpy

    return (read_netcdf if _format(path) == "netcdf" else read_numpy)(path, request)


def _without_marks(path: Path, members: "DataArray", reading: TableFlags) -> _Members:
    from quaver.readers.ensembles.gaps import mask_chunks, mask_marks

    if members.chunks:
        members.data = mask_chunks(path.name, members.data, reading.missing or ())
    else:
        mask_marks(path.name, members.values, reading.missing or ())
    return _Members(members, {"member_dim": str(members.dims[0])}, {})


def _from_table(path: Path, request: Request, reading: TableFlags) -> _Members:
    from quaver.readers.ensembles.wide import guess_axis, member_columns, read_wide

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
    placement = dict(zip("xy", wide.axes, strict=False), names=wide.names)
    return _Members(wide.members, placement, wide.description)

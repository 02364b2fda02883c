"""quaver open, which also serves files dropped on the window."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quaver.cli.commands.curve import curve
from quaver.cli.commands.mixture import mixture
from quaver.cli.commands.run import run
from quaver.cli.commands.surface import surface
from quaver.cli.commands.terrain import terrain
from quaver.cli.flags import groups_of
from quaver.cli.inputs.columns import has_usual_name
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.rasters import RasterFlags
from quaver.cli.output import Output
from quaver.reporting import guess, notice

if TYPE_CHECKING:
    from quaver.scene.scene import Scene

Plan = tuple[Callable[..., None], dict[str, Any]]
_RASTERS = "tiff", "png", "jpeg", "esri-ascii"
_FEWEST_MEMBERS = 5


def open_file(
    file: Annotated[Path, typer.Argument(help="A table, an ensemble, a raster or a saved file.")],
    error: Annotated[Path | None, typer.Argument(help="For a raster, that of its errors.")] = None,
    *,
    output: Output,
) -> None:
    """Show a file in whichever view fits it."""
    output.check(file, error)
    if file.suffix == ".py":
        return run(str(file), output)
    command, given = _plan(file, error)
    guess(f"Opened with `quaver {command.__name__}`, whose flags give more control.")
    if error and command is not terrain:
        notice(f"Ignored {error.name}: only a raster takes a second file, that of its errors.")
    groups = {name: group() for name, group in groups_of(command).items()}
    return command(file, **groups | given | {"output": output})


def scene_for(paths: Sequence[Path]) -> "Scene":
    """The scene that `quaver open` would show."""
    open_file(*paths[:2], output=(kept := _Kept()))
    return kept.scenes[0]


@dataclass(frozen=True)
class _Kept(Output):
    scenes: list["Scene"] = field(default_factory=list)

    def check(self, *inputs: Path | None) -> None:
        pass

    def deliver(
        self, scene: "Scene", description: dict[str, Any], script: Path | None = None
    ) -> None:
        self.scenes.append(scene)


def _plan(file: Path, error: Path | None) -> Plan:
    from quaver.readers.files import existing_file, file_kind
    from quaver.saving import format_of

    kind = file_kind(existing_file(file))
    if format_of(file):
        return mixture, {}
    raster = RasterFlags(error=str(error) if error else None)
    as_terrain: Plan = terrain, {"raster": raster, "still": True}
    if (kind and kind.name in _RASTERS) or file.suffix.lower() in (".asc", ".bag"):
        return as_terrain
    if EnsembleFlags().applies_to(file):
        if kind and kind.name in ("netcdf", "hdf5") and _holds_one_map(file):
            return as_terrain
        return (curve if _holds_curves(file) else surface), {}
    return _plan_for_table(file)


def _holds_one_map(file: Path) -> bool:
    """Whether the largest variable of a NetCDF file lies along x and y alone."""
    from quaver.readers.ensembles.netcdf import numeric_variables, open_groups
    from quaver.readers.ensembles.roles import role_of

    with open_groups(file) as groups:
        variables = numeric_variables(groups).values()
        if (largest := max(variables, key=lambda each: each.size, default=None)) is None:
            return False
        return sorted(role_of(largest, str(d)) for d in largest.squeeze().dims) == ["x", "y"]


def _holds_curves(file: Path) -> bool:
    """Whether no array in it has more than members and one other axis."""
    from quaver.readers.arrays import ArrayFile, holds_arrays
    from quaver.readers.files import file_kind

    if holds_arrays(file):
        shapes = [header.shape for header in ArrayFile(file).headers.values()]
    elif (kind := file_kind(file)) and kind.name in ("netcdf", "hdf5"):
        import netCDF4

        try:
            with netCDF4.Dataset(file) as dataset:
                shapes = [variable.shape for variable in dataset.variables.values()]
        except OSError:
            return False  # the reader will say what is wrong with it
    else:
        return False
    return max((sum(side > 1 for side in shape) for shape in shapes), default=3) < 3


def _plan_for_table(file: Path) -> Plan:
    from quaver.readers.tables import read_table
    from quaver.readers.tables.calendar import with_joined_date
    from quaver.reporting import hushed

    with hushed():  # the command reads it again, and says all there is to say
        table = read_table(file)
        in_parts = with_joined_date(table) is not table
    placed = all(any(has_usual_name(table, n, axis) for n in table.numeric) for axis in "xy")
    stems = Counter(match[1] for n in table.numeric if (match := re.fullmatch(r"(\D+)\d+", n)))
    if stems and (stem := max(stems, key=stems.__getitem__)) and stems[stem] >= _FEWEST_MEMBERS:
        return (surface if placed else curve), {"ensemble": EnsembleFlags(members=f"{stem}*")}
    dated = in_parts or any(table.quantity(n).kind == "date" for n in table.numeric[:1])
    if len(table.numeric) <= 2 or (dated and not placed):
        return curve, {}
    return (surface if placed else mixture), {}

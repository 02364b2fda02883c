"""quaver covariance"""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from quaver.cli.flags import check_settings, flag, numbers
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.fields import read_field
from quaver.cli.inputs.observations import FitFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.cli.output import Output
from quaver.errors import QuaverError, positive

_data, _flag = partial(flag, panel="Data"), partial(flag, panel="Glyphs")


@dataclass(frozen=True)
class GlyphFlags:
    glyph: Annotated[str, _flag(help="covariance, variance, correlation or none.")] = "covariance"
    epsilon: Annotated[
        float | None, _flag(help="The distance compared; by default, from the correlation length.")
    ] = None
    gamma: Annotated[
        float | None, _flag(help="Radius for a unit of variance; by default, so that none overlap.")
    ] = None
    sweep: Annotated[bool, _flag("--sweep", help="Animate epsilon.")] = False
    count: Annotated[int, _flag(help="About how many places the lattice has.")] = 180
    angles: Annotated[int, _flag(help="Directions around each circle.")] = 24
    norm: Annotated[str, _flag(help="max, 2 or 1.")] = "max"
    background: Annotated[str, _flag(help="mean or variance.")] = "mean"
    cmap: Annotated[str, _flag(help="The background's colour map.")] = "auto"


def covariance(
    file: Annotated[Path, typer.Argument(help="An ensemble, or a table of observations.")],
    *,
    x: Annotated[str | None, _data("--x", help="The first coordinate.", metavar="COLUMN")] = None,
    y: Annotated[str | None, _data("--y", help="The second coordinate.", metavar="COLUMN")] = None,
    z: Annotated[str | None, _data("--z", help="The measured value.", metavar="COLUMN")] = None,
    second: Annotated[
        str | None, _data("--with", help="A second variable, for cross-covariance.", metavar="NAME")
    ] = None,
    ensemble: EnsembleFlags,
    glyphs: GlyphFlags,
    probe: Annotated[
        str | None, _flag(help="Colour by the correlation with this place.", metavar="X,Y")
    ] = None,
    surface: Annotated[bool, _flag("--surface", help="Lay them over animated draws.")] = False,
    fitting: FitFlags,
    output: Output,
    reading: TableFlags,
) -> None:
    """Glyphs that show how a field varies together with its surroundings."""
    import quaver as qv

    output.check(*ensemble.files(file))
    place = numbers("--probe", probe, 2) if probe else None
    if place and len(place) < 2:
        raise QuaverError(f"--probe takes two numbers with a comma, X,Y; not {probe!r}.")
    check_settings(qv.CovarianceGlyphs, glyphs)
    if glyphs.gamma is not None:
        positive("--gamma", glyphs.gamma)
    if second and not ensemble.applies_to(file):
        raise QuaverError("--with needs an ensemble that holds both variables. Give --members.")
    field, description = read_field(file, {"x": x, "y": y, "z": z}, ensemble, fitting, reading)
    other = ensemble.field(file, 2, reading, x, y, var=second)[0] if second else None
    shown = qv.CovarianceGlyphs(field, other, probe=place or False, **asdict(glyphs))
    scene = qv.Scene(qv.Surface(field), shown) if surface else qv.Scene(shown)
    output.deliver(scene, description | shown.describe())

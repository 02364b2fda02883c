"""quaver surface"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from quaver.cli.flags import flag
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.fields import read_field
from quaver.cli.inputs.motion import MotionFlags
from quaver.cli.inputs.observations import FitFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.cli.output import Output

_data, _look = partial(flag, panel="Data"), partial(flag, panel="Surface")


def surface(
    file: Annotated[Path, typer.Argument(help="A table of observations, or an ensemble.")],
    *,
    x: Annotated[str | None, _data("--x", help="The first coordinate.", metavar="COLUMN")] = None,
    y: Annotated[str | None, _data("--y", help="The second coordinate.", metavar="COLUMN")] = None,
    z: Annotated[str | None, _data("--z", help="The measured value.", metavar="COLUMN")] = None,
    ensemble: EnsembleFlags,
    colour_by: Annotated[
        str, _look("--colour-by", "--color-by", help="draw, mean, std or anomaly.")
    ] = "draw",
    cmap: Annotated[str, _look(help="A colour map, such as viridis or magma.")] = "auto",
    rivalry: Annotated[bool, _look("--rivalry", help="In stereo, a draw for each eye.")] = False,
    motion: MotionFlags,
    fitting: FitFlags,
    output: Output,
    reading: TableFlags,
) -> None:
    """Endless draws of an uncertain surface."""
    import quaver as qv

    output.check(*ensemble.files(file))
    options = motion.options()
    options |= {
        "colour_by": qv.Surface.colour_by.check(colour_by),
        "cmap": qv.Surface.cmap.check(cmap),
    }
    field, description = read_field(file, {"x": x, "y": y, "z": z}, ensemble, fitting, reading)
    output.deliver(qv.Scene(qv.Surface(field, rivalry=rivalry, **options)), description)

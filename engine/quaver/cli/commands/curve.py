"""quaver curve"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from quaver.cli.flags import flag
from quaver.cli.inputs.ensembles import EnsembleFlags
from quaver.cli.inputs.fields import read_field
from quaver.cli.inputs.motion import MotionFlags
from quaver.cli.inputs.observations import FitFlags, SeriesFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.cli.output import Output

_data, _look = partial(flag, panel="Data"), partial(flag, panel="Curve")


def curve(
    file: Annotated[Path, typer.Argument(help="A table of observations, or an ensemble.")],
    *,
    x: Annotated[str | None, _data("--x", help="Numbers or dates.", metavar="COLUMN")] = None,
    y: Annotated[str | None, _data("--y", help="The measured value.", metavar="COLUMN")] = None,
    ensemble: EnsembleFlags,
    band: Annotated[bool, _look(help="Shade the 95% interval.")] = True,
    mean: Annotated[bool, _look(help="Add the mean, dashed.")] = False,
    trail: Annotated[bool, _look(help="Leave fading copies behind.")] = False,
    motion: MotionFlags,
    fitting: FitFlags,
    series: SeriesFlags,
    output: Output,
    reading: TableFlags,
) -> None:
    """Endless draws of an uncertain curve."""
    import quaver as qv

    output.check(*ensemble.files(file))
    options = motion.options()
    field, description = read_field(file, {"x": x, "y": y}, ensemble, fitting, reading, series)
    shown = qv.Curve(field, band=band, mean=mean, trail=trail, **options)
    output.deliver(qv.Scene(shown), description)

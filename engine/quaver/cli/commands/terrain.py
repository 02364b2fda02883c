"""quaver terrain"""

import math
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quaver.cli.flags import flag, numbers
from quaver.cli.inputs.motion import MotionFlags
from quaver.cli.inputs.rasters import RasterFlags
from quaver.cli.inputs.tables import TableFlags
from quaver.cli.output import Output
from quaver.errors import QuaverError

if TYPE_CHECKING:
    from quaver.readers.rasters import Survey
    from quaver.scene.scene import Scene

_flag, _draws = partial(flag, panel="Vibration"), partial(flag, panel="With --vibrate draws")


@dataclass(frozen=True)
class VibrationFlags:
    vibrate: Annotated[
        str, _flag(help="hue, luminance, vertex, saturation, glyph, several with commas, or draws.")
    ] = "hue"
    waveform: Annotated[str, _flag(help="sine, linear or step.")] = "sine"
    frequency: Annotated[str, _flag(help="Hertz, or tcsf to tune it to each region.")] = "tcsf"
    threshold: Annotated[
        float | None, _flag(help="Smaller errors stay still. By default 85% of places do.")
    ] = None
    gain: Annotated[float | None, _flag(help="Vertices swing by this times the error.")] = None
    swing: Annotated[float, _flag(help="Of relative luminance, at the largest errors.")] = 0.08
    exaggeration: Annotated[float | None, _flag(help="Of the heights.")] = None
    cmap: Annotated[str, _flag(help="A colour map for the heights.")] = "auto"
    rivalry: Annotated[
        bool, _flag("--rivalry", help="In stereo, the eyes disagree where it is uncertain.")
    ] = False
    viewing_distance: Annotated[float, _flag(help="From the screen, in metres.")] = 0.6
    pixel_pitch: Annotated[float, _flag(help="A pixel's size, in millimetres.")] = 0.27
    allow_flashing: Annotated[
        bool, _flag("--allow-flashing", help="Lift the flash limits. Flashing can cause seizures.")
    ] = False


def terrain(
    file: Annotated[Path, typer.Argument(help="GeoTIFF, BAG, ESRI ASCII, an image or a matrix.")],
    *,
    raster: RasterFlags,
    vibration: VibrationFlags,
    correlation_length: Annotated[
        float | None, _draws(help="Of the error, in ground units; metres for degrees.")
    ] = None,
    water: Annotated[
        str | None, _draws(help="A water level, or LOW,HIGH for a tide.", metavar="LEVEL")
    ] = None,
    still: Annotated[
        bool, _flag("--still", help="If no error is known, show the ground anyway.")
    ] = False,
    motion: MotionFlags,
    output: Output,
    reading: TableFlags,
) -> None:
    """Ground that vibrates where its height is uncertain."""
    import quaver as qv
    from quaver.perception.sensitivity import FASTEST_DRAWS

    output.check(file, *raster.files)
    survey = raster.read(file, reading)
    if output.describe and survey.error is None:
        return output.deliver(qv.Scene(), survey.describe())
    if survey.error is None and still:
        ground = qv.Terrain(survey.height, math.nan, image=survey.image, **_place(survey))
        return output.deliver(qv.Scene(ground), survey.describe())
    if survey.error is None:
        raise QuaverError(
            f"{file.name} holds no error, and Quaver will not invent one. "
            "Give --error with a raster or a number such as 2.5, or --still for the ground alone."
        )
    if vibration.vibrate == "draws":
        if motion.seconds_per_draw * FASTEST_DRAWS < 1 and not vibration.allow_flashing:
            raise QuaverError(
                "Draws this fast can flash. Slow them down, or give --allow-flashing."
            )
        scene = _drawn(survey, vibration, correlation_length, water, motion.options())
        return output.deliver(scene, survey.describe())
    if water or correlation_length is not None:
        raise QuaverError("--water and --correlation-length need --vibrate draws. Add it.")
    options = asdict(vibration)
    if vibration.frequency != "tcsf":
        (options["frequency"],) = numbers("--frequency", vibration.frequency, 1)
    shown = qv.Terrain(survey.height, survey.error, image=survey.image, **_place(survey), **options)
    return output.deliver(qv.Scene(shown), survey.describe() | shown.describe())


def _place(survey: "Survey") -> dict[str, Any]:
    return {"names": survey.quantities} | ({"x": survey.x, "y": survey.y} if survey.scaled else {})


def _drawn(
    survey: "Survey",
    look: VibrationFlags,
    correlation_length: float | None,
    water: str | None,
    options: dict[str, Any],
) -> "Scene":
    import numpy as np

    import quaver as qv
    from quaver.reporting import notice
    from quaver.scene.relief_box import sensible_exaggeration
    from quaver.stats.units import METRES_PER_DEGREE

    degrees = survey.quantities[0].kind == "longitude"
    per_unit = METRES_PER_DEGREE * np.array([np.cos(np.radians(survey.y.mean())), 1])
    per_unit = per_unit if degrees else np.ones(2)
    if correlation_length is None:
        correlation_length = float(f"{5 * per_unit[1] * np.diff(survey.y).mean():.2g}")
        notice(
            f"Assumed that errors are correlated over five cells; the file does not say. "
            f"Change it with --correlation-length {correlation_length:g}."
        )
    lengths = (correlation_length / per_unit).tolist()
    field = qv.Field.from_error_map(survey.height, survey.error, lengths, **_place(survey))
    cmap = "stone" if look.cmap == "auto" and water else look.cmap
    surface = qv.Surface(field, cmap=cmap, box_height=0.17, rivalry=look.rivalry, **options)
    if survey.scaled:
        sensible = sensible_exaggeration(surface.box(), survey.x, survey.y, field.draw())
        surface.exaggerate(look.exaggeration or sensible)
    return qv.Scene(surface, *([qv.Water(surface, numbers("--water", water, 2))] if water else []))

"""The flags that say how draws move."""

from dataclasses import asdict, dataclass
from functools import partial
from typing import Annotated, Any

from quaver.cli.flags import flag

_flag = partial(flag, panel="Motion")


@dataclass(frozen=True)
class MotionFlags:
    oscillator: Annotated[
        str,
        _flag(
            help="compact, delocalized, great-circle, trigonometric, independent, linear, spline."
        ),
    ] = "compact"
    seconds_per_draw: Annotated[float, _flag(help="Time between independent draws.")] = 2.0
    time_kernel: Annotated[str, _flag(help="wendland or equation-10.")] = "wendland"

    def options(self) -> dict[str, Any]:
        """Checked keyword arguments for a Curve or a Surface."""
        from quaver.scene.objects.draws import Draws

        return {name: getattr(Draws, name).check(value) for name, value in asdict(self).items()}

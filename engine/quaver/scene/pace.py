"""How a scene's time relates to the viewer's."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Pace:
    fps: float = math.inf  # frames a second of real time, if known
    speed: float = 1.0  # the scene's seconds in one real second, without sign; infinite in a scrub

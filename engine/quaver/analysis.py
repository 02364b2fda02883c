"""What the mixture explorer shows and saves, from Python."""

from quaver.scene.mixture.exploration import load_exploration, save_exploration
from quaver.scene.mixture.multiples import small_multiples
from quaver.stats.mixtures.bases import axis_choices, contributions, separation

__all__ = [
    "axis_choices",
    "contributions",
    "load_exploration",
    "save_exploration",
    "separation",
    "small_multiples",
]

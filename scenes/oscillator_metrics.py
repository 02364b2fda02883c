"""Three Gaussian oscillators, judged by their motion and by their statistics."""

import numpy as np
from scipy.stats import gaussian_kde

import quaver as qv

COLOURS = {"linear": 0, "trigonometric": 1, "delocalized": 2}
DRAWS, SHOWN, FRAMES = 10, 4, 40  # draws in a loop; units in a plot; frames in a unit
ahead = np.arange(SHOWN * FRAMES + 1) / FRAMES
loop = np.arange(DRAWS * FRAMES) / FRAMES
distances = np.linspace(0, 0.5, 100)


def panel(title, name, limits, across=("time (units)", (0, SHOWN))):
    return qv.View(title=title, names=(across[0], name), limits=(across[1], limits))


position = panel("One animation", "value", (-3, 3))
velocity = panel("Its velocity", "per unit", (-6, 6))
acceleration = panel("Its acceleration", "per unit²", (-25, 25))
ks = panel("KS distance of a loop", "density", (0, 14), across=("distance", (0, 0.5)))
quantiles = panel("10% and 90% quantiles", "value", (-2, 2))
covariance = panel("Covariance with t = 1.5", "covariance", (-0.5, 1.1))

traces = []
for kind, colour in COLOURS.items():
    one, many = (qv.oscillator(kind, size, draws=DRAWS) for size in (1, 10_000))
    for view, values in (
        (position, qv.metrics.paths(one, loop)),
        (velocity, qv.metrics.velocity(one, loop, step=1 / FRAMES)),
        (acceleration, qv.metrics.acceleration(one, loop, step=1 / FRAMES)),
    ):
        line = qv.Lines(np.c_[ahead, values[: len(ahead)]], colour, label=kind * (view is position))
        view.add(line)
        traces.append((line, values[:, 0]))

    density = gaussian_kde(qv.metrics.ks_distribution(many, frames_per_unit=10))
    ks.add(qv.Lines(np.c_[distances, density(distances)], colour))
    for level in qv.metrics.quantiles(many, ahead, (0.1, 0.9)).T:
        quantiles.add(qv.Lines(np.c_[ahead, level], colour))
    covariance.add(qv.Lines(np.c_[ahead, qv.metrics.time_covariance(one, ahead, 1.5)], colour))

scene = qv.Scene(
    *(position, velocity, acceleration, ks, quantiles, covariance),
    columns=3,
    title="How good is an oscillator?",
    caption="Synthetic loops of 10 draws. Interpolation jolts at each keyframe, "
    "and linear interpolation also understates the variance.",
)


@scene.on_tick
def scroll(t):
    frame, part = divmod(t / 2 * FRAMES, 1)
    # Whole samples slide along, since resampling would make the spikes flicker.
    samples = int(frame) + 1 + np.arange(len(ahead) - 1)
    for line, values in traces:
        line.positions = np.c_[ahead[1:] - part / FRAMES, values.take(samples, mode="wrap")]

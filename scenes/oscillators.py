"""One uncertain curve under each oscillator, with a live trace of its middle."""

import numpy as np

import quaver as qv

# Synthetic: five exact points, with a gap in the middle.
field = qv.Field.from_observations(
    [0, 1, 2, 8, 10], [0.2, 0.9, 0.6, -0.7, 0.1], 129,
    kernel="squared-exponential", length_scale=1.6, signal_std=1, noise=0, bounds=(0, 10),
)  # fmt: skip
KINDS = "compact", "delocalized", "great-circle", "trigonometric", "independent", "linear", "spline"
WRONG = "linear", "spline"
LIMITS = None, (-3.2, 3.2)
AGO = np.linspace(-6, 0, 121)  # seconds


class Trace(qv.Lines):
    """The last six seconds of a curve's value at x = 5."""

    def __init__(self, kind, colour):
        super().__init__(np.c_[AGO, 0 * AGO], colour)
        self.curve, self.known = qv.Curve(field, kind), {}

    def update(self, t, seed):
        moments = [(step, seed) for step in range(int(20 * t) - 120, int(20 * t) + 1)]
        self.known = {
            key: self.known.get(key) or self.curve.values(key[0] / 20, seed)[64] for key in moments
        }
        self.positions = np.c_[AGO - t % 0.05, list(self.known.values())]


curves, traces = [], []
for number, kind in enumerate(KINDS):
    colour = 1 if kind in WRONG else 0
    names = ("x", "curve" if number == 0 else ""), ("seconds", "at x = 5" if number == 0 else "")
    curve = qv.Curve(field, kind, colour=colour, width=2.5)
    curves.append(qv.View(curve, title=kind, names=names[0], limits=LIMITS, legend=False))
    traces.append(qv.View(Trace(kind, colour), names=names[1], limits=LIMITS))

scene = qv.Scene(
    *curves,
    *traces,
    columns=len(KINDS),
    title="Seven ways to move one curve (synthetic data)",
    caption="Linear and spline (orange) are statistically wrong: they lose variance between keys.",
)

"""Potentials in a torso whose lungs' conductivity is uncertain by ±50%."""

import quaver as qv

potential, current, lungs = qv.samples.torso()
scene = qv.Scene(
    qv.CovarianceGlyphs(potential, epsilon=1.3, count=200, sweep=True, cmap="vik"),
    qv.Lines(lungs, colour=2, width=1.5, label="lungs"),
    title="The heart's potential in a torso (synthetic)",
)

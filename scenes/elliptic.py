"""Covariance glyphs of a field over a random lower boundary, as their distance ε sweeps."""

import quaver as qv

field = qv.samples.elliptic()
scene = qv.Scene(
    qv.View(qv.CovarianceGlyphs(field, glyph="variance", count=110), title="Variance"),
    qv.View(qv.CovarianceGlyphs(field, epsilon=0.2, count=110, sweep=True), title="Covariance"),
    columns=1,
    title="An elliptic problem with a random lower boundary (synthetic)",
    caption="Below, each outline is the covariance at distance ε in each direction.",
)

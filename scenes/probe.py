"""A correlation probe wanders over an animating surface. Move the mouse to take it over."""

import numpy as np

import quaver as qv

points, heights = qv.samples.spot_heights(40)
field = qv.Field.from_observations(
    points,
    heights,
    128,
    noise=0,
    kernel="matern52",
    length_scale=1800,
    names=["east (m)", "north (m)", "elevation (m)"],
)
middle = points.mean(axis=0)
glyphs = qv.CovarianceGlyphs(field, glyph="none", probe=True)
scene = qv.Scene(
    qv.Surface(field, box_height=0.34), glyphs, title="What moves together with this place?"
)
last = glyphs.probe.place


@scene.on_tick
def wander(t):
    global last
    if glyphs.probe.place is last:
        glyphs.probe.place = middle + 2000 * np.array([np.cos(t / 3), np.sin(t / 3)])
        last = glyphs.probe.place

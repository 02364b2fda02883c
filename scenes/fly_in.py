"""A flight towards the ground, on which each patch retunes as it grows on screen."""

import quaver as qv

height, error, place = qv.samples.hills_with_errors()
far, near = qv.Camera(-32, 45, zoom=0.9), qv.Camera(-5, 50, zoom=7, target=(0.38, 0.22, 0))
scene = qv.Scene(
    qv.Terrain(height, error, "luminance", threshold=8, **place),
    camera=qv.CameraPath({0: far, 1: far, 8: near, 10: near, 16: far}),
    title="Larger on screen, faster flicker (real heights, synthetic errors)",
)

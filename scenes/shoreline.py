"""A tide over uncertain ground shows which shoreline is in doubt."""

import quaver as qv

height, error, place = qv.samples.hills_with_errors()
field = qv.Field.from_error_map(height, error, correlation_length=400, **place)
ground = qv.Surface(field, cmap="stone")
ground.exaggerate(3)
scene = qv.Scene(
    ground,
    qv.Water(ground, level=(560, 720), seconds=30),
    camera=qv.Camera(-20, 42),
    title="Which shoreline is uncertain? (real heights, synthetic errors)",
)

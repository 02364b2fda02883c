"""Brown's stereo pair: certain ground fuses and uncertain ground will not."""

import quaver as qv

height, error, place = qv.samples.hills_with_errors()
scene = qv.Scene(
    qv.Terrain(height, error, "vertex", "step", 1, threshold=8, gain=3, rivalry=True, **place),
    camera=qv.Camera(-70, 45),
    stereo="cross",
    title="Cross your eyes (synthetic errors)",
)

"""Every landscape that 300 spot heights allow, one after another."""

import quaver as qv

points, heights = qv.samples.spot_heights(300)
field = qv.Field.from_observations(
    points, heights, noise=0, names=["east (m)", "north (m)", "elevation (m)"]
)
scene = qv.Scene(
    qv.Surface(field, box_height=0.25), title="Tennessee hills, known only at 300 spot heights"
)

"""Four Gaussians on a tetrahedron, in all three ray-cast views."""

import numpy as np

import quaver as qv

corners = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
covariances = [
    0.12 * np.eye(3) + 0.12 * np.outer(corner, corner) for corner in np.roll(corners, 1, 0)
]
mixture = qv.Mixture(np.ones(4), corners, covariances, names=["x", "y", "z"])
points = mixture.sample(200)
scene = qv.Scene(
    *[
        qv.View(
            qv.MixtureVolume(
                mixture, points, view, view_box=np.eye(3), point_size=6, shadows=False
            ),
            title=title,
            axes=False,
        )
        for view, title in {"mip": "Maximum", "hull": "Hulls", "dvr": "Line integral"}.items()
    ],
    columns=3,
    camera=qv.Turntable(30, qv.Camera(zoom=1.35)),
    title="The 3-simplex (synthetic)",
    caption="Along each ray: the likeliest component, surfaces of equal density, and their sum.",
)

"""Three Gaussians with four modes: the one in the middle belongs to none of them."""

import numpy as np

import quaver as qv

angles = np.radians([90, 210, 330])
corners = np.column_stack([np.cos(angles), np.sin(angles), np.zeros(3)])
mixture = qv.Mixture([1, 1, 1], corners, [0.72**2 * np.eye(3)] * 3, names=["x", "y", "z"])

volume = qv.MixtureVolume(mixture, view="dvr", view_box=["x", "y", "z"], shadows=False, isolines=12)
scene = qv.Scene(
    qv.View(volume, axes=False),
    camera=qv.Camera(0, 90, orthographic=True),
    title="An emergent fourth mode (synthetic)",
)

# The middle mode is barely above the pass that leads to it, so the colours must be spent there.
ridge = np.exp(mixture.log_density(np.linspace([0, 0, 0], mixture.modes()[0], 200)))
summit, moat = ridge[0] / ridge[-1], ridge.min() / ridge[-1]


@scene.on_tick
def close_in(t):
    wide = (1 - np.cos(2 * np.pi * t / 12)) / 2
    slack, scene.camera.zoom = 0.4 * wide**4, 3.4 * 0.26**wide
    volume.transfer = [(0, 0), (moat - slack, 0.35), (summit + slack / 40, 0.85), (1, 1)]

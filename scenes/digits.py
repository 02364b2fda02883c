"""Handwritten digits as ten Gaussians in 64 dimensions. Click a point to see its image."""

import quaver as qv

mixture = qv.Mixture.fit(qv.samples.digits(), components=10, standardise=False)
scene = qv.Scene(
    qv.MixtureVolume(mixture, view_box=qv.ViewBox.of_means(mixture), show_modes=False),
    camera=qv.Turntable(40, qv.Camera(-28, 20)),
    title="1,797 handwritten digits, by their 64 pixels",
)

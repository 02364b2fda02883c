"""The step, linear and sine waveforms, side by side."""

import quaver as qv

height, error, place = qv.samples.hills_with_errors()
scene = qv.Scene(
    *[
        qv.View(
            qv.Terrain(height, error, "hue+vertex", waveform, 0.8, threshold=8, **place),
            title=waveform,
            axes=False,
        )
        for waveform in ("step", "linear", "sine")
    ],
    columns=3,
    camera=qv.Camera(-90, 62),
    title="Three waveforms at 0.8 Hz (real heights, synthetic errors)",
)

"""Brown's three techniques: hue, luminance and vertex vibration."""

import quaver as qv

height, error, place = qv.samples.hills_with_errors()
views = [
    qv.View(qv.Terrain(height, error, feature, threshold=8, **place), title=feature, axes=False)
    for feature in ("hue", "luminance", "vertex")
]
together = qv.Terrain(height, error, ["saturation", "glyph"], threshold=8, **place)
scene = qv.Scene(
    *views,
    qv.View(together, title="saturation and glyph size", axes=False),
    title="Ways to vibrate a terrain (real heights, synthetic errors)",
    caption="Only places whose error exceeds 8 m vibrate.",
)

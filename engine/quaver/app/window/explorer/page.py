"""What the explorer's pages share."""

from functools import lru_cache

import numpy as np
from imgui_bundle import imgui

from quaver.app.window import widgets
from quaver.app.window.charts import Chart, packed
from quaver.app.window.viewer import Viewer
from quaver.scene.cameras.camera import orientation
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.theme import THEMES, faded
from quaver.stats.mixtures.restriction import restrict
from quaver.stats.mixtures.view_box import ViewBox

_MOST_SKETCHED = 40  # components in a thumbnail


class Page:
    def __init__(self, volume: MixtureVolume, viewer: Viewer) -> None:
        self.volume, self.mixture, self.viewer = volume, volume.mixture, viewer
        self._sketch = lru_cache(64)(self._ellipses)

    def draw(self) -> None:
        raise NotImplementedError

    def colour(self, component: int, opacity: float = 1.0) -> int:
        return packed(faded(THEMES[self.viewer.scene.theme].colour(component), opacity))

    def fly_to(self, view_box: ViewBox) -> None:
        """Flights run on the scene's clock, so it must be going forwards."""
        if self.volume.arrangement != "space" and self.mixture.dimensions > 2:
            self.volume.arrangement = "space"
            self.viewer.rig.glide(self.volume.home())
        self.volume.fly_to(view_box)
        self.viewer.playback.resume()

    def choose_component(self, label: str, component: int) -> int:
        titles = [self.volume.title_of(i) for i in range(len(self.mixture))]
        return titles.index(widgets.choice(label, titles[component], titles))

    def thumbnail(self, name: str, view_box: ViewBox, width: float, height: float) -> Chart:
        """The mixture's outlines through a view box. A click flies there."""
        chart = Chart(name, width, height)
        side = 0.92 * min(width, height)
        for component, x, y, long, short, angle in self._sketch(view_box) if chart.visible else ():
            if component not in self.volume.hidden:
                centre = chart.at(0.5 + x * side / width, 0.5 + y * side / height)
                for size in side, side / 2:
                    radii = long * size, short * size
                    chart.pen.add_ellipse_filled(centre, radii, self.colour(component, 0.5), -angle)
        here = np.allclose(abs(view_box.basis.T @ self.volume.view_box.basis), np.eye(3), atol=1e-3)
        if here or chart.hovered:
            edge = imgui.get_color_u32(imgui.Col_.check_mark if here else imgui.Col_.text_disabled)
            chart.line(np.array([0, 1, 1, 0, 0]), np.array([0, 0, 1, 1, 0]), edge, 1.5)
        if chart.clicked:
            self.fly_to(view_box)
        return chart

    def _ellipses(self, view_box: ViewBox) -> list[tuple[int, float, float, float, float, float]]:
        """Two-sigma outlines as the first camera sees them, scaled to fit a unit square."""
        home = (-28, 24) if self.mixture.dimensions > 2 else (0, 90)
        seen, across = restrict(self.mixture, view_box, "marginal"), orientation(*home)[:2]
        heaviest = np.argsort(-self.mixture.weights)[:_MOST_SKETCHED]
        means, covariances = (
            seen.means[heaviest] @ across.T,
            across @ seen.covariances[heaviest] @ across.T,
        )
        reach = 2 * np.sqrt(covariances[:, [0, 1], [0, 1]])
        low, high = (means - reach).min(axis=0), (means + reach).max(axis=0)
        variances, axes = np.linalg.eigh(covariances)
        sizes = (
            np.c_[means - (low + high) / 2, 2 * np.sqrt(variances[:, ::-1])] / (high - low).max()
        )
        angles = np.arctan2(axes[:, 1, 1], axes[:, 0, 1])
        return list(zip(heaviest.tolist(), *sizes.T.tolist(), angles.tolist(), strict=True))

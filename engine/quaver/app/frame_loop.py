"""The one frame loop. The window, stills and video differ only in clock and destination."""

from quaver.render.gpu import Gpu
from quaver.render.painter import Painter
from quaver.render.target import Picture
from quaver.scene.cameras.camera import Camera
from quaver.scene.overlay.layout import lay_out
from quaver.scene.pace import Pace
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec, Shot


class FrameLoop:
    def __init__(self, gpu: Gpu, scene: Scene, pace: Pace | None = None) -> None:
        self.scene, self.pace = scene, pace or Pace()
        self.painter = Painter(gpu)
        self.shot: Shot | None = None  # of the latest frame

    def tick(self, t: float, spec: FrameSpec) -> Picture:
        """Bring the scene to `t` seconds and draw it."""
        self.scene.update(t)
        return self.draw(t, spec)

    def draw(self, t: float, spec: FrameSpec) -> Picture:
        """Draw the scene as it stands."""
        scene = self.scene
        layout = lay_out(scene.outline(), spec.eye_size, spec.overlay)
        steady = isinstance(scene.camera, Camera) and all(p.box.labels == 1 for p in layout.places)
        setting = layout, scene.camera.at(t), spec, steady
        if self.shot is None or not self.shot.serves(*setting):
            self.shot = Shot(*setting)
        for view, lens in zip(scene.views, self.shot.central, strict=True):
            for item in view.shown():
                item.look(lens)
        return self.painter.paint(scene, self.shot, spec, t, self.pace)

"""What the renderers of points and lines have in common."""

from typing import TypeVar

from quaver.arrays import Array
from quaver.render.gpu import Gpu, refill
from quaver.render.renderer import Renderer, Stage
from quaver.scene.box import Box
from quaver.scene.objects.marks import Marks

Item = TypeVar("Item", bound=Marks)


class MarksRenderer(Renderer[Item]):
    """Keeps a buffer of instances that follows the object's positions."""

    def __init__(self, gpu: Gpu, item: Item) -> None:
        super().__init__(gpu, item)
        self.buffer = gpu.growing_buffer()
        self.count = 0
        self._positions: Array | None = None
        self._box: Box | None = None

    def instances(self, world: Array) -> Array:
        """One row for each quad."""
        raise NotImplementedError

    def update(self, stage: Stage) -> None:
        if self.item.positions is not self._positions or stage.lens.box != self._box:
            self._positions, self._box = self.item.positions, stage.lens.box
            rows = self.instances(self._box.to_world(self._positions))
            refill(self.buffer, rows)
            self.count = len(rows)

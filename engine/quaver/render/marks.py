"""What the renderers of points and lines have in common."""

from typing import TypeVar

from quaver.arrays import Array
from quaver.render.quads import Quads
from quaver.render.renderer import Renderer, Stage
from quaver.scene.box import Box
from quaver.scene.cameras.lens import Lens
from quaver.scene.objects.marks import Marks

Item = TypeVar("Item", bound=Marks)


class MarksRenderer(Renderer[Item]):
    """Keeps quads that follow the object's positions."""

    quads: Quads
    _positions: Array | None = None
    _box: Box | None = None

    def rows(self, world: Array, lens: Lens) -> Array:
        """One row for each quad."""
        raise NotImplementedError

    def update(self, stage: Stage) -> None:
        if self.item.positions is not self._positions or stage.lens.box != self._box:
            self._positions, self._box = self.item.positions, stage.lens.box
            self.quads.write(self.rows(self._box.to_world(self._positions), stage.lens))

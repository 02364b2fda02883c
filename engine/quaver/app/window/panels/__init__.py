"""What an object adds to the panel. Every module here is found by itself."""

from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from quaver.app.window.viewer import Viewer
from quaver.registry import Registry

Item = TypeVar("Item")
PANELS = Registry(__name__)


class ObjectPanel(Generic[Item]):
    """Register a subclass with `@PANELS.register(TheObject)`. It lives as long as the object."""

    def __init__(self, item: Item, viewer: Viewer) -> None:
        self.item, self.viewer = item, viewer

    def draw(self) -> None:
        """Controls that go below the object's settings."""

    def tabs(self) -> Mapping[str, Callable[[], None]]:
        """Whole pages of its own, by name."""
        return {}

    def wanted_tab(self) -> str | None:
        """A page to bring to the front in this frame."""
        return None

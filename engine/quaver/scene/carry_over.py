"""What a user changed by hand, carried from a scene to the one that replaces it."""

import copy
from collections import Counter
from contextlib import suppress

from quaver.errors import QuaverError
from quaver.scene.cameras.camera import Camera
from quaver.scene.scene import Scene
from quaver.scene.settings import values_of


class Baseline:
    """A scene as its script made it. What still equals this follows the script's edits."""

    def __init__(self, scene: Scene) -> None:
        self._camera = copy.copy(scene.camera) if isinstance(scene.camera, Camera) else scene.camera
        self._settings = {key: values_of(owner) for key, owner in _by_name(scene).items()}

    def carry_over(self, old: Scene, new: Scene) -> None:
        if old.camera != self._camera:
            new.camera = old.camera
        successors = _by_name(new)
        for key, owner in _by_name(old).items():
            for name, value in values_of(owner).items():
                changed = value != self._settings.get(key, {}).get(name, value)
                if changed and key in successors and name in values_of(successors[key]):
                    with suppress(QuaverError):  # the new script may have other options
                        setattr(successors[key], name, value)


def _by_name(scene: Scene) -> dict[tuple[object, ...], object]:
    """A script's classes are new on every run, so objects are matched by name and order."""
    seen: Counter[tuple[str, str]] = Counter()
    owners: dict[tuple[object, ...], object] = {(): scene}
    for item in scene.objects:
        seen[key := (type(item).__name__, item.name)] += 1
        owners[*key, seen[key]] = item
    return owners

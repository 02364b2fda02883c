"""Saving and reopening the state of an exploration."""

import copy
import os
from dataclasses import asdict

from quaver.errors import QuaverError
from quaver.saving import load_document, save_document
from quaver.scene.cameras.path import camera_from
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.scene import Scene, as_scene
from quaver.scene.settings import values_of
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.view_box import ViewBox

FORMAT, _VERSION = "quaver-exploration", 1


def save_exploration(
    scene: Scene | MixtureVolume, path: str | os.PathLike[str], t: float = 0.0
) -> None:
    """Write a scene's mixture, points, view box and settings, and its camera at `t` seconds."""
    scene = as_scene(scene)
    volume = next((item for item in scene.objects if isinstance(item, MixtureVolume)), None)
    if volume is None:
        raise QuaverError("The scene has no MixtureVolume, so there is no exploration to save.")
    mixture = copy.copy(volume.mixture)
    mixture.data = volume.cloud.data if volume.cloud else None
    content = {
        "title": scene.title,
        "theme": scene.theme,
        "camera": asdict(scene.camera.at(t)),
        "settings": values_of(volume),
        "selected": volume.selected,
        "view_box": volume.destination.view_box.to_document(),
        "mixture": mixture.to_document(),
    }
    save_document(path, FORMAT, _VERSION, content)


def load_exploration(path: str | os.PathLike[str]) -> Scene:
    """The scene that `save_exploration` or the window saved."""
    saved = load_document(path, FORMAT, _VERSION)
    try:
        view_box = ViewBox.from_document(saved["view_box"])
        volume = MixtureVolume(Mixture.from_document(saved["mixture"]), view_box=view_box)
        volume.set(**saved["settings"])
        volume.selected = saved["selected"]
        camera = camera_from(saved["camera"])
        return Scene(volume, camera=camera, title=str(saved["title"]), theme=saved["theme"])
    except (KeyError, TypeError, ValueError, AttributeError, QuaverError) as error:
        raise QuaverError(f"{path} is damaged ({error}). Save the exploration anew.") from None

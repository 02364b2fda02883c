"""The public names. Programs use them as `quaver.<name>`; everything else may change."""

from quaver import analysis, metrics, samples
from quaver.app.notebook import video_html
from quaver.app.offscreen import frames, record, snapshot
from quaver.app.window import show
from quaver.errors import QuaverError
from quaver.perception.flashes import check_flashes
from quaver.render.renderer import Renderer, renders
from quaver.scene.cameras.camera import Camera
from quaver.scene.cameras.path import CameraPath
from quaver.scene.cameras.turntable import Turntable
from quaver.scene.inline import Inline
from quaver.scene.modes import by_mode
from quaver.scene.object import SceneObject
from quaver.scene.objects.covariance_glyphs import CovarianceGlyphs
from quaver.scene.objects.curve import Curve
from quaver.scene.objects.lines import Lines
from quaver.scene.objects.mixture_volume import MixtureVolume
from quaver.scene.objects.points import Points
from quaver.scene.objects.surface import Surface
from quaver.scene.objects.terrain import Terrain
from quaver.scene.objects.water import Water
from quaver.scene.scene import Scene
from quaver.scene.settings import Choice, Number, Toggle
from quaver.scene.view import View
from quaver.stats.fields.field import Field
from quaver.stats.mesh import Mesh
from quaver.stats.mixtures.mixture import Mixture
from quaver.stats.mixtures.view_box import ViewBox
from quaver.stats.oscillators import oscillator

Inline.as_html = video_html

__all__ = [
    "Camera",
    "CameraPath",
    "Choice",
    "CovarianceGlyphs",
    "Curve",
    "Field",
    "Lines",
    "Mesh",
    "Mixture",
    "MixtureVolume",
    "Number",
    "Points",
    "QuaverError",
    "Renderer",
    "Scene",
    "SceneObject",
    "Surface",
    "Terrain",
    "Toggle",
    "Turntable",
    "View",
    "ViewBox",
    "Water",
    "analysis",
    "by_mode",
    "check_flashes",
    "frames",
    "metrics",
    "oscillator",
    "record",
    "renders",
    "samples",
    "show",
    "snapshot",
]

"""Reading the peers' stages off Quaver's scenes. None of this is timed."""

import numpy as np

import quaver as qv
from benchmarks import scenes
from benchmarks.stage import MixtureStage, SurfaceStage, Viewpoint
from benchmarks.work import FPS, Work
from quaver.scene.overlay.layout import lay_out
from quaver.scene.theme import THEMES


def surface(work: Work) -> SurfaceStage:
    scene = scenes.surface(work)
    item = scene.objects[0]
    floor, one = item.box().to_world([[0, 0, 0], [0, 0, 1]])[:, 2].tolist()
    axis = item.colour_bar().axis
    limits = floor + (one - floor) * axis.low, floor + (one - floor) * axis.high
    motion = qv.oscillator("compact", work.members)
    weights = [motion(frame / FPS / item.seconds_per_draw) for frame in range(10 * FPS)]
    return SurfaceStage(_viewpoint(scene, work), floor, one - floor, limits, np.array(weights))


def mixture(work: Work) -> MixtureStage:
    scene = scenes.mixture(work)
    item = scene.objects[0]
    world = item.shown
    colours = np.array([THEMES[scene.theme].colour(i)[:3] for i in range(work.components)])
    gaussians = world.means, world.whiteners, world.log_peaks
    return MixtureStage(
        _viewpoint(scene, work), *gaussians, item.log_floor, item.log_levels, colours
    )


def _viewpoint(scene: qv.Scene, work: Work) -> Viewpoint:
    scene.update(0)
    lens = lay_out(scene.outline(), work.size, False).places[0].lens(scene.camera.at(0))
    focal, background = lens.pixels_per_unit * lens.distance, THEMES[scene.theme].background
    return Viewpoint(lens.position, focal, lens.project(np.zeros(3)), background[:3])

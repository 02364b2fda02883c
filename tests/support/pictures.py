"""Rendering with access to the frame loop, and measuring what was drawn."""

from contextlib import contextmanager

import av
import numpy as np

from quaver.app.frame_loop import FrameLoop
from quaver.render.context import headless_context
from quaver.render.gpu import Gpu
from quaver.scene.scene import as_scene


@contextmanager
def frame_loop(scene):
    context = headless_context()
    try:
        with context:
            yield FrameLoop(Gpu(context), as_scene(scene))
    finally:
        context.release()


def drawn(image):
    """Where a picture differs from the background in its corner."""
    return np.abs(image.astype(int) - image[0, 0]).sum(axis=-1) > 12


def centroid(weights):
    """The middle of a mask, as x, y in pixels."""
    rows, columns = np.indices(weights.shape) + 0.5
    return np.array([(columns * weights).sum(), (rows * weights).sum()]) / weights.sum()


def decode(path):
    with av.open(str(path)) as video:
        return np.array([frame.to_ndarray(format="rgb24") for frame in video.decode(video=0)])


def depth_points(loop, spec):
    """The points of the world that the depth buffer holds, in the data's units."""
    target, lens = loop.painter._eyes[0], loop.shot.central[0]
    depth = np.frombuffer(target.scene.read(components=1, attachment=-1, dtype="f4"), "f4")
    rows, columns = np.divmod(np.flatnonzero(depth < 1), spec.size[0])
    clip = np.column_stack([(columns + 0.5) / spec.size[0], (rows + 0.5) / spec.size[1]])
    clip = np.column_stack([2 * clip - 1, 2 * depth[depth < 1] - 1, np.ones(len(rows))])
    world = clip @ lens.inverse.T
    return lens.box.to_data(world[:, :3] / world[:, 3:])

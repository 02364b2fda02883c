"""Maximum intensity as in GRay (Lawonn et al. 2022): each pixel loops over all the components."""

import itertools
from collections.abc import Iterator
from pathlib import Path

import moderngl
import numpy as np

from benchmarks.stage import MixtureStage
from benchmarks.work import Array, Work

_WHOLE_FRAME = """#version 330 core
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }
"""


def mip(work: Work, stage: MixtureStage) -> Iterator[Array]:
    context = moderngl.create_context(require=330, standalone=True, backend="egl")
    program = context.program(_WHOLE_FRAME, Path(__file__).with_suffix(".frag.glsl").read_text())
    viewpoint, (width, height) = stage.viewpoint, work.size
    program["log_floor"], program["background"] = stage.log_floor, viewpoint.background
    triangle, target = context.vertex_array(program, []), context.simple_framebuffer(work.size)
    block = context.buffer(reserve=program["Components"].size)
    block.bind_to_uniform_block()
    program["count"] = work.components
    target.use()

    table = np.empty((work.components, 4, 4), "f4")
    table[:, :3, :3] = stage.whiteners
    table[:, 3] = np.column_stack([stage.colours, stage.log_peaks])
    x, y = viewpoint.centre
    to_camera = np.array([[1, 0, -x], [0, -1, y], [0, 0, -viewpoint.focal]])  # top row first
    for frame in itertools.count():
        # What is the same for every pixel is worked out here, once.
        offsets = viewpoint.turned(frame) - stage.means
        table[:, :3, 3] = np.einsum("nij,nj->ni", stage.whiteners, offsets)
        block.write(table)
        program["rays"].write((to_camera.T @ viewpoint.axes(frame)).astype("f4").tobytes())
        triangle.render(vertices=3)
        yield np.frombuffer(target.read(), np.uint8).reshape(height, width, 3)

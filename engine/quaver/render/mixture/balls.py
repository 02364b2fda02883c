"""A mixture's data points: projected from k dimensions on the GPU, and drawn as pies."""

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.renderer import Stage
from quaver.render.sheet import WIDTH, Sheet
from quaver.scene.mixture.cloud import Cloud
from quaver.scene.mixture.station import Station
from quaver.scene.objects.mixture_volume import MixtureVolume


class Balls:
    def __init__(self, gpu: Gpu, cloud: Cloud) -> None:
        self._gpu, self._count = gpu, len(cloud)
        self._middle = cloud.standard.mean(axis=0)  # taken off before the values become float32
        self._padding = -len(self._middle) % 4
        centred = (cloud.standard - self._middle).astype("f4")
        self._attributes = Sheet(gpu, np.pad(centred, ((0, 0), (0, self._padding))))
        components, shares = cloud.pies
        self._pies = Sheet(gpu, np.hstack([components, shares.cumsum(axis=1)], dtype="f4"))
        self._basis, self._palette, self._positions = Sheet(gpu), Sheet(gpu), Sheet(gpu)
        self._positions.reserve(len(cloud))
        self._projection = gpu.context.framebuffer(self._positions.texture)
        self._projection.viewport = 0, 0, min(WIDTH, len(cloud)), self._positions.texture.height
        self._station: Station | None = None

    def project(self, station: Station) -> None:
        if station is self._station:
            return
        self._station, view_box = station, station.view_box
        basis = np.pad(view_box.basis * station.scale, ((0, self._padding), (0, 0)))
        self._basis.write(basis.reshape(-1, 4, 3).transpose(0, 2, 1))
        self._gpu.context.enable_only(moderngl.NOTHING)
        self._projection.use()
        self._gpu.fill(
            "mixture/project.frag.glsl",
            attributes=self._attributes.texture,
            basis=self._basis.texture,
            texels_per_point=len(basis) // 4,
            count=self._count,
            middle=station.to_world(view_box.project(self._middle[None])[0]),
        )

    def draw(self, stage: Stage, volume: MixtureVolume, colours: Array) -> None:
        self._palette.write(np.c_[colours[:, :3], volume.switched_on])
        program = self._gpu.program("mixture/pie.vert.glsl", "mixture/pie.frag.glsl")
        program.set(
            **stage.uniforms,
            positions=self._positions.texture,
            pies=self._pies.texture,
            palette=self._palette.texture,
            radius=volume.point_size * stage.scale / 2,
            sliced=volume.pies,
            surest=volume.surest + 1e-6,
        )
        self._gpu.context.enable_only(moderngl.DEPTH_TEST)
        self._gpu.triangles(program, self._count)

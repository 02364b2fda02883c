"""Drawing a scene's present state."""

from dataclasses import replace
from typing import Any

import moderngl

from quaver.errors import QuaverError
from quaver.render.canvas import CanvasRenderer
from quaver.render.compositor import join_eyes
from quaver.render.gpu import Gpu
from quaver.render.renderer import Renderer, Stage, renderer_for
from quaver.render.target import EyeTarget, Picture
from quaver.scene.object import SceneObject
from quaver.scene.pace import Pace
from quaver.scene.scene import Scene
from quaver.scene.shot import FrameSpec, Shot

Cast = list[list[Renderer[Any]]]  # the renderers of each view, in the order of drawing


class Painter:
    """Keeps a renderer for each object on show, and framebuffers of the size last asked for."""

    def __init__(self, gpu: Gpu) -> None:
        self.gpu = gpu
        self.canvases = CanvasRenderer(gpu)
        self._renderers: dict[tuple[int, SceneObject], Renderer[Any]] = {}
        self._targets_for: tuple[object, ...] = ()

    def paint(self, scene: Scene, shot: Shot, spec: FrameSpec, t: float, pace: Pace) -> Picture:
        """Update each renderer once, then draw once for each eye."""
        self._prepare_targets(spec)
        cast = self._cast(scene)
        canvas = shot.layout.canvas
        rays = 2.0 if spec.antialias and spec.multisample else spec.resolution
        stages = [
            Stage(lens, canvas.theme, t, pace, canvas.em / 16, spec.detail, spec.antialias, rays)
            for lens in shot.central
        ]
        for stage, renderers in zip(stages, cast, strict=True):
            for renderer in renderers:
                renderer.update(stage)

        for eye, target in zip(spec.eyes, self._eyes, strict=True):
            seen = [replace(s, lens=lens) for s, lens in zip(stages, shot.lenses[eye], strict=True)]
            self._draw_objects(target, shot, eye, seen, cast)
            if spec.overlay:
                self._draw_overlay(target, shot, eye, seen, cast)
        if spec.stereo:
            self._frame.framebuffer.viewport = (0, 0, *spec.size)
            self._frame.framebuffer.clear(*canvas.theme.background)
            join_eyes(self.gpu, spec.stereo, self._eyes[0], self._eyes[1], self._frame)
        self.gpu.context.gc()
        return self._frame

    def _draw_objects(
        self, target: EyeTarget, shot: Shot, eye: int, stages: list[Stage], cast: Cast
    ) -> None:
        context = self.gpu.context
        self._flat_state()
        target.begin(
            stages[0].theme.background, lambda: self.canvases.draw(shot.behind[eye], target.size)
        )
        for stage, renderers in zip(stages, cast, strict=True):
            target.confine(stage.lens.rect)
            for renderer in renderers:
                self._flat_state()
                if not stage.lens.box.flat:
                    context.enable(moderngl.DEPTH_TEST)
                renderer.draw(stage)
        target.resolve()

    def _draw_overlay(
        self, target: EyeTarget, shot: Shot, eye: int, stages: list[Stage], cast: Cast
    ) -> None:
        notes = shot.before[eye].blank()
        for stage, renderers in zip(stages, cast, strict=True):
            for renderer in renderers:
                renderer.item.annotate(notes, stage.lens)
        self._flat_state()
        self.canvases.draw(shot.before[eye], target.size)
        self.canvases.draw(notes, target.size)

    def _flat_state(self) -> None:
        context = self.gpu.context
        context.enable_only(moderngl.BLEND)
        over = moderngl.ONE_MINUS_SRC_ALPHA
        context.blend_func = moderngl.SRC_ALPHA, over, moderngl.ONE, over  # type: ignore[assignment]
        context.depth_func = "<="

    def _cast(self, scene: Scene) -> Cast:
        keys = [[(i, item) for item in view.shown()] for i, view in enumerate(scene.views)]
        self._renderers = {
            key: self._renderers.get(key) or renderer_for(self.gpu, key[1])
            for view in keys
            for key in view
        }
        return [[self._renderers[key] for key in view] for view in keys]

    def _prepare_targets(self, spec: FrameSpec) -> None:
        wanted = spec.size, spec.stereo, spec.antialias and spec.multisample, spec.resolution
        if wanted == self._targets_for:
            return
        try:
            self._eyes = [EyeTarget(self.gpu, spec.eye_size, *wanted[2:]) for _ in spec.eyes]
            self._frame: Picture = Picture(self.gpu, spec.size) if spec.stereo else self._eyes[0]
        except moderngl.Error as error:
            raise QuaverError(
                f"OpenGL cannot make a frame of {spec.size[0]} × {spec.size[1]} ({error}). "
                "Use a smaller size, or turn antialiasing off."
            ) from None
        self._targets_for = wanted
